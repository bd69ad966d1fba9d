import assert from 'node:assert/strict';
import { analyse, findingsIn, hoverOn } from '#test/support/engine.js';
import { assertQuiet, assertWarns, workspaceOf } from '#test/support/evidence.js';
import { applyEdits } from '#shared/text/span.js';
import { previewOf } from '../features/preview.js';

const LABELER = '.github/labeler.yml';
const labeler = (glob) => ({
  [LABELER]: `a:\n  - changed-files:\n      - any-glob-to-any-file: '${glob}'\n`,
});
const section = (glob) => ({ '.editorconfig': `[${glob}]\nindent_size = 2\n` });

describe('the alternatives of an entry', () => {
  it('mends a misspelt ending beside living ones', () =>
    assertWarns(
      { files: section('*.{json,yam}'), beside: ['a.json', 'b.yaml'] },
      'near-miss',
      'Write `yaml`',
      '[*.{json,yaml}]',
    ));

  it('mends a misspelt name in nested braces', () =>
    assertWarns(
      {
        files: labeler('{docs,src/{core,utlis}}/**'),
        beside: ['docs/a', 'src/core/a', 'src/utils/a'],
      },
      'near-miss',
      'src/utils/a',
      '{docs,src/{core,utils}}/**',
    ));

  it('mends one of an extglob', () =>
    assertWarns(
      { files: labeler('@(docs|scirpts)/**'), beside: ['docs/a', 'scripts/a'] },
      'near-miss',
      'scripts/a',
      '@(docs|scripts)/**',
    ));

  it('takes an ending that no file has yet for provision', async () => {
    const one = { files: labeler('src/**/*.{js,jsx,mts,tsx}'), beside: ['src/a.js', 'src/b.ts'] };
    await assertQuiet(one);
    assert.deepEqual(await findingsIn(workspaceOf(one), LABELER), []);
  });

  for (const [glob, mended] of [
    ['{gone,a,b}/**', '{a,b}/**'],
    ['{a,b,gone}/**', '{a,b}/**'],
    ['{a,gone}/**', 'a/**'],
  ])
    it(`fades only the dead folder of ${glob}, and offers to remove it`, async () => {
      const root = workspaceOf({ files: labeler(glob), beside: ['a/x', 'b/x'] });
      const text = labeler(glob)[LABELER];
      const [{ span, severity, fixes }, ...others] = await findingsIn(root, LABELER);
      assert.deepEqual([text.slice(span.start, span.end), severity, others], ['gone', 'hint', []]);
      assert.equal(applyEdits(text, fixes[0].edits), labeler(mended)[LABELER]);
    });

  it('counts each in the hover, and says what the one under the pointer misses', async () => {
    const root = workspaceOf({
      files: section('*.{json,yam}'),
      beside: ['a.json', 'b.json', 'c.yaml'],
    });
    const hover = await hoverOn(root, '.editorconfig', 'yam');
    assert.match(hover, /Matches by alternative: `json` 2, `yam` 0/);
    assert.match(hover, /`\*\.yam` matches nothing\. The nearest miss is `c\.yaml`/);
  });

  it('shows in the hover a kindred ending that the braces leave out', async () => {
    const root = workspaceOf({ files: labeler('*.{js,json}'), beside: ['a.json', 'b.ts'] });
    assert.match(await hoverOn(root, LABELER, '*'), /It misses `b\.ts`/);
  });

  it('shows the files of the one under the cursor in the panel, if the client asks for that', async () => {
    const root = workspaceOf({ files: labeler('{a,b}/**'), beside: ['a/x', 'b/x', 'b/y'] });
    const analysis = await analyse(root, LABELER);
    const shownAt = async (needle, alternatives) => {
      const preview = previewOf(analysis, analysis.file.text.indexOf(needle), { alternatives });
      await preview.done;
      const { title, message, tree } = preview.snapshot();
      return [title, message, tree().paths(root)];
    };
    assert.deepEqual(await shownAt('b}', true), ['b/**', '2 files.', ['b/x', 'b/y']]);
    for (const shown of [await shownAt('{', true), await shownAt('b}', false)])
      assert.deepEqual(shown, ['{a,b}/**', '3 files.', ['a/x', 'b/x', 'b/y']]);
  });
});

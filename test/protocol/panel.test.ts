import assert from 'node:assert/strict';
import { Editor } from '../support/editor.js';
import { settlesOn } from '../support/eventually.js';
import { emptyFiles, makeRepository } from '../support/tree.js';

const many = (folder, count) => Array.from({ length: count }, (_, at) => `${folder}/${at}.log`);

async function focusOn(text: string, files: string[], line = 0) {
  const editor = await Editor.start(makeRepository({ '.gitignore': text, ...emptyFiles(files) }));
  await editor.open('.gitignore');
  const position = { line, character: 0 };
  await editor.notify('globsight/focus', {
    uri: editor.uri('.gitignore'),
    position,
    fallback: true,
  });
  await settlesOn(() => editor.summary()?.state, 'ready');
  const children = async (params) => (await editor.request('globsight/children', params)).items;
  return { editor, children };
}

describe('the panel', () => {
  afterEach(Editor.stopAll);

  it('opens the folders that fit, and always those down to the first file', async () => {
    const { children } = await focusOn('*.log\n', [
      ...many('a/x', 3),
      ...many('a/y', 40),
      ...many('b', 4),
    ]);
    const openAt = async (path, rows) =>
      (await children({ path, rows })).filter(({ open }) => open).map(({ name }) => name);
    assert.deepEqual([await openAt('', 20), await openAt('a', 20)], [['a', 'b'], ['x']]);
    assert.deepEqual([await openAt('', 2), await openAt('a', 2)], [['a'], ['x']]);
    assert.deepEqual(await openAt('a', 60), ['x', 'y']);
  });

  it('gives a flat list in pages', async () => {
    const { editor } = await focusOn('*.log\n', ['a/b/1.log', 'a/2.log', 'c/3.log', '4.log']);
    const { items, total } = await editor.request('globsight/children', {
      flat: true,
      offset: 1,
      limit: 2,
    });
    assert.deepEqual(
      [total, items.map(({ name, path }) => [name, path])],
      [
        4,
        [
          ['2.log', 'a/2.log'],
          ['3.log', 'c/3.log'],
        ],
      ],
    );
  });

  it('marks what the wildcards matched, in folders too', async () => {
    const { children } = await focusOn('apps/*/out-*.js\n', ['apps/web/out-min.js']);
    const [folder] = await children({ highlights: true });
    const [file] = await children({ path: folder.path, highlights: true });
    assert.deepEqual(
      [folder.name, folder.highlights, file.highlights],
      ['apps/web', [[5, 8]], [[4, 7]]],
    );
  });

  it('shows the whole file off a pattern, to a client that asks', async () => {
    const { editor } = await focusOn('*.log\n\n*.tmp\n', ['a.log', 'b.tmp'], 1);
    assert.match(editor.summary().message, /^2 files are ignored/);
    await editor.focus('.gitignore', 1);
    await settlesOn(() => editor.summary().state, 'idle');
  });

  it('shows the near misses of a pattern with no match, and copies none of them', async () => {
    const { editor, children } = await focusOn('/*.log\n', ['a/1.log', 'a/2.log']);
    await settlesOn(
      () => editor.summary().message,
      '0 files. It just misses these 2, which `**/*.log` would match.',
    );
    assert.deepEqual([editor.summary().count, editor.summary().nearMisses], [0, 2]);
    assert.deepEqual(
      (await children({ flat: true })).map(({ path, verdict }) => `${path} ${verdict}`),
      ['a/1.log missed', 'a/2.log missed'],
    );
    assert.deepEqual((await editor.request('globsight/list')).paths, []);
  });

  it('has the patterns of a document that opens while it is being read', async () => {
    const text = "export default { test: { include: ['src/*.ts'] } };";
    const editor = await Editor.start(makeRepository({ 'vitest.config.ts': text }));
    const answer = editor.request('globsight/patterns', { uri: editor.uri('vitest.config.ts') });
    await editor.open('vitest.config.ts');
    assert.equal((await answer).patterns.length, 1);
  });

  it('says why with the overruled lines', async () => {
    const { editor } = await focusOn('*.log\n!keep.log\n', ['keep.log']);
    const { reasons } = await editor.request('globsight/why', { uri: editor.uri('keep.log') });
    const [{ main, contrary, pattern, overruled }] = reasons;
    assert.deepEqual([reasons.length, main, contrary, pattern], [1, true, false, '!keep.log']);
    assert.deepEqual(
      overruled.map((line) => [line.verdict, line.pattern, line.decidedBy.range.start.line]),
      [['ignored', '*.log', 0]],
    );
  });

  it('says why for a folder that does not exist', async () => {
    const { editor } = await focusOn('out/\n', []);
    const verdict = async (uri) =>
      (await editor.request('globsight/why', { uri })).reasons[0].verdict;
    assert.deepEqual(
      [await verdict(`${editor.uri('a/out')}/`), await verdict(editor.uri('a/out'))],
      ['ignored', 'not ignored'],
    );
  });
});

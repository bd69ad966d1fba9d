// Each input here would take minutes or for ever if the work grew faster than the job.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path/posix';
import { Analysis } from '#server/analysis/analysis.js';
import { MatchSet } from '#server/scan/match-set.js';
import { walk } from '#server/scan/walk.js';
import { claimsOn } from '#server/tools/catalog.js';
import { globsight } from '../support/cli.js';
import { analyse, countsIn, viewOf } from '../support/engine.js';
import { lines } from '../support/lines.js';
import { scaled } from '../support/quick.js';
import { emptyFiles, makeRepository, makeTree, type Files } from '../support/tree.js';

describe('a workspace whose packages link to one another', () => {
  function linked(files: Files) {
    for (let at = 0; at < 24; at++) {
      files[`packages/p${at}/index.js`] = '';
      for (const other of [at - 1, at - 2, at - 3].filter((index) => index >= 0))
        files[`packages/p${at}/node_modules/p${other}`] = { link: `../../p${other}` };
    }
    return makeRepository({ ...files, '.gitignore': '.env\n', 'packages/p0/.env': '' });
  }

  for (const [name, text] of [
    ['.gcloudignore', '*.js\n'],
    ['.helmignore', '*.js\n'],
    ['hatch.toml', '[build]\ninclude = ["*.js"]\n'],
    [
      'Cargo.toml',
      '[package]\nname = "a"\ninclude = ["*.js"]\n[workspace]\nmembers = ["**/crate"]\n',
    ],
  ]) {
    it(`is checked under ${name}, and the count says that it was cut short`, async () => {
      const root = linked({ [name]: text });
      const { stdout, stderr } = globsight(root, ['check', name]);
      assert.match(stderr, /could not be fully checked, because symlinks lead to the same folders/);
      if (name.endsWith('ignore')) assert.match(stdout, /packages\/p\d+\/.*\.env.*secret-ships/);
      assert.match((await countsIn(root, name))['*.js'], /^at least /);
    });
  }

  it('is counted in full while the routes are few', async () => {
    const root = makeTree({
      '.helmignore': '*.js\n',
      'a/a.js': '',
      b: { link: 'a' },
      c: { link: 'a' },
    });
    assert.deepEqual(await countsIn(root, '.helmignore'), { '*.js': '3 files' });
  });
});

describe('text that makes a regex backtrack', () => {
  it('is read at once', () => {
    const pattern = `{a,b}[${'\\a'.repeat(200)}`;
    assert.equal(globsight(makeTree(), ['match', '--dialect', 'bash', pattern]).status, 0);
    assert.equal(
      globsight(makeTree({ 'a.sh': `#!/bin/bash\nls {a,b}["${'*.'.repeat(200)}\n` }), ['check'])
        .stderr,
      '',
    );
  });
});

describe('a long list', () => {
  const count = scaled(20_000, 20);

  it(`has ${count} mistakes fixed in one run`, () => {
    const root = makeRepository({ '.gitignore': lines(count, (at) => `*.e${at} # remark`) });
    assert.equal(globsight(root, ['check', '--fix']).status, 0);
    assert.equal(
      readFileSync(join(root, '.gitignore'), 'utf8'),
      lines(count, (at) => `# remark\n*.e${at}`),
    );
  });

  it('is read in many steps', async () => {
    const root = makeRepository({ '.gitignore': lines(20_000, (at) => `d${at}/**`) });
    const view = viewOf(root);
    const path = join(root, '.gitignore');
    setImmediate(() => setImmediate(() => (view.dependencies.outdated = true)));
    assert.deepEqual(
      (await Analysis.of(view.decodedFile(path), claimsOn(path, view), view)).lists,
      [],
    );
  });

  it('pauses a walk between names that each cost much', async () => {
    const names = Array.from({ length: 40 }, (_, at) => `f${at * 37}x`);
    const root = makeRepository({
      '.gitignore': lines(3000, (at) => `[f${at}]*[${at}]y`),
      ...emptyFiles(names),
    });
    const {
      lists: [{ entries, subject }],
      view,
    } = await analyse(root, '.gitignore');
    const matchSet = new MatchSet();
    const steps = [...walk(subject, await subject.matcher(), { entries }, view, matchSet)];
    assert.ok(steps.length > names.length / 2, `${steps.length} pauses`);
  });
});

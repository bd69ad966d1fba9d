import assert from 'node:assert/strict';
import { SETTINGS, tree } from '#test/support/config-tree.js';
import { countsIn, findingsIn, hoverOn, selectedBy } from '#test/support/engine.js';
import { checkFix } from '#test/support/fixture.js';
import { makeTree, writeFiles } from '#test/support/tree.js';

describe('VS Code settings', () => {
  it('shows that false makes no exception', async () => {
    const root = tree(SETTINGS, '{ "files.exclude": {\n"**/*.lock": true,\n"keep/**": false } }', [
      'a.lock',
      'keep/c.lock',
      'keep/d',
    ]);
    assert.deepEqual(await countsIn(root, SETTINGS), {
      '**/*.lock': '2 files',
      'keep/**': '2 files, 1 of them hidden by line 2',
    });
    assert.match(
      await hoverOn(root, SETTINGS, 'keep'),
      /^This pattern is switched off\. If it were on, it would match [^]*stay excluded/,
    );
    assert.deepEqual(await findingsIn(root, SETTINGS), []);
  });

  it('lets false switch off a default, and in search an entry of files.exclude', async () => {
    const root = tree(
      SETTINGS,
      '{ "files.exclude": { "out": true }, "search.exclude": { "**/node_modules": false, "out": false, "*": false } }',
      ['node_modules/a', 'out/b', 'bower_components/c'],
    );
    assert.deepEqual(await selectedBy(root, SETTINGS, 'search.exclude'), ['bower_components/c']);
    assert.match(await hoverOn(root, SETTINGS, '**/node'), /^Switches off the inherited entry/);
  });

  it('hides a file only beside its sibling', async () => {
    const root = tree(SETTINGS, '{ "files.exclude": { "*.js": { "when": "$(basename).ts" } } }', [
      'a.js',
      'a.ts',
      'b.js',
    ]);
    assert.deepEqual(await countsIn(root, SETTINGS), {
      '*.js': '2 files, 1 of them kept because the file that `when` names is missing',
    });
  });

  it('tries the watcher’s patterns on the absolute path or from the folder', async () => {
    const root = makeTree(['a/tmp/x', 'b/y', 'c/z', 'd/b/y']);
    writeFiles(root, {
      [SETTINGS]: JSON.stringify({
        'files.watcherExclude': { '**/a/tmp/**': true, b: true, [`${root}/c`]: true },
      }),
    });
    assert.deepEqual((await selectedBy(root, SETTINGS)).sort(), ['a/tmp/x', 'b/y', 'c/z']);
  });

  it('starts a workspace file’s patterns from each of its folders', async () => {
    const text =
      '{ "folders": [{ "path": "../a" }, { "path": "../b" }], "settings": { "files.exclude": { "out": true, "**/*.o": true } } }';
    const root = tree('w/all.code-workspace', text, [
      'a/out/x',
      'b/out/y',
      'b/z.o',
      'c/out/x',
      'c/z.o',
      'out/x',
    ]);
    assert.deepEqual(await countsIn(root, 'w/all.code-workspace'), {
      out: '2 files',
      '**/*.o': '1 file',
    });
  });

  it('mends an association that is written from the workspace folder', () =>
    checkFix(
      SETTINGS,
      `
      { "files.associations": { "views/*.html": "jinja" } }
    #                            ^^^^^^^^^^^^ relative-association
    `,
      `
      { "files.associations": { "**/views/*.html": "jinja" } }
    `,
      ['views/a.html'],
    ));
});

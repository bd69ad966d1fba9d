import assert from 'node:assert/strict';
import { analyse, countsIn } from '#test/support/engine.js';
import { checkFindings } from '#test/support/fixture.js';
import { treeWith } from '#test/support/javascript-projects.js';

describe('eslint.config.js', () => {
  const titles = async (text: string) =>
    (await analyse(treeWith({ 'eslint.config.mjs': text }, []), 'eslint.config.mjs'))
      .entries()
      .map(({ list, entry }) => `${list.title} ${entry.source.text}`);

  it('tells global ignores from an object’s own', async () => {
    const text =
      "\ufeffexport default defineConfig(\r\n  globalIgnores(['dist/']),\r\n  { name: 'n', ignores: ['*.gen.js'] },\r\n  { files: ['**/*.js'], ignores: ['old/**'], rules: {} },\r\n);";
    const root = treeWith({ 'eslint.config.js': text }, [
      'a.js',
      'a.gen.js',
      'dist/b.js',
      'old/c.js',
      'old/d.md',
      'node_modules/e.js',
    ]);
    assert.deepEqual(await countsIn(root, 'eslint.config.js'), {
      'dist/': '1 file',
      '*.gen.js': '1 file',
      '**/*.js': '3 files, 1 of them left out by `old/**`',
      'old/**': '1 file',
    });
  });

  it('sees that `dir/**` ignores the folder itself, so that nothing comes back', () =>
    checkFindings(
      'eslint.config.js',
      `
      export default [{ ignores: ['a/**', '!a/keep.js', 'b/**/*', '!b/keep.js'] }];
    #                                      ^^^^^^^^^^ blocked-negation warning
    `,
      ['a/keep.js', 'b/keep.js'],
    ));

  it('finds objects behind names and calls', async () => {
    const text =
      "const ts = ['**/*.ts'];\nconst all = tseslint.config([{ files: ts }], ...shared.map((c) => ({ ...c, files: ['*.vue'] })));\nall.push({ ignores: ['out'] });\nexport default all;";
    assert.deepEqual(await titles(text), ['global ignores out', 'files **/*.ts', 'files *.vue']);
  });

  it('leaves alone what only looks like a configuration', async () => {
    const text =
      "export default [{ rules: { r: ['error', { ignores: ['fetch'], files: ['x'] }] } }, ...compat.config({ files: ['old'] }), preset({ vue: true, ignores: ['own'] })];";
    assert.deepEqual(await titles(text), []);
  });
});

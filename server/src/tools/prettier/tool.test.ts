import assert from 'node:assert/strict';
import { countsIn } from '#test/support/engine.js';
import { checkFix } from '#test/support/fixture.js';
import { treeWith } from '#test/support/javascript-projects.js';
import { makeTree } from '#test/support/tree.js';

describe('Prettier', () => {
  it('sees that `excludeFiles` is tried on the name alone', () =>
    checkFix(
      '.prettierrc.yaml',
      `
      overrides:
        - files: ['*.js', '*.ts']
          excludeFiles: [lib/*.js, lib/a.ts, '**/*.min.js']
    #                    ^^^^^^^^ exclude-tried-on-name warning
    `,
      `
      overrides:
        - files: ['**/*.js', '**/*.ts']
          excludeFiles: [lib/*.js, lib/a.ts, '**/*.min.js']
    `,
      ['lib/a.js', 'lib/a.ts'],
    ));

  it('reads a JSON5 config', async () => {
    const root = makeTree({
      '.prettierrc.json5': "{ overrides: [{ files: '*.md', }] }",
      'a.md': '',
    });
    assert.deepEqual(await countsIn(root, '.prettierrc.json5'), { '*.md': '1 file' });
  });

  it('reads a JavaScript config', async () => {
    const config = "const config = { overrides: [{ files: '*.md' }] };\nexport default config;";
    const root = treeWith({ 'prettier.config.mjs': config }, ['docs/a.md', 'b.js']);
    assert.deepEqual(await countsIn(root, 'prettier.config.mjs'), { '*.md': '1 file' });
  });

  it('leaves a folder with a configuration of its own to that one', async () => {
    const root = treeWith(
      { '.prettierrc.toml': '[[overrides]]\nfiles = "*.js"\nexcludeFiles = "b.js"\n' },
      ['a.js', 'b.js', 'own/.prettierrc', 'own/c.js', 'node_modules/d.js'],
    );
    assert.deepEqual(await countsIn(root, '.prettierrc.toml'), {
      '*.js': '2 files, 1 of them left out by line 3',
      'b.js': '1 file',
    });
  });
});

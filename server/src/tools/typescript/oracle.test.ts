import assert from 'node:assert/strict';
import newest from 'typescript';
import { listView } from '#test/support/engine.js';
import { makeTree, writeFiles } from '#test/support/tree.js';
import { agreesWithTypeScript, parsed } from '#test/support/typescript-oracle.js';

describe('oracle: tsconfig.json', () => {
  agreesWithTypeScript(6, () => newest);

  it('finds a base in a package as TypeScript does', async () => {
    const base = (folder: string) => JSON.stringify({ include: [`\${configDir}/${folder}`] });
    const exports = {
      '.': { import: './no.json', default: './a.json' },
      './b': ['./inner/b.json'],
      './all/*': './inner/*.json',
    };
    const root = makeTree({
      'node_modules/plain/tsconfig.json': base('a'),
      'node_modules/plain/strict.json': base('b'),
      'node_modules/plain/deep/tsconfig.json': base('c'),
      'node_modules/field/package.json': '{"tsconfig": "./own.json"}',
      'node_modules/field/own.json': base('b'),
      'node_modules/@x/mapped/package.json': JSON.stringify({ exports }),
      'node_modules/@x/mapped/a.json': base('a'),
      'node_modules/@x/mapped/inner/b.json': base('b'),
      'node_modules/linked': { link: '../packages/config' },
      'packages/config/tsconfig.json': '{"include": ["../../app/c"]}',
      'tsconfig.json': '{"include": ["app/b"]}',
      'app/a/a.ts': '',
      'app/b/b.ts': '',
      'app/c/c.ts': '',
    });
    for (const name of [
      'plain',
      'plain/strict',
      'plain/strict.json',
      'plain/deep',
      'field',
      '@x/mapped',
      '@x/mapped/b',
      '@x/mapped/all/b',
      'linked',
      '..',
    ]) {
      writeFiles(root, { 'app/tsconfig.json': JSON.stringify({ extends: name }) });
      const { files } = parsed(newest, root, 'app/tsconfig.json');
      assert.equal(files.length, 1, name);
      assert.deepEqual(await listView(root, 'typescript-inputs', 'app'), files, name);
    }
  });

  it('follows symlinks, and passes over broken ones', async () => {
    const root = makeTree({
      'tsconfig.json': '{"include": ["src"]}',
      'lib/a.ts': '',
      'src/lib': { link: '../lib' },
      'src/b.ts': { link: '../lib/a.ts' },
      'src/c.ts': { link: 'nowhere' },
      'src/loop': { link: '.' },
    });
    assert.deepEqual(
      (await listView(root, 'typescript-inputs')).sort(),
      parsed(newest, root, 'tsconfig.json').files,
    );
  });
});

import assert from 'node:assert/strict';
import { isRejected } from '#shared/syntax/tree.js';
import { analyse, countsIn, hoverOn, listView } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';
import { emptyFiles, makeTree } from '#test/support/tree.js';

const project = (config: object | string | Buffer, files: string[]) =>
  makeTree({
    ...emptyFiles(files),
    'tsconfig.json': config.constructor === Object ? JSON.stringify(config) : (config as string),
  });

describe('tsconfig.json', () => {
  it('says why a file that `include` finds is not compiled', async () => {
    const include = ['src', 'lib/*', 'ui/*.vue', 'data/*.json', 'gen'];
    const files = [
      'src/a.ts',
      'src/old.ts',
      'src/notes.md',
      'lib/a.js',
      'ui/a.vue',
      'data/a.json',
      'gen/a.ts',
      'gen/a.d.ts',
      'node_modules/x/a.ts',
    ];
    const root = project(
      {
        include,
        exclude: ['src/old.ts', 'node_modules'],
        compilerOptions: { resolveJsonModule: false },
      },
      files,
    );
    assert.deepEqual(await countsIn(root, 'tsconfig.json'), {
      src: '2 files, 1 of them excluded by `src/old.ts`',
      'lib/*': '1 file, skipped because `allowJs` is off',
      'ui/*.vue': '1 file, skipped by tsc, which does not know the extension',
      'data/*.json': '1 file, skipped because `resolveJsonModule` is off',
      gen: '2 files, 1 of them skipped in favor of a source file of the same name',
      'src/old.ts': '1 file',
      node_modules: '0 files',
    });
  });

  it('explains a folder’s name as all that lies under it', async () => {
    assert.match(
      (await hoverOn(project({ include: ['src'] }, ['src/a.ts']), 'tsconfig.json', 'src'))!,
      /^Includes all files at any depth under `?src\//,
    );
  });

  it('says that `exclude` does not stop an import', async () => {
    assert.match(
      (await hoverOn(project({ exclude: ['old.ts'] }, ['old.ts']), 'tsconfig.json', 'old'))!,
      /An excluded file is still compiled if another file imports it/,
    );
  });

  it('opens a folder that is taken for a file', () =>
    checkFix(
      'tsconfig.json',
      `
      { "include": ["code", ".preview", "a.ts"] }
    #                        ^^^^^^^^ folder-taken-for-file warning
    `,
      `
      { "include": ["code", ".preview/**/*", "a.ts"] }
    `,
      ['code/a.ts', '.preview/b.ts', 'a.ts'],
    ));

  it('sees that `.` is taken for a file in a folder with a dot', () =>
    checkFix(
      'my.app/tsconfig.json',
      `
      { "include": ["."] }
    #                ^ folder-taken-for-file
    `,
      `
      { "include": ["./**/*"] }
    `,
      ['my.app/a.ts'],
    ));

  it('marks what TypeScript rejects', () =>
    checkFindings(
      'tsconfig.json',
      `
      { "include": ["src/**", "src"],
    #                    ^^ unsupported-syntax error
        "exclude": ["out/**", "**/../x"] }
    #                          ^^^^^ unsupported-syntax error
    `,
      ['src/a.ts'],
    ));

  it('does not expect a shared base to match files of its own', () =>
    checkFindings('config/tsconfig.base.json', '{ "include": ["${configDir}/src"] }'));

  it('gives no list of inputs when a base is missing, and survives one that extends itself', async () => {
    await assert.rejects(
      listView(project({ extends: 'gone' }, []), 'typescript-inputs'),
      /extends `gone`, which was not found/,
    );
    await assert.rejects(listView(makeTree(), 'typescript-inputs'), /no tsconfig.json/);
    assert.deepEqual(
      await listView(project({ extends: './tsconfig.json' }, ['a.ts']), 'typescript-inputs'),
      ['a.ts'],
    );
  });

  it('reads comments, CRLF, a BOM and UTF-16', async () => {
    const text = '\ufeff{\r\n  // why\r\n  "include": ["src",],\r\n}\r\n';
    for (const encoding of ['utf8', 'utf16le'] as const)
      assert.deepEqual(
        await countsIn(project(Buffer.from(text, encoding), ['src/a.ts', 'b.ts']), 'tsconfig.json'),
        { src: '1 file' },
      );
  });

  it('drops a final `**` without an error where the text does not end in it', async () => {
    for (const spec of ['**//', '**\\', '.\\**', '${configDir}/**//']) {
      const root = project({ include: [spec] }, ['a.ts']);
      const [{ entry }] = (await analyse(root, 'tsconfig.json')).entries();
      assert.ok(!isRejected(entry.pattern), spec);
      assert.deepEqual(await listView(root, 'typescript-inputs'), [], spec);
    }
  });

  it('takes JSON by a pattern that ends in `.json` once `${configDir}` is resolved', async () => {
    const include = ['${configDir}/a.json/', '${configDir}/b.json/x/..', 'c.json/'];
    const config = { include, compilerOptions: { resolveJsonModule: true } };
    const root = project(config, ['a.json', 'b.json', 'c.json']);
    assert.deepEqual(await listView(root, 'typescript-inputs'), ['a.json', 'b.json']);
  });
});

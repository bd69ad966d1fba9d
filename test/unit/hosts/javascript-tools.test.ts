import assert from 'node:assert/strict';
import { analyse, countsIn, hoverOn, selectedBy } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';
import { emptyFiles, makeTree } from '#test/support/tree.js';

const treeWith = (configs: Record<string, string | object>, files: string[]) =>
  makeTree({
    ...emptyFiles(files),
    ...Object.fromEntries(
      Object.entries(configs).map(([name, config]) => [name, typeof config === 'string' ? config : JSON.stringify(config)]),
    ),
  });
const packages = (...folders: string[]) => folders.map((folder) => `${folder}/package.json`);

describe('package.json', () => {
  it('gives each tool’s section its own list, with a BOM and CRLF too', async () => {
    const manifest = {
      workspaces: ['pkg/*'],
      'lint-staged': { '*.md': 'x' },
      jest: { testMatch: ['**/*.test.js'] },
      prettier: { overrides: [{ files: 'pkg/**/*.js' }] },
    };
    const root = treeWith({ 'package.json': `\ufeff${JSON.stringify(manifest, null, 2).replaceAll('\n', '\r\n')}` }, [
      ...packages('pkg/a'),
      'pkg/empty/a.md',
      'b.md',
      'pkg/a/a.test.js',
    ]);
    assert.deepEqual(await countsIn(root, 'package.json'), {
      'pkg/*': '1 folder',
      '*.md': '2 files',
      '**/*.test.js': '1 file',
      'pkg/**/*.js': '1 file',
    });
  });
});

describe('workspaces', () => {
  it('shows that a later pattern cancels a whole exception in npm', async () => {
    const root = treeWith(
      { 'package.json': { workspaces: ['pkg/*', '!pkg/old-*', 'pkg/old-a'] } },
      packages('pkg/new', 'pkg/old-a', 'pkg/old-b'),
    );
    assert.match((await countsIn(root, 'package.json'))['!pkg/old-*'], /^2 folders, all included all the same: npm drops an exception/);
  });

  it('says that it answers for npm in a Yarn project', async () => {
    assert.match(
      (await hoverOn(treeWith({ 'package.json': { workspaces: ['pkg/*'] } }, ['yarn.lock']), 'package.json', 'pkg/'))!,
      /Yarn may differ/,
    );
  });

  it('counts pnpm’s projects, the root among them', async () => {
    const root = treeWith(
      { 'pnpm-workspace.yaml': "packages:\r\n  - .\r\n  - pkg/**\r\n  - '!**/test/**'\r\n", 'package.json': {} },
      packages('pkg/a', 'pkg/a/test', 'pkg/a/node_modules/m'),
    );
    assert.deepEqual(await countsIn(root, 'pnpm-workspace.yaml'), {
      '.': '1 folder',
      'pkg/**': '2 folders, 1 left out by line 4',
      '!**/test/**': '1 folder',
    });
  });

  it('goes by the version of pnpm that the project names', async () => {
    const others = (version: string) => ({ 'package.json': JSON.stringify({ packageManager: `pnpm@${version}` }), 'a/package.json': '{}' });
    await checkFindings('pnpm-workspace.yaml', "packages: ['@(a|b)']", others('10.1.0'));
    await checkFindings(
      'pnpm-workspace.yaml',
      `
      packages: ['@(a|b)']
    #              ^ unsupported-syntax error
    `,
      others('12.0.0'),
    );
  });

  const pinned = (version: string) => ({ packageManager: `pnpm@${version}` });

  it('enters a node_modules only where the tool’s own exclusion misses it', async () => {
    const list = ['.hid/**', '../lib/**', 'a/**'];
    const installed = packages('app/.hid/node_modules/m', 'lib/node_modules/m', 'app/a/node_modules/m');
    const found = (name: string, manifest: object) =>
      selectedBy(
        treeWith({ 'app/pnpm-workspace.yaml': { packages: list }, 'app/package.json': manifest }, installed),
        `app/${name}`,
        name === 'package.json' ? 'workspaces' : 'packages',
      );
    assert.deepEqual(await found('package.json', { workspaces: list }), ['lib/node_modules/m/']);
    assert.deepEqual(await found('pnpm-workspace.yaml', pinned('10.1.0')), ['app/.hid/node_modules/m/', 'lib/node_modules/m/']);
    assert.deepEqual(await found('pnpm-workspace.yaml', pinned('12.0.0')), []);
  });

  it('declines an exception that pnpm 12 can match against `..`', async () => {
    const hover = (list: string[], version = '12.0.0') =>
      hoverOn(
        treeWith({ 'app/pnpm-workspace.yaml': { packages: list }, 'app/package.json': pinned(version) }, packages('lib/a', 'app/b/a')),
        'app/pnpm-workspace.yaml',
        '/a',
      );
    for (const exception of ['!**/a', '!*/lib/a', '!.*/lib/a']) assert.match(await hover(['../lib/*', exception]), /^Not evaluated/);
    assert.match(await hover(['../lib/*', 'b/*', '!b*/a']), /1 folder/);
    assert.match(await hover(['b/*', '!**/a']), /1 folder/);
    assert.match(await hover(['../lib/*', 'b/*', '!**/a'], '10.1.0'), /1 folder/);
  });

  it('declines a `**` that makes npm take the root as a workspace', async () => {
    const hover = (workspaces: string[]) => hoverOn(treeWith({ 'package.json': { workspaces } }, packages('a')), 'package.json', '**');
    assert.match(await hover(['**', '**/a']), /^Not evaluated/);
    assert.match(await hover(['**', 'a/**', '!**/b']), /1 folder/);
  });

  it('does not search the whole disk', async () => {
    assert.match(
      (await hoverOn(treeWith({ 'pnpm-workspace.yaml': 'packages: [/**]' }, []), 'pnpm-workspace.yaml', '**'))!,
      /^Not evaluated/,
    );
  });
});

describe('lint-staged', () => {
  it('counts each key alone, among the files that can reach this configuration', async () => {
    const root = treeWith(
      { '.lintstagedrc': "'*.js': a\n'src/*.{js}': b\n", '.gitignore': 'dist\n', 'own/package.json': { 'lint-staged': {} } },
      ['a.js', 'src/b.js', 'dist/c.js', 'own/d.js'],
    );
    assert.deepEqual(await countsIn(root, '.lintstagedrc'), { '*.js': '2 files', 'src/*.{js}': '1 file' });
  });

  it('escapes a route group, unless the key is a plain path', () =>
    checkFix(
      '.lintstagedrc.json',
      `
      { "app/(shop)/*.ts": "a", "app/(shop)/page.ts": "b" }
    #        ^^^^^^ parentheses-as-group warning
    `,
      `
      { "app/\\\\(shop\\\\)/*.ts": "a", "app/(shop)/page.ts": "b" }
    `,
      ['app/(shop)/page.ts'],
    ));

  it('names its limit on negated groups', async () => {
    assert.match(
      (await hoverOn(treeWith({ '.lintstagedrc.json': { ['!(a)'.repeat(900)]: 'a' } }, []), '.lintstagedrc.json', '(a)'))!,
      /^Not evaluated. It holds more than the limit of 8/,
    );
  });

  it('does not evaluate regex syntax', async () => {
    assert.match(
      (await hoverOn(treeWith({ '.lintstagedrc.json': { '*.js|*.ts': 'a' } }, []), '.lintstagedrc.json', '*.js'))!,
      /^Not evaluated/,
    );
  });
});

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

  it('leaves a folder with a configuration of its own to that one', async () => {
    const root = treeWith({ '.prettierrc.toml': '[[overrides]]\nfiles = "*.js"\nexcludeFiles = "b.js"\n' }, [
      'a.js',
      'b.js',
      'own/.prettierrc',
      'own/c.js',
      'node_modules/d.js',
    ]);
    assert.deepEqual(await countsIn(root, '.prettierrc.toml'), { '*.js': '2 files, 1 left out by line 3', 'b.js': '1 file' });
  });
});

describe('Jest', () => {
  it('roots a relative pattern', () =>
    checkFix(
      'jest.config.ts',
      `
      const config: Config = { testMatch: ['./src/**/*.test.ts'] };
    #                                       ^^^^^^^^^^^^^^^^^^ relative-test-match warning
      export default config;
    `,
      `
      const config: Config = { testMatch: ['<rootDir>/src/**/*.test.ts'] };
      export default config;
    `,
      ['src/a.test.ts'],
    ));

  it('sees that `<rootDir>` stays as it is in an exception', () =>
    checkFix(
      'jest.config.json',
      `
      { "testMatch": ["**/*.js", "!<rootDir>/old/**"] }
    #                             ^^^^^^^^^^^^^^^^^ relative-test-match warning
    `,
      `
      { "testMatch": ["**/*.js", "!**/old/**"] }
    `,
      ['old/a.js'],
    ));

  it('does not guess a computed `rootDir`', async () => {
    assert.match(
      (await hoverOn(
        treeWith({ 'jest.config.js': "module.exports = { rootDir: top(), testMatch: ['<rootDir>/*.js'] };" }, []),
        'jest.config.js',
        '*.js',
      ))!,
      /^Not evaluated/,
    );
  });
});

describe('eslint.config.js', () => {
  const titles = async (text: string) =>
    (await analyse(treeWith({ 'eslint.config.mjs': text }, []), 'eslint.config.mjs'))
      .entries()
      .map(({ list, entry }) => `${list.title} ${entry.source.text}`);

  it('tells global ignores from an object’s own', async () => {
    const text =
      "\ufeffexport default defineConfig(\r\n  globalIgnores(['dist/']),\r\n  { name: 'n', ignores: ['*.gen.js'] },\r\n  { files: ['**/*.js'], ignores: ['old/**'], rules: {} },\r\n);";
    const root = treeWith({ 'eslint.config.js': text }, ['a.js', 'a.gen.js', 'dist/b.js', 'old/c.js', 'old/d.md', 'node_modules/e.js']);
    assert.deepEqual(await countsIn(root, 'eslint.config.js'), {
      'dist/': '1 file',
      '*.gen.js': '1 file',
      '**/*.js': '3 files, 1 left out by line 4',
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

import assert from 'node:assert/strict';
import { join } from 'node:path/posix';
import { reasonsFor } from '#server/features/why.js';
import { viewOf } from '../support/engine.js';
import {
  assertQuiet,
  assertWarns,
  manifestWith,
  workflowWith,
  workspaceOf,
} from '../support/evidence.js';

const docker = (ignored, ...lines) => ({
  '.dockerignore': ignored,
  Dockerfile: ['FROM a', ...lines, ''].join('\n'),
});

describe('a list that drops a needed file', () => {
  it('is found for a COPY of a file, of a folder and in JSON form', async () => {
    const code = 'copy-source-left-out';
    await assertWarns(
      { files: docker('*.txt\n', 'COPY --chown=a \\\n  ./needs.txt /'), beside: ['needs.txt'] },
      code,
      '`needs.txt`',
      '*.txt\n!needs.txt',
    );
    await assertWarns(
      { files: docker('a\ndist\nb\n', 'ADD dist/ /app'), beside: ['dist/a.js'] },
      code,
      '`dist`',
      'a\nb\n',
    );
    await assertWarns(
      { files: docker('*\n!a\n', 'COPY ["a", "b c", "/"]'), beside: ['a', 'b c'] },
      code,
      '`b c`',
      '!b c',
    );
  });

  it('is found for a folder that is still to be built', () =>
    assertWarns(
      { files: docker('dist\n', 'COPY a.js dist /'), beside: ['a.js'] },
      'copy-source-left-out',
      '`dist`',
    ));

  it('is not found for another stage, a pattern, a part that is kept, or another context', async () => {
    const beside = ['dist/a.js', '.env'];
    await assertQuiet({
      files: docker('dist\n.env\n', 'COPY --from=build dist /', 'COPY .env* /'),
      beside,
    });
    await assertQuiet({ files: docker('dist\n!dist/a.js\n', 'COPY dist /'), beside });
    await assertQuiet({ files: docker('dist\n', 'COPY web/a web/b dist /'), beside });
  });

  const code = 'entry-point-left-out';
  it('is found in npm’s `files`', () =>
    assertWarns(
      {
        files: manifestWith({ types: 'types/a.d.ts', files: ['lib'] }),
        beside: ['lib/a.js', 'types/a.d.ts'],
      },
      code,
      '`types/a.d.ts`',
      '"types/a.d.ts"\n  ]',
    ));

  it('is not found for a source file that a release replaces', () =>
    assertQuiet({
      files: manifestWith({ exports: './src/a.ts', files: ['lib'] }),
      beside: ['lib/a.js', 'src/a.ts'],
    }));

  it('is found in an .npmignore', () =>
    assertWarns(
      {
        files: { '.npmignore': '*.mjs\n', ...manifestWith({ exports: './a.mjs' }) },
        beside: ['a.mjs'],
      },
      code,
      '`a.mjs`',
      '!/a.mjs',
    ));

  it('is found in a .vscodeignore', () =>
    assertWarns(
      {
        files: {
          '.vscodeignore': 'out/**\n',
          ...manifestWith({ main: './out/main', engines: { vscode: '*' } }),
        },
        beside: ['out/main.js'],
      },
      code,
      '`out/main.js`',
      '!out/main.js',
    ));

  it('is found in a crate', () =>
    assertWarns(
      {
        files: { 'Cargo.toml': '[package]\nname = "a"\ninclude = ["/README.md"]\n' },
        beside: ['README.md', 'src/lib.rs'],
      },
      code,
      '`src/lib.rs`',
      '"src/lib.rs"',
    ));

  it('is found in a chart', () =>
    assertWarns(
      { files: { '.helmignore': '*.yaml\n' }, beside: ['Chart.yaml'] },
      code,
      '`Chart.yaml`',
    ));
});

describe('a list that takes what git ignores', () => {
  const ignoring = { '.gitignore': 'node_modules\n.venv\n.env\n.next\n' };
  const code = 'takes-dependencies';

  it('ships dependencies', async () => {
    await assertWarns(
      {
        files: { ...docker('*.md\n', 'COPY . /'), ...ignoring },
        beside: ['web/node_modules/a/b.js'],
      },
      code,
      '`web/node_modules/`',
      '**/node_modules',
    );
    await assertWarns(
      { files: { '.gcloudignore': '*.md\n', ...ignoring }, beside: ['.venv/bin/a'] },
      code,
      '`.venv/`',
      '.venv',
    );
  });

  it('tests dependencies', () =>
    assertWarns(
      {
        files: {
          'vitest.config.ts': "export default { test: { exclude: ['e2e/**'] } };",
          ...ignoring,
        },
        beside: ['node_modules/a/a.test.js'],
      },
      code,
      '`node_modules/`',
      "'**/node_modules'",
    ));

  const turbo = (outputs) => ({
    'turbo.json': JSON.stringify({ tasks: { '//#a': { outputs } } }),
    ...manifestWith({}),
    ...ignoring,
  });

  it('caches a secret', () =>
    assertWarns({ files: turbo(['**']), beside: ['.env'] }, 'secret-ships', '`.env`', '!**/.env'));

  it('is not reported where that is meant', async () => {
    const beside = ['node_modules/a/a.test.js', '.next/standalone/node_modules/a.js'];
    await assertQuiet({ files: turbo(['.next/**', 'node_modules/a/**']), beside });
    await assertQuiet({
      files: { ...docker('.next\n', 'COPY node_modules /a'), ...ignoring },
      beside,
    });
    await assertQuiet({
      files: {
        'vitest.config.ts': "export default mergeConfig(base, { test: { exclude: ['e2e'] } });",
        ...ignoring,
      },
      beside,
    });
  });

  it('gives one finding where a misspelt line is the cause', () =>
    assertWarns(
      { files: { '.dockerignore': 'node_moduels\n', ...ignoring }, beside: ['node_modules/a.js'] },
      'near-miss',
      'node_modules/a.js',
      'node_modules\n',
    ));
});

describe('an exception without effect', () => {
  it('is blocked from a file above, for ripgrep too', () =>
    assertWarns(
      { files: { 'a/.ignore': '!gen/keep.c\n', '.ignore': 'gen/\n' }, beside: ['a/gen/keep.c'] },
      'blocked-negation',
      '`../.ignore`',
      '!/gen/',
    ));

  it('is blocked by an allowlist that forgets folders, for Prettier too', () =>
    assertWarns(
      { files: { '.prettierignore': '*\n!*.ts\n' }, beside: ['a.ts', 'src/b.ts'] },
      'blocked-negation',
      'src/b.ts',
      '*\n!*/\n',
    ));

  it('is not blamed for the folders that are excluded on purpose', async () => {
    await assertQuiet({ files: { '.gitignore': 'out/\n!.gitkeep\n' }, beside: ['out/.gitkeep'] });
    await assertQuiet({
      files: { '.gitignore': '*\n!src/\n!*.c\n' },
      beside: ['src/a.c', 'out/b.c'],
    });
  });

  it('comes too early', async () => {
    await assertWarns(
      { files: workflowWith('paths', '!**/*.md', 'src/**'), beside: ['src/a.md'] },
      'early-exception',
      'src/a.md',
      "- 'src/**'\n      - '!**/*.md'",
    );
    await assertWarns(
      { files: manifestWith({ files: ['!*.spec.js', 'code'] }), beside: ['code/a.spec.js'] },
      'early-exception',
      'code/a.spec.js',
      '"code",',
    );
  });
});

describe('a lone star', () => {
  it('is reported among other lines, in any list of exclusions', () =>
    assertWarns(
      { files: { '.prettierignore': 'dist\n*\n' }, beside: ['a.js'] },
      'stray-star',
      '`a.js`',
      'dist\n',
    ));

  it('is left alone in a folder for output', () =>
    assertQuiet({ files: { 'out/.gitignore': '*.o\n*\n' }, beside: ['out/a.bin'] }));
});

describe('ESLint’s `ignores` beside other keys', () => {
  const config = (ignores) => ({
    'eslint.config.js': `export default [\n  { ignores: [${ignores}], rules: {} },\n];\n`,
  });
  const built = { '.gitignore': 'out\n' };

  it('is moved to an object of its own', async () => {
    for (const pattern of ["'out/'", "'out/**'"])
      await assertWarns(
        { files: { ...config(pattern), ...built }, beside: ['out/a.js'] },
        'local-ignores',
        'still lints `out/a.js`',
        `  { ignores: [${pattern}] },\n  { rules: {} },`,
      );
  });

  it('is fine for sources that one set of rules should skip', () =>
    assertQuiet({ files: config("'**/*.test.js'"), beside: ['a.test.js'] }));

  it('is not said to leave the file out of ESLint', async () => {
    const root = workspaceOf({ files: config("'out/**'"), beside: ['out/a.js'] });
    const reasons = await reasonsFor(join(root, 'out/a.js'), viewOf(root));
    assert.match(
      reasons.find(({ tool }) => tool === 'ESLint').verdict,
      /skipped by this configuration object/,
    );
  });
});

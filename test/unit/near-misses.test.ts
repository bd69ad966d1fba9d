import assert from 'node:assert/strict';
import { findingsIn } from '../support/engine.js';
import {
  assertQuiet,
  assertWarns,
  manifestWith,
  workflowWith,
  workspaceOf,
} from '../support/evidence.js';

const tsconfig = (fields) => ({ 'tsconfig.json': JSON.stringify(fields) });
const eslint = (...objects) => ({
  'eslint.config.js': `export default [\n  ${objects.join(',\n  ')},\n];\n`,
});

describe('a near miss', () => {
  const slips = [
    ['a lost dot', { '.gitignore': 'env\n' }, '.env', '.env\n'],
    ['a lost inner dot', tsconfig({ exclude: ['**/*.testts'] }), 'a/b.test.ts', '**/*.test.ts'],
    ['a lost star', { '.gitignore': '.pyc\n' }, 'a/b.pyc', '*.pyc'],

    [
      'a slash after a file’s name',
      { '.prettierignore': 'CHANGELOG.md/\n' },
      'CHANGELOG.md',
      'CHANGELOG.md\n',
    ],
    ['swapped letters', { '.gitignore': 'node_moduels/\n' }, 'node_modules/a.js', 'node_modules/'],
    [
      'a lost letter',
      { CODEOWNERS: '* @a\n/pakages/ui/ @b\n' },
      'packages/ui/a.ts',
      '/packages/ui/ @b',
    ],
    [
      'another spelling of an ending',
      workflowWith('paths', 'compose.yml'),
      'compose.yaml',
      'compose.yaml',
    ],
    ['a lost `**/`', workflowWith('paths', 'src/*.py'), 'src/a/b.py', 'src/**/*.py'],
    ['an ending at the top only', eslint("{ files: ['*.ts'], rules: {} }"), 'src/a.ts', '**/*.ts'],
    [
      'an exclusion at the top only',
      tsconfig({ exclude: ['*.spec.ts'] }),
      'src/a.spec.ts',
      '**/*.spec.ts',
    ],
    [
      'a plus in a name',
      workflowWith('paths', 'routes/+page.ts'),
      'routes/+page.ts',
      'routes/\\+page.ts',
    ],
    ['a misspelt output folder', manifestWith({ files: ['dsit'] }), 'dist/a.js', '"dist"'],
    [
      'a misspelt workspace',
      { 'pnpm-workspace.yaml': "packages: ['pakages/*']\n" },
      'packages/a/package.json',
      'packages/*',
    ],
  ];
  for (const [what, files, path, fixed] of slips)
    it(`names the file and the edit, for ${what}`, () =>
      assertWarns(
        { files, beside: [path] },
        'near-miss',
        path.replace('/package.json', ''),
        fixed,
      ));

  it('counts the files that the edit reaches', () =>
    assertWarns(
      {
        files: tsconfig({ include: ['src/**.ts'] }),
        beside: ['src/a.ts', 'src/b/c.ts', 'src/b/d.ts'],
      },
      'shallow-globstar',
      '`src/b/c.ts` and 1 more',
      'src/**/*.ts',
    ));

  it('moves a bare name to any depth only for what git ignores', async () => {
    const files = eslint("{ ignores: ['build'] }");
    await assertQuiet({ files, beside: ['app/build/a.js'] });
    await assertWarns(
      { files: { ...files, '.gitignore': 'build\n' }, beside: ['app/build/a.js'] },
      'missed-nested-copies',
      'app/build/a.js',
      '**/build',
    );
  });

  const innocent = [
    [
      'an anchor that may be meant',
      { files: { '.gitignore': '/build\n/*.log\n' }, beside: ['a/build/x', 'a/b.log'] },
    ],
    [
      'a usual name beside a similar one',
      {
        files: { '.gitignore': 'lib/\nlogs\nparts/\n*.so\n' },
        beside: ['libs/a', 'log/a', 'ports/a', 'a.go'],
      },
    ],
    [
      'a script named like an ignored folder',
      { files: { '.gitignore': 'build/\n' }, beside: ['build'] },
    ],
    [
      'a hidden name that is also an ending',
      { files: { '.gitignore': '.gradle\n' }, beside: ['build.gradle'] },
    ],
    [
      'a file that git tracks',
      { files: { '.gitignore': 'npmrc\n' }, beside: ['.npmrc'], tracked: ['.npmrc'] },
    ],
    [
      'a file that another line deals with',
      { files: { '.gitignore': 'env\n.env\n' }, beside: ['.env'] },
    ],
    [
      'a file that is kept on purpose',
      { files: { '.dockerignore': 'env\n!.env\n' }, beside: ['.env'] },
    ],
    [
      'a folder that is still to be built',
      {
        files: { ...manifestWith({ files: ['distro'] }), '.gitignore': 'distro\n' },
        beside: ['bistro/a.js', 'dstro/a.js'],
      },
    ],
    [
      'files of another project',
      {
        files: { ...tsconfig({ include: ['src', 'b.ts'] }), 'web/tsconfig.json': '{}' },
        beside: ['web/src/a.ts', 'b.ts'],
      },
    ],
    [
      'installed packages',
      {
        files: tsconfig({ include: ['a.ts', '*.d.ts'] }),
        beside: ['a.ts', 'node_modules/b/c.d.ts'],
      },
    ],
    [
      'numbered siblings',
      { files: workflowWith('paths', 'api-v2/**', 'b'), beside: ['api-v1/a', 'b'] },
    ],
    [
      'a command’s pattern',
      { files: { 'a.sh': "#!/bin/sh\nfind . -name 'env'\n" }, beside: ['.env'] },
    ],
  ];
  for (const [what, one] of innocent) it(`is not drawn by ${what}`, () => assertQuiet(one));
});

describe('a mistake in the text', () => {
  const severities = async (one) =>
    (await findingsIn(workspaceOf(one), Object.keys(one.files)[0])).map(({ severity }) => severity);

  it('is a hint only if the tool does all that was meant anyway', async () => {
    const files = { '.gitignore': '*.{bak,orig}\n*.bak\nold/\n' };
    assert.deepEqual(await severities({ files, beside: ['a.bak', 'old/a.orig'] }), ['hint']);
    assert.deepEqual(await severities({ files, beside: ['a.bak', 'a.orig'] }), ['warning']);
    assert.deepEqual(await severities({ files, beside: ['a.bak'] }), ['warning']);
  });

  it('is a hint in a fixture or an installed package', async () => {
    for (const folder of ['test/fixtures', 'node_modules/a'])
      assert.deepEqual(await severities({ files: { [`${folder}/.gitignore`]: './a\nb[]\n' } }), [
        'hint',
        'hint',
      ]);
  });

  it('is a hint in a test’s file that no tool reads', async () => {
    assert.deepEqual(await severities({ files: { 'tests/out/a.gitignore': 'b[]\n' } }), ['hint']);
    assert.deepEqual(await severities({ files: { 'tests/out/.gitignore': 'b[]\n' } }), ['error']);
    assert.deepEqual(await severities({ files: { 'Node.gitignore': 'b[]\n' } }), ['error']);
  });

  it('is a hint on a line that the same pattern turns off again', async () => {
    assert.deepEqual(await severities({ files: { '.gitignore': 'a/*\n!a/b\na/b\n' } }), ['hint']);
  });

  it('is reported once for an indented block, and fixed as one', () =>
    assertWarns(
      { files: { '.gitignore': '  a\n  b\n  c\n  d\n' } },
      'stray-whitespace',
      'next 3 lines',
      'a\nb\nc\nd\n',
    ));

  it('is reported where the pattern is not evaluated', () =>
    assertWarns(
      { files: { '.editorconfig': '[src\\lib\\*.cs]\nindent_size = 2\n' } },
      'backslash-separator',
      'backslash',
      'src/lib/*.cs',
    ));

  it('turns a regex into a glob that means the same', () =>
    assertWarns(
      { files: workflowWith('tags', 'v[0-9]+.\\d+') },
      'regex-syntax',
      '`\\d`',
      'v[0-9]+.[0-9]+',
    ));

  it('is a wildcard among tsconfig’s `files`', () =>
    assertWarns({ files: tsconfig({ files: ['src/*.ts'] }) }, 'unsupported-syntax', '`include`'));

  it('is a list of negations in npm’s `files` too', () =>
    assertWarns(
      { files: manifestWith({ files: ['!test'] }), beside: ['a.js'] },
      'only-negations',
      '!test',
      '"*"',
    ));
});

describe('a finer code', () => {
  const files = { 'tsconfig.json': '{ "include": [\n"scr"\n] }', 'src/a.ts': '' };
  const found = async (others, rules = {}) =>
    (
      await findingsIn(workspaceOf({ files: { ...files, ...others } }), 'tsconfig.json', { rules })
    ).map(({ severity, code }) => `${severity} ${code}`);

  it('keeps the severity that was set for the broader one', async () => {
    assert.deepEqual(await found({}, { 'matches-nothing': 'error' }), ['error near-miss']);
    assert.deepEqual(await found({}, { 'matches-nothing': 'off' }), []);
    assert.deepEqual(await found({}, { 'matches-nothing': 'off', 'near-miss': 'warning' }), [
      'warning near-miss',
    ]);
  });

  it('is silenced by a comment for the broader one', async () => {
    const text = '{ "include": [\n// globsight-disable-next-line matches-nothing\n"scr"\n] }';
    assert.deepEqual(await found({ 'tsconfig.json': text }), []);
  });

  it('is not turned off with a code that its line never drew', async () => {
    const excluding = { 'tsconfig.json': '{ "exclude": ["scr"] }' };
    assert.deepEqual(await found(excluding, { 'matches-nothing': 'off' }), ['warning near-miss']);
  });
});

describe('a pattern at one depth', () => {
  it('is not widened from a build’s output to sources', async () => {
    const files = { ...tsconfig({ exclude: ['*.js'] }), 'src/a.js': '', 'src/b.ts': '' };
    await assertWarns({ files }, 'near-miss', 'misses `src/a.js`', '**/*.js');
    await assertQuiet({ files: { ...files, '.gitignore': '/*.js\n' } });
  });

  it('is not widened into a folder that is a Docker context of its own', async () => {
    const files = {
      '.dockerignore': 'node_modules\n',
      'api/.dockerignore': 'node_modules\n',
      'api/node_modules/a.js': '',
    };
    await assertQuiet({ files });
    await assertWarns(
      { files: { ...files, Dockerfile: 'FROM a\nCOPY . .\n' } },
      'missed-nested-copies',
      'api/node_modules/a.js',
    );
  });

  it('has both of its glued stars mended', () =>
    assertWarns(
      { files: { ...eslint("{ files: ['**test**/*'], rules: {} }"), 'a/tests/b/c.js': '' } },
      'shallow-globstar',
      'a/tests/b/c.js',
      "'**/*test*/**'",
    ));

  it('misses nothing that another argument of the command reaches', async () => {
    const files = { 'lib/a.js': '', 'lib/x/b.js': '' };
    const scripts = (lint) => ({ files: { ...manifestWith({ scripts: { lint } }), ...files } });
    await assertWarns(scripts('eslint lib/**/*.js'), 'flattened-globstar', '`lib/a.js`');
    await assertQuiet(scripts('eslint lib/*.js lib/**/*.js'));
  });
});

describe('a line that is not meant to act here', () => {
  it('is quiet as a placeholder, or switched off', async () => {
    await assertWarns(
      { files: { '.mocharc.yml': 'ignore: /a/b.js\n' } },
      'leading-slash',
      '/a/b.js',
    );
    await assertQuiet({ files: { '.mocharc.yml': 'ignore: /path/to/b.js\n' } });
    const settings = (on) => ({
      files: { '.vscode/settings.json': `{ "files.exclude": { "./a": ${on} } }` },
    });
    await assertWarns(settings(true), 'dot-segment', './a');
    await assertQuiet(settings(false));
  });

  it('starts from the package whose script names the config', async () => {
    const config = {
      'test/fuzz/vitest.config.ts':
        "export default { test: { include: ['test/fuzz/*.spec.ts'] } };",
    };
    const beside = ['test/fuzz/a.spec.ts'];
    const inOwnFolder = { fuzz: 'cd test/fuzz && vitest -c vitest.config.ts' };
    await assertWarns(
      { files: { ...config, ...manifestWith({ scripts: inOwnFolder }) }, beside },
      'wrong-base',
      'a.spec.ts',
    );
    // With no script, it may be run from either folder.
    await assertQuiet({ files: { ...config, ...manifestWith({}) }, beside });
    const scripts = { fuzz: 'vitest --config test/fuzz/vitest.config.ts' };
    await assertQuiet({ files: { ...config, ...manifestWith({ scripts }) }, beside });
  });
});

import assert from 'node:assert/strict';
import { countsIn, findingsIn, hoverOn } from '#test/support/engine.js';
import { assertWarns, manifestWith, workspaceOf } from '#test/support/evidence.js';

const NAME = 'package.json';

describe('a command under a runner', () => {
  const workspace = (line, beside = []) =>
    workspaceOf({
      files: {
        ...manifestWith({ scripts: { line } }),
        'pnpm-workspace.yaml': 'packages: [apps/*]',
        'apps/web/package.json': '{ "name": "web", "scripts": { "build:a": "" } }',
        'apps/eslint/package.json': '{ "name": "eslint" }',
        'apps/eslint/.prettierignore': 'b.js\n',
      },
      beside: [
        'apps/web/src/a.js',
        'apps/web/a.log',
        'apps/eslint/src/a.js',
        'apps/eslint/src/b.js',
        ...beside,
      ],
    });

  for (const [line, count] of Object.entries({
    'pnpm --filter web exec eslint "src/**/*.js"': '1 file',
    'pnpm --filter eslint exec mocha "src/*.js"': '2 files',
    'pnpm -r exec prettier --check "src/**/*.js"': '2 files',
    'pnpm -C apps/web exec mocha "src/*.js"': '1 file',
    'yarn workspace web eslint "src/**/*.js"': '1 file',
    'npm exec -w web -- eslint "src/**/*.js"': '1 file',
    'pnpm -r exec rimraf --glob "*.log"': '1 file',
    'lerna exec eslint "src/**/*.js" --scope "w*"': '1 file',
    'pnpm -F web exec run-p "build:*"': '1 script',
    'pnpm -r exec eslint src/*.js': '0 files',
  }))
    it(`counts ${count} for ${line}`, async () => {
      const root = workspace(line);
      assert.deepEqual(Object.values(await countsIn(root, NAME)), [count]);
      assert.deepEqual(await findingsIn(root, NAME), []);
    });

  it('says where it runs', async () =>
    assert.match(
      await hoverOn(workspace('pnpm -F web exec eslint "src/*.js"'), NAME, 'src/*'),
      /runs in .?apps\/web\//,
    ));

  it('has no count and no finding if the selector is not understood', async () => {
    const root = workspace('pnpm -F "...[main]" exec mocha "sepc/*.js"', ['spec/a.js']);
    assert.match(await hoverOn(root, NAME, 'sepc'), /not known which folders/);
    assert.deepEqual(await findingsIn(root, NAME), []);
  });

  it('has no count if Lerna’s own shell takes the pattern', async () => {
    const root = workspace('lerna exec -- eslint "src/**/*.js"', ['apps/web/src/x/c.js']);
    assert.match(await hoverOn(root, NAME, 'src/**'), /another shell/);
  });
});

describe('patterns that are not for files', () => {
  const NAMES = { 'build:a': '', 'build:b': '', 'build:b:min': '', 'lint-js': '' };
  const project = (line, beside = []) =>
    workspaceOf({ files: manifestWith({ scripts: { line, ...NAMES } }), beside });

  for (const [line, count] of Object.entries({
    'run-p build:*': '2 scripts',
    'npm-run-all --max-parallel 2 -p build:**': '3 scripts',
    'npx run-s "build:*:min -- --watch=*"': '1 script',
    'run-s "lint*" -- "a*"': '1 script',
    'run-s "build:{a,b}"': '2 scripts',
    'run-s test:*': '0 scripts',
  }))
    it(`match ${count} in ${line}`, async () => {
      const root = project(line);
      assert.deepEqual(Object.values(await countsIn(root, NAME)), [count]);
      assert.deepEqual(await findingsIn(root, NAME), []);
    });

  for (const [line, word] of [
    ['cross-env DEBUG=app:* node a.js', 'DEBUG'],
    ['turbo run build --filter=./apps/*', '--filter'],
    ['concurrently npm:watch:*', 'npm:'],
    ['lerna run build --scope @app/*', '@app'],
    ['pip install .[dev]', '.[dev]'],
  ])
    it(`get no count in ${line}`, async () => {
      const hover = await hoverOn(project(line, ['apps/w/a.js']), NAME, word);
      assert.match(hover, /^To the shell alone, [^]*none are counted/);
      assert.doesNotMatch(hover, /0 files/);
    });

  it('are counted if the shell does find files', async () =>
    assert.deepEqual(await countsIn(project('tsc @types/*', ['@types/a.ts']), NAME), {
      '@types/*': '1 file',
    }));
});

describe('a test runner’s operands', () => {
  const TESTS = ['test/a.test.js', 'test/u/b.test.js', 'src/gen/a.js'];
  const caseOf = (test, fields = {}, others = {}) => ({
    files: { ...manifestWith({ scripts: { test }, ...fields }), ...others },
    beside: TESTS,
  });
  const findingOn = async (one) => (await findingsIn(workspaceOf(one), NAME))[0];
  const NODE = 'node --test test/**/*.test.js';

  it('are not the values of Node’s coverage options', async () => {
    const root = workspaceOf(
      caseOf(
        'node --test --test-coverage-exclude "src/gen/**" --test-coverage-include="src/**" test/a.test.js',
      ),
    );
    assert.match(await hoverOn(root, NAME, 'src/gen'), /^The coverage report leaves out[^]*1 file/);
    assert.match(await hoverOn(root, NAME, 'src/**'), /^Reports coverage for/);
  });

  it('are put in quotes for a Node that expands them', () =>
    assertWarns(
      caseOf(NODE, {}, { '.nvmrc': '22\n' }),
      'flattened-globstar',
      'misses',
      '\\"test/**',
    ));

  for (const [what, one] of Object.entries({
    'Node 20 in engines': caseOf(NODE, { engines: { node: '20.x' } }),
    'Node 20 in .nvmrc': caseOf(NODE, {}, { '.nvmrc': 'v20.11.0\n' }),
    'Node of no known version': caseOf(NODE),
    'Vitest, which takes parts of names': caseOf('vitest run test/**/*.test.js'),
  }))
    it(`are not put in quotes for ${what}`, async () => {
      const { code, message, fixes } = await findingOn(one);
      assert.equal(code, 'flattened-globstar');
      assert.doesNotMatch(message, /quotes/);
      assert.deepEqual(fixes, []);
    });
});

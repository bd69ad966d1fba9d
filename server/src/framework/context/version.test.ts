import assert from 'node:assert/strict';
import { findingsIn, hoverOn, selectedBy, viewOf } from '#test/support/engine.js';
import { makeTree } from '#test/support/tree.js';
import { majorVersionOf, oldestNode } from './version.js';

function asked(files: object, ask: typeof oldestNode) {
  const view = viewOf(makeTree({ 'app/a.js': '', ...files }));
  return ask(`${view.workspace.roots[0]}/app`, view);
}

const versionIn = (files: object, name = 'vitest') =>
  asked(files, (folder, view) => majorVersionOf(name, folder, view));
const wanting = (vitest: string) => ({
  'package.json': JSON.stringify({ devDependencies: { vitest } }),
});

describe('the version of a tool', () => {
  const LOCKFILES = {
    'package-lock.json':
      '{ "packages": {\n "node_modules/x-vitest": {\n "version": "9.0.0" },\n "node_modules/vitest": {\n "version": "3.2.4" } } }',
    'pnpm-lock.yaml': "packages:\n\n  '@a/vitest@9.0.0':\n\n  vitest@3.2.4:\n    resolution: {}\n",
    'yarn.lock':
      '# yarn\n\n"@a/vitest@^9":\n  version "9.0.0"\n\nvitest@^3.0.0:\n  version "3.2.4"\n',
    'bun.lock': '{ "packages": { "vitest": ["vitest@3.2.4", ""] } }',
  };

  for (const [name, text] of Object.entries(LOCKFILES))
    it(`comes from ${name} before the range`, () =>
      assert.equal(versionIn({ ...wanting('^2.0.0'), [name]: text }), 3));

  it('is the installed one before all', () => {
    const installed = { 'node_modules/vitest/package.json': '{ "version": "4.1.0" }' };
    assert.equal(versionIn({ ...wanting('^2.0.0'), ...LOCKFILES, ...installed }), 4);
  });

  it('comes from the range where the lockfile has several', () => {
    const lock = { 'pnpm-lock.yaml': 'packages:\n  vitest@3.2.4:\n  vitest@2.1.0:\n' };
    assert.equal(versionIn({ ...wanting('^2.0.0'), ...lock }), 2);
    assert.equal(versionIn({ ...wanting('catalog:'), ...lock }), undefined);
  });

  it('comes from `packageManager` for a package manager', () =>
    assert.equal(versionIn({ 'package.json': '{ "packageManager": "pnpm@12.1.0" }' }, 'pnpm'), 12));

  it('is the oldest that the project names for Node', () => {
    const engines = { 'package.json': '{ "engines": { "node": ">=22" } }' };
    assert.equal(asked(engines, oldestNode), 22);
    assert.equal(asked({ ...engines, '.nvmrc': 'v20.1.0\n' }, oldestNode), 20);
    assert.equal(asked({ '.nvmrc': 'lts/*\n' }, oldestNode), undefined);
  });
});

describe('a tool whose versions differ', () => {
  const NAME = 'vitest.config.ts';
  const tree = (include: string, files: object) =>
    makeTree({
      [NAME]: `export default { test: { include: ['${include}'] } };`,
      'src/a.test.ts': '',
      'cypress/b.test.ts': '',
      ...files,
    });

  it('has the defaults of its version', async () => {
    const tests = async (range: string) =>
      (await selectedBy(tree('**/*.test.ts', wanting(range)), NAME)).sort();
    assert.deepEqual(await tests('^3.2.0'), ['src/a.test.ts']);
    assert.deepEqual(await tests('^4.0.0'), ['cypress/b.test.ts', 'src/a.test.ts']);
  });

  it('gets only the findings that hold in each, if its version is not found', async () => {
    const codes = async (include: string, files = {}) =>
      (await findingsIn(tree(include, files), NAME)).map(({ code }) => code);
    assert.deepEqual(await codes('cypress/*.tset.ts', wanting('4')), ['near-miss']);
    assert.deepEqual(await codes('cypress/*.tset.ts'), ['empty-list']);
    assert.deepEqual(await codes('src/*.tset.ts'), ['near-miss']);
    assert.match(await hoverOn(tree('src/*', {}), NAME, 'src/*'), /version 5 is assumed/);
  });
});

import assert from 'node:assert/strict';
import { tree } from '#test/support/config-tree.js';
import { countsIn, findingsIn, selectedBy } from '#test/support/engine.js';
import { checkFix } from '#test/support/fixture.js';

describe('turbo.json', () => {
  const packages = {
    'pnpm-workspace.yaml': 'packages: [apps/*, "!apps/old"]',
    'apps/web/package.json': '{ "name": "web" }',
    'apps/api/package.json': '{}',
    'apps/old/package.json': '{}',
  };
  const files = ['apps/web/src/a', 'apps/api/src/a', 'apps/old/src/a', 'src/a', 'base.json'];

  it('tries a task’s patterns in the packages that it applies to', async () => {
    const tasks = {
      a: {
        inputs: ['$TURBO_DEFAULT$', 'src/**', '$TURBO_ROOT$/base.json', '.env*'],
        outputs: ['dist/**'],
      },
      'web#a': { inputs: ['src'] },
      '//#a': { inputs: ['src/*'] },
    };
    const root = tree('turbo.json', JSON.stringify({ tasks }, null, 1), files, packages);
    assert.deepEqual(await countsIn(root, 'turbo.json'), {
      'src/**': '2 files',
      '$TURBO_ROOT$/base.json': '1 file',
      '.env*': '0 files',
      'dist/**': '0 files',
      src: '1 file',
      'src/*': '1 file',
    });
    assert.deepEqual(await findingsIn(root, 'turbo.json'), []);
  });

  it('tries a package’s own configuration in that package', async () => {
    const root = tree(
      'apps/web/turbo.json',
      '{ "extends": ["//"], "tasks": { "a": { "inputs": ["src", "$TURBO_ROOT$/base.json"] } } }',
      files,
      { ...packages, 'turbo.json': '{}' },
    );
    assert.deepEqual((await selectedBy(root, 'apps/web/turbo.json')).sort(), [
      'apps/web/src/a',
      'base.json',
    ]);
  });

  it('starts a list of negations from the default inputs', () =>
    checkFix(
      'turbo.json',
      `
      { "tasks": { "a": { "inputs": ["!*.md"] } } }
    #                                 ^^^^^ only-negations
    `,
      `
      { "tasks": { "a": { "inputs": ["$TURBO_DEFAULT$", "!*.md"] } } }
    `,
    ));
});

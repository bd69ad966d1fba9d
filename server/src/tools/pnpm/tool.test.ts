import assert from 'node:assert/strict';
import { countsIn, hoverOn, selectedBy } from '#test/support/engine.js';
import { checkFindings } from '#test/support/fixture.js';
import { packages, treeWith } from '#test/support/javascript-projects.js';

const pinned = (version: string) => ({ packageManager: `pnpm@${version}` });

describe('pnpm-workspace.yaml', () => {
  it('counts pnpm’s projects, the root among them', async () => {
    const root = treeWith(
      {
        'pnpm-workspace.yaml': "packages:\r\n  - .\r\n  - pkg/**\r\n  - '!**/test/**'\r\n",
        'package.json': {},
      },
      packages('pkg/a', 'pkg/a/test', 'pkg/a/node_modules/m'),
    );
    assert.deepEqual(await countsIn(root, 'pnpm-workspace.yaml'), {
      '.': '1 folder',
      'pkg/**': '2 folders, 1 of them left out by line 4',
      '!**/test/**': '1 folder',
    });
  });

  it('goes by the version of pnpm that the project names', async () => {
    const others = (version: string) => ({
      'package.json': JSON.stringify({ packageManager: `pnpm@${version}` }),
      'a/package.json': '{}',
      'b/package.json': '{}',
    });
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

  it('says which version it assumes', async () => {
    const root = treeWith({ 'pnpm-workspace.yaml': 'packages: [pkg/*]' }, packages('pkg/a'));
    assert.match((await hoverOn(root, 'pnpm-workspace.yaml', 'pkg'))!, /version 10 is assumed/);
  });

  it('enters a node_modules only where the tool’s own exclusion misses it', async () => {
    const list = ['.hid/**', '../lib/**', 'a/**'];
    const installed = packages(
      'app/.hid/node_modules/m',
      'lib/node_modules/m',
      'app/a/node_modules/m',
    );
    const found = (manifest: object) =>
      selectedBy(
        treeWith(
          { 'app/pnpm-workspace.yaml': { packages: list }, 'app/package.json': manifest },
          installed,
        ),
        'app/pnpm-workspace.yaml',
        'packages',
      );
    assert.deepEqual(await found(pinned('10.1.0')), [
      'app/.hid/node_modules/m/',
      'lib/node_modules/m/',
    ]);
    assert.deepEqual(await found(pinned('12.0.0')), []);
  });

  it('declines an exception that pnpm 12 can match against `..`', async () => {
    const hover = (list: string[], version = '12.0.0') =>
      hoverOn(
        treeWith(
          { 'app/pnpm-workspace.yaml': { packages: list }, 'app/package.json': pinned(version) },
          packages('lib/a', 'app/b/a'),
        ),
        'app/pnpm-workspace.yaml',
        '/a',
      );
    for (const exception of ['!**/a', '!*/lib/a', '!.*/lib/a'])
      assert.match(await hover(['../lib/*', exception]), /^Not evaluated/);
    assert.match(await hover(['../lib/*', 'b/*', '!b*/a']), /1 folder/);
    assert.match(await hover(['b/*', '!**/a']), /1 folder/);
    assert.match(await hover(['../lib/*', 'b/*', '!**/a'], '10.1.0'), /1 folder/);
  });

  it('does not search the whole disk', async () => {
    assert.match(
      (await hoverOn(
        treeWith({ 'pnpm-workspace.yaml': 'packages: [/**]' }, []),
        'pnpm-workspace.yaml',
        '**',
      ))!,
      /^Not evaluated/,
    );
  });
});

import assert from 'node:assert/strict';
import { countsIn, hoverOn, selectedBy } from '#test/support/engine.js';
import { packages, treeWith } from '#test/support/javascript-projects.js';

describe('npm’s workspaces', () => {
  it('shows that a later pattern cancels a whole exception in npm', async () => {
    const root = treeWith(
      { 'package.json': { workspaces: ['pkg/*', '!pkg/old-*', 'pkg/old-a'] } },
      packages('pkg/new', 'pkg/old-a', 'pkg/old-b'),
    );
    assert.match(
      (await countsIn(root, 'package.json'))['!pkg/old-*'],
      /^2 folders, all included all the same: npm drops an exception/,
    );
  });

  it('says that it answers for npm in a Yarn project', async () => {
    assert.match(
      (await hoverOn(
        treeWith({ 'package.json': { workspaces: ['pkg/*'] } }, ['yarn.lock']),
        'package.json',
        'pkg/',
      ))!,
      /Yarn may differ/,
    );
  });

  it('enters a node_modules only where the tool’s own exclusion misses it', async () => {
    const list = ['.hid/**', '../lib/**', 'a/**'];
    const installed = packages(
      'app/.hid/node_modules/m',
      'lib/node_modules/m',
      'app/a/node_modules/m',
    );
    const root = treeWith(
      { 'app/pnpm-workspace.yaml': { packages: list }, 'app/package.json': { workspaces: list } },
      installed,
    );
    assert.deepEqual(await selectedBy(root, 'app/package.json', 'workspaces'), [
      'lib/node_modules/m/',
    ]);
  });

  it('declines a `**` that makes npm take the root as a workspace', async () => {
    const hover = (workspaces: string[]) =>
      hoverOn(treeWith({ 'package.json': { workspaces } }, packages('a')), 'package.json', '**');
    assert.match(await hover(['**', '**/a']), /^Not evaluated/);
    assert.match(await hover(['**', 'a/**', '!**/b']), /1 folder/);
  });

  it('drops the empty names that braces leave', async () => {
    const workspaces = ['a/{b,}', 'c/{,d}/e', '{f/,g}', 'h/**/{i,}'];
    const members = ['a', 'a/b', 'c/d/e', 'c/e', 'f', 'h', 'h/x'];
    const root = treeWith({ 'package.json': { workspaces } }, packages(...members, 'c', 'a/x'));
    assert.deepEqual(
      (await selectedBy(root, 'package.json', 'workspaces')).sort(),
      members.map((folder) => `${folder}/`),
    );
  });

  it('declines braces that make npm leave the project, or take its root', async () => {
    for (const pattern of ['{,}', '{a,}', '{a,}/b', '**/{a,}']) {
      const root = treeWith({ 'package.json': { workspaces: [pattern] } }, packages('a'));
      assert.match(await hoverOn(root, 'package.json', pattern), /^Not evaluated/);
    }
  });
});

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { dirname, join, relative } from 'node:path';
import { analyse, selectedBy } from '../support/engine.js';
import { ALL_WAYS, assertSame, compareCases, declines, rejects, treesBySeed } from '../support/javascript-tools.js';
import { caseCount, needsTools } from '../support/programs.js';
import { Random, randomPaths, randomPattern } from '../support/random.js';
import { makeTree, writeFiles } from '../support/tree.js';

const FOLDERS = ['a', 'a', 'ab', 'b', 'pkg', 'pkg', 'Lib', '.hid', 'a.js', 'x y', 'f1', '[k]', 'é', 'node_modules'];

/** The workspace is `app/`. About one folder in five has no manifest. */
const treeOf = treesBySeed(25, (number) => {
  const random = new Random(number);
  const folders = [...new Set(randomPaths(random, 60, FOLDERS, ['x']).map(dirname))].filter((path) => path !== '.');
  const files = ['../beside', '../beside/node_modules/m', '.hid/node_modules/m', ...folders].map((path, at) => [
    `app/${path}/${random.chance(0.8) ? 'package.json' : 'README'}`,
    JSON.stringify({ name: `p${at}` }),
  ]);
  return { folders, root: makeTree(Object.fromEntries(files)) };
});

function randomList(random: Random, folders: string[]): string[] {
  const entry = () => {
    if (random.chance(0.15)) return random.pick(['*', '**', '*/*', 'pkg/*', 'pkg/**', '../beside', '../beside/**']);
    const body = randomPattern(random, folders, ALL_WAYS).replace(/^\{([^/]),\}/, '$1');
    return (
      random.pick(['', '', '', '', '', '', './', '**/', body.startsWith('pkg/') ? '/' : '']) +
      body +
      random.pick(['', '', '', '', '/', '/*', '/**'])
    );
  };
  return [entry(), ...random.many(0, 3, () => random.pick(['', '', '', '', '!', '!', '!', '!', '!!']) + entry())];
}

/** An absolute pattern, or a climb other than to `beside`, would have the real tool list folders outside the tree. */
function leavesTree(patterns: string[], braceExpand: (pattern: string) => string[]): boolean {
  return patterns
    .flatMap((pattern) => braceExpand(pattern))
    .some((pattern) => /^(?:\.\/)?[/\\]|(?:^|[/\\])\.\.(?!\/beside)(?:[/\\]|$)/.test(pattern));
}

const ours = async (root: string, name: string, title?: string) =>
  (await selectedBy(root, name, title)).map((path) => path.replace(/\/$/, ''));

describe('oracle: npm’s workspaces', () => {
  const tools = needsTools('javascript');
  const count = caseCount(150, 2000);

  it(`agrees on the workspaces of ${count} seeded lists`, async function () {
    this.timeout(0);
    const mapWorkspaces = tools.require('@npmcli/map-workspaces');
    await compareCases(count, async (seed) => {
      const { folders, root } = treeOf(seed);
      const list = randomList(new Random(seed), folders);
      const pkg = { name: 'top', workspaces: seed % 5 ? list : { packages: list } };
      writeFiles(root, { 'app/package.json': JSON.stringify(pkg) });
      const analysis = await analyse(root, 'app/package.json');
      // npm strips the marks and slashes at the start.
      const bodies = list.map((pattern) => pattern.replace(/^!*(?:\.?\/+)?/, ''));
      if (declines(analysis) || leavesTree(bodies, tools.require('minimatch').braceExpand)) return undefined;
      const found = await mapWorkspaces({ cwd: join(root, 'app'), pkg }).catch((error) =>
        assert.ok(rejects(analysis), `${JSON.stringify(list)} ${error}`),
      );
      return found
        ? assertSame(
            await ours(root, 'app/package.json', seed % 5 ? 'workspaces' : 'workspaces.packages'),
            [...found.values()].map((path) => relative(root, path)),
            list,
          )
        : 0;
    });
  });
});

describe('oracle: pnpm-workspace.yaml', () => {
  const tools = needsTools('javascript');
  const versions = [
    { major: 10, count: caseCount(6, 120), command: () => [process.execPath, join(tools.folder, 'node_modules/pnpm10/bin/pnpm.cjs')] },
    {
      major: 12,
      count: caseCount(40, 300),
      command: () => [join(tools.folder, `node_modules/@pnpm/exe.${process.platform}-${process.arch}/pnpm`)],
    },
  ];

  for (const { major, count, command } of versions) {
    it(`agrees with pnpm ${major} on the projects of ${count} seeded lists`, async function () {
      this.timeout(0);
      await compareCases(count, async (seed) => {
        const { folders, root } = treeOf(seed);
        const packages = randomList(new Random(seed), folders);
        writeFiles(root, {
          'app/pnpm-workspace.yaml': JSON.stringify({ packages }),
          'app/package.json': JSON.stringify({ packageManager: `pnpm@${major}.0.0` }),
        });
        const analysis = await analyse(root, 'app/pnpm-workspace.yaml');
        if (declines(analysis) || leavesTree(packages, tools.require('minimatch').braceExpand)) return undefined;
        const selected = await ours(root, 'app/pnpm-workspace.yaml');
        // pnpm would download the version that `packageManager` names.
        writeFiles(root, { 'app/package.json': '{}' });
        const [program, ...lead] = command();
        const { status, stdout, stderr } = spawnSync(program, [...lead, 'ls', '-r', '--depth', '-1', '--json'], {
          cwd: join(root, 'app'),
          encoding: 'utf8',
          timeout: 20_000,
        });
        assert.equal(rejects(analysis), status !== 0, `${JSON.stringify(packages)} ${stderr.replace(/\s+/g, ' ')}`);
        if (status !== 0) return 0;
        // pnpm lists the root whatever the patterns say, so it counts only where one of them names it.
        const projects = JSON.parse(stdout).map(({ path }) => relative(root, path));
        return assertSame(
          selected,
          projects.filter((path) => path !== 'app' || selected.includes(path)),
          packages,
        );
      });
    });
  }
});

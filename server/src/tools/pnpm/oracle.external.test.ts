import { spawnSync } from 'node:child_process';
import { join, relative } from 'node:path';
import { sorted } from '#test/support/oracle-paths.js';
import { agrees } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import { writeFiles } from '#test/support/tree.js';
import {
  isUnsafe,
  ourProjects,
  randomList,
  workspaceTrees,
} from '#test/support/workspace-trees.js';

describe('oracle: pnpm-workspace.yaml', () => {
  const tools = needsTools('javascript');
  const versions = [
    {
      major: 10,
      quick: 6,
      full: 120,
      command: [process.execPath, join(tools.folder, 'node_modules/pnpm10/bin/pnpm.cjs')],
    },
    {
      major: 12,
      quick: 40,
      full: 300,
      command: [
        join(tools.folder, `node_modules/@pnpm/exe.${process.platform}-${process.arch}/pnpm`),
      ],
    },
  ];

  for (const { major, quick, full, command } of versions) {
    agrees(`with pnpm ${major}`, {
      ...workspaceTrees,
      quick,
      full,
      generate: randomList,
      async compare(packages, { root }) {
        if (isUnsafe(packages, tools.require('minimatch').braceExpand)) return undefined;
        writeFiles(root, {
          'app/pnpm-workspace.yaml': JSON.stringify({ packages }),
          'app/package.json': JSON.stringify({ packageManager: `pnpm@${major}.0.0` }),
        });
        const ours = await ourProjects(root, 'app/pnpm-workspace.yaml');
        if (!ours) return undefined;
        // pnpm would download the version that `packageManager` names.
        writeFiles(root, { 'app/package.json': '{}' });
        const [program, ...lead] = command;
        const { status, stdout } = spawnSync(
          program,
          [...lead, 'ls', '-r', '--depth', '-1', '--json'],
          { cwd: join(root, 'app'), encoding: 'utf8', timeout: 20_000 },
        );
        if (status !== 0) return { ours, theirs: 'rejected' };
        // pnpm lists the root whatever the patterns say, so it counts only where one of them names
        // it.
        const projects = JSON.parse(stdout).map(({ path }) => relative(root, path));
        return {
          ours,
          theirs: sorted(projects).filter((path) => path !== 'app' || ours.includes(path)),
        };
      },
    });
  }
});

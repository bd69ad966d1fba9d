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

describe('oracle: npm’s workspaces', () => {
  const tools = needsTools('javascript');

  agrees('with @npmcli/map-workspaces', {
    ...workspaceTrees,
    quick: 150,
    full: 2000,
    generate: (random, paths) => ({
      list: randomList(random, paths),
      isNested: random.chance(0.2),
    }),
    async compare({ list, isNested }, { root }) {
      // npm strips the marks and slashes at the start.
      const bodies = list.map((pattern) => pattern.replace(/^!*(?:\.?\/+)?/, ''));
      if (isUnsafe(bodies, tools.require('minimatch').braceExpand)) return undefined;
      const pkg = { name: 'top', workspaces: isNested ? { packages: list } : list };
      writeFiles(root, { 'app/package.json': JSON.stringify(pkg) });
      const ours = await ourProjects(
        root,
        'app/package.json',
        isNested ? 'workspaces.packages' : 'workspaces',
      );
      if (!ours) return undefined;
      const mapWorkspaces = tools.require('@npmcli/map-workspaces');
      const found = await mapWorkspaces({ cwd: join(root, 'app'), pkg }).catch(() => undefined);
      return {
        ours,
        theirs: found
          ? sorted([...found.values()].map((path) => relative(root, path)))
          : 'rejected',
      };
    },
  });
});

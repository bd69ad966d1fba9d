import { join } from 'node:path';
import {
  compareLists,
  ignoredIn,
  MOST,
  nodeIgnorePaths,
  pathsWhere,
  randomIgnoreFile,
} from '#test/support/ignore-files.js';
import { agrees } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';

describe('oracle: .prettierignore', () => {
  const tools = needsTools('line-files');

  function ignoredByPrettier(root: string, paths: string[]) {
    const options = {
      ignorePath: [join(root, '.gitignore'), join(root, '.prettierignore')],
      resolveConfig: false,
    };
    return pathsWhere(
      paths,
      async (path) =>
        (await tools.require('prettier').getFileInfo(join(root, path), options)).ignored,
    );
  }

  agrees('on what Prettier ignores', {
    quick: 80,
    full: 600,
    minDistinct: MOST,
    paths: nodeIgnorePaths,
    generate: (random, paths) => ({
      '.prettierignore': randomIgnoreFile(random, paths),
      '.gitignore': random.chance(0.3) ? randomIgnoreFile(random, paths) : '',
    }),
    compare: (files, { root, paths }) =>
      compareLists(root, '.prettierignore', files, {
        ours: () => ignoredIn(root, '.prettierignore', paths),
        theirs: () => ignoredByPrettier(root, paths),
      }),
  });
});

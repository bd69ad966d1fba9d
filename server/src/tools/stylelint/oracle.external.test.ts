import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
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

describe('oracle: .stylelintignore', () => {
  const tools = needsTools('line-files');

  async function ignoredByStylelint(root: string, paths: string[]) {
    const { default: stylelint } = await import(
      pathToFileURL(join(tools.folder, 'node_modules/stylelint/lib/index.mjs')).href
    );
    return pathsWhere(paths, async (path) => {
      const { results } = await stylelint.lint({
        code: '',
        codeFilename: join(root, path),
        cwd: root,
        config: { rules: {} },
      });
      return results.every((result) => result.ignored);
    });
  }

  agrees('on what Stylelint ignores', {
    quick: 50,
    full: 600,
    minDistinct: MOST,
    paths: nodeIgnorePaths,
    generate: (random, paths) => ({ '.stylelintignore': randomIgnoreFile(random, paths) }),
    compare: (files, { root, paths }) =>
      compareLists(root, '.stylelintignore', files, {
        ours: () => ignoredIn(root, '.stylelintignore', paths),
        theirs: () => ignoredByStylelint(root, paths),
      }),
  });
});

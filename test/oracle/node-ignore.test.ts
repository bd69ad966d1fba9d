import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isRejected } from '#shared/syntax/tree.js';
import { analyse } from '../support/engine.js';
import { agreesOnSeededLists, ignoredIn, randomIgnoreFile } from '../support/list-oracle.js';
import { needsTools } from '../support/programs.js';
import { FILE_NAMES, FOLDER_NAMES, randomPaths, type Random } from '../support/random.js';
import { makeTree } from '../support/tree.js';

function tree(random: Random) {
  const paths = randomPaths(random, 30, [...FOLDER_NAMES, 'node_modules'], [...FILE_NAMES, '.eslintrc.js', 'f ']).sort();
  return { root: makeTree(paths), paths };
}

async function where(paths: string[], test: (path: string) => Promise<boolean>) {
  const answers = await Promise.all(paths.map(test));
  return paths.filter((_, index) => answers[index]);
}

describe('oracle: .prettierignore, .eslintignore and .stylelintignore', () => {
  const tools = needsTools('line-files');

  agreesOnSeededLists('what Prettier ignores', {
    name: '.prettierignore',
    quick: 80,
    tree,
    files: (random, paths) => ({
      '.prettierignore': randomIgnoreFile(random, paths),
      '.gitignore': random.chance(0.3) ? randomIgnoreFile(random, paths) : '',
    }),
    theirs(root, paths) {
      const options = { ignorePath: [join(root, '.gitignore'), join(root, '.prettierignore')], resolveConfig: false };
      return where(paths, async (path) => (await tools.require('prettier').getFileInfo(join(root, path), options)).ignored);
    },
  });

  agreesOnSeededLists('what ESLint 8 ignores', {
    name: '.eslintignore',
    quick: 80,
    tree,
    files: (random, paths) => ({ '.eslintignore': randomIgnoreFile(random, paths) }),
    async theirs(root, paths) {
      try {
        const eslint = new (tools.require('eslint').ESLint)({ cwd: root, useEslintrc: false });
        return await where(paths, (path) => eslint.isPathIgnored(join(root, path)));
      } catch (error) {
        assert.match(error.message, /Invalid regular expression/);
        return ['rejected'];
      }
    },
    async ours(root, paths) {
      const { lists } = await analyse(root, '.eslintignore');
      return lists[0].entries.some(({ pattern }) => isRejected(pattern)) ? ['rejected'] : ignoredIn(root, '.eslintignore', paths);
    },
  });

  agreesOnSeededLists('what Stylelint ignores', {
    name: '.stylelintignore',
    quick: 50,
    tree,
    files: (random, paths) => ({ '.stylelintignore': randomIgnoreFile(random, paths) }),
    async theirs(root, paths) {
      const { default: stylelint } = await import(pathToFileURL(join(tools.folder, 'node_modules/stylelint/lib/index.mjs')).href);
      return where(paths, async (path) =>
        (await stylelint.lint({ code: '', codeFilename: join(root, path), cwd: root, config: { rules: {} } })).results.every(
          (result) => result.ignored,
        ),
      );
    },
  });
});

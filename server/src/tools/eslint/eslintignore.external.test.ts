import assert from 'node:assert/strict';
import { join } from 'node:path';
import {
  compareLists,
  ignoredIn,
  MOST,
  nodeIgnorePaths,
  pathsWhere,
  randomIgnoreFile,
} from '#test/support/ignore-files.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';

describe('oracle: .eslintignore', () => {
  const tools = needsTools('line-files');

  async function ignoredByESLint(root: string, paths: string[]) {
    try {
      const eslint = new (tools.require('eslint').ESLint)({ cwd: root, useEslintrc: false });
      return await pathsWhere(paths, (path) => eslint.isPathIgnored(join(root, path)));
    } catch (error) {
      assert.match(error.message, /Invalid regular expression/);
      return 'rejected';
    }
  }

  agrees('on what ESLint 8 ignores', {
    quick: 80,
    full: 600,
    minDistinct: MOST,
    paths: nodeIgnorePaths,
    generate: (random, paths) => ({ '.eslintignore': randomIgnoreFile(random, paths) }),
    compare: (files, { root, paths }) =>
      compareLists(root, '.eslintignore', files, {
        ours: () => ourAnswer(root, '.eslintignore', () => ignoredIn(root, '.eslintignore', paths)),
        theirs: () => ignoredByESLint(root, paths),
      }),
  });
});

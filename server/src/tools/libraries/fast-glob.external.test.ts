import { posix } from 'node:path';
import { libraryOracle } from '#test/support/library-oracle.js';
import { agrees } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';

describe('oracle: the dialect fast-glob', () => {
  const tools = needsTools('libraries');

  function found(patterns: string[], { root }): string[] | undefined {
    // Without `suppressErrors`, it throws where a pattern leads through a file.
    const paths = tools.require('fast-glob').sync(patterns, { cwd: root, suppressErrors: true });
    const escapesExclusions =
      paths.some((path) => path.endsWith('/')) && patterns.some((text) => text.startsWith('!'));
    return escapesExclusions
      ? undefined
      : paths.map((path) => posix.relative(root, posix.resolve(root, path)));
  }

  agrees('with its default options', libraryOracle('fast-glob', found));
});

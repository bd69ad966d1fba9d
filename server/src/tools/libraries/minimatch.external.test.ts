import { libraryOracle } from '#test/support/library-oracle.js';
import { agrees } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';

describe('oracle: the dialect minimatch', () => {
  const tools = needsTools('libraries');

  agrees(
    'with its default options',
    libraryOracle('minimatch', (patterns, { paths }) =>
      patterns.flatMap((pattern) => tools.require('minimatch').match(paths, pattern)),
    ),
  );
});

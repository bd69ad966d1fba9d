import { libraryOracle } from '#test/support/library-oracle.js';
import { agrees } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';

describe('oracle: the dialect picomatch', () => {
  const tools = needsTools('libraries');

  agrees(
    'with its default options',
    libraryOracle('picomatch', (patterns, { paths }) => {
      const matches = tools.require('picomatch')(patterns);
      return paths.filter((path) => matches(path));
    }),
  );
});

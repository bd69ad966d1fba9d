import { libraryOracle } from '#test/support/library-oracle.js';
import { agrees } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';

describe('oracle: the dialect tinyglobby', () => {
  const tools = needsTools('libraries');

  agrees(
    'with its default options',
    libraryOracle('tinyglobby', (patterns, { root }) =>
      tools.require('tinyglobby').globSync(patterns, { cwd: root }),
    ),
  );
});

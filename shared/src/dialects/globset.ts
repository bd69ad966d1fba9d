import { defineDialect } from './dialect.js';

/** The globset crate, with `literal_separator`. It turns a pattern into a regex over bytes. */
export const globset = defineDialect({
  name: 'globset',
  unit: 'byte',
  trailingBackslash: 'rejected',
  brackets: { backslash: 'literal', matchesSlash: true, reversedRange: 'rejected' },
  braces: { unclosed: 'rejected', skipsBrackets: true },
});

import { defineDialect, noGlobstar } from './dialect.js';

/** glob(7) as written. Where that leaves a case open, this follows glibc. */
export const posix = defineDialect({
  name: 'posix',
  tool: 'POSIX',
  wildcardsMatchLeadingDot: false,
  trailingBackslash: 'never-matches',
  globstar: noGlobstar,
  brackets: {
    undefinedNegation: '^',
    backslash: 'literal',
    slash: 'splits',
    ranges: 'collation',
    classes: 'locale',
    collating: 'locale',
  },
  expansion: { noMatch: 'keeps', findsDotEntries: true },
});

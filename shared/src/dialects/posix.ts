import { defineDialect, forStrings, noGlobstar, vary } from '../syntax/dialect.js';

/** glob(7) as written. Where that leaves a case open, this follows glibc. */
export const posix = defineDialect({
  name: 'posix',
  tool: 'POSIX',
  followsLocale: true,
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
    characterNames: 'accented',
  },
  expansion: { noMatch: 'keeps', findsDotEntries: true },
});

/** GNU find hands its patterns to glibc's fnmatch(3), with no flags. */
export const find = defineDialect(
  {
    name: 'find',
    brackets: { undefinedNegation: undefined, backslash: 'escape', characterNames: undefined },
  },
  forStrings(posix),
);

/** `-name` sees one name at a time. */
export const findName = vary(find, {
  wildcardsMatchSlash: false,
  brackets: { matchesSlash: false },
});

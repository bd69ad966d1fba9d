import { defineDialect } from '../syntax/dialect.js';
import { posix } from './posix.js';
import { expanding, ignoringCase, matchingDots, noExpansion } from './shell-options.js';

/** yash translates a pattern to a POSIX regex, so one bad range spoils all of it. */
export const yash = defineDialect(
  {
    name: 'yash',
    trailingBackslash: 'literal',
    brackets: {
      undefinedNegation: undefined,
      backslash: 'escape',
      reversedRange: 'never-matches',
      characterNames: undefined,
    },
    expansion: {
      noMatch: 'keeps',
      findsDotEntries: true,
      tilde: true,
      stillPattern: 'empty-brackets',
    },
    options: {
      nullglob: expanding({ noMatch: 'drops' }),
      dotglob: (dialect) => ({
        ...matchingDots(dialect),
        ...expanding({ findsDotEntries: 'even-without-a-dot' })(dialect),
      }),
      nocaseglob: ignoringCase,
      noglob: noExpansion,
    },
  },
  posix,
);

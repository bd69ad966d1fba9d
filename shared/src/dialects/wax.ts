import { defineDialect, isWholeSegment, segmentGlobstar } from './dialect.js';

/** The wax crate, which refuses what other engines read loosely. */
export const wax = defineDialect({
  name: 'wax',
  trailingBackslash: 'rejected',
  globstar: (run) => (run.count === 2 && isWholeSegment(run) ? segmentGlobstar(run) : 'rejected'),
  brackets: { negation: ['!'], closingFirst: 'rejected', unclosed: 'rejected' },
  braces: { unclosed: 'rejected', skipsBrackets: true },
});

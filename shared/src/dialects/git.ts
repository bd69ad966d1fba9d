import { defineDialect, vary, type GlobstarRule } from './dialect.js';

/**
 * Any run of stars counts as `**`. Git compares a pattern's plain prefix first and hands only the rest to
 * its matcher, so in a pattern with a slash, stars right after that prefix count as the start of a segment.
 */
const gitGlobstar: GlobstarRule = ({ before, after, rooted }) => {
  const startsSegment = before === '' || before.endsWith('/') || (!/[*?[\\]/.test(before) && (rooted || (before + after).includes('/')));
  if (!startsSegment) return 'star';
  if (after.startsWith('/')) return 'folders';
  return after === '' || after.startsWith('\\/') ? 'anything' : 'star';
};

/** Git matches bytes, and gives up on a whole pattern at the first malformed part. */
export const git = defineDialect({
  name: 'gitignore',
  tool: 'git',
  unit: 'byte',
  trailingBackslash: 'never-matches',
  globstar: gitGlobstar,
  brackets: { unclosed: 'never-matches', reversedRange: 'first', classes: 'ascii', unknownClass: 'never-matches' },
});

/** With core.ignoreCase. `[A]` and `\A` then match nothing, since the name is lowered and they are not. */
export const gitIgnoringCase = vary(git, { letterCase: 'name-lowered' });

import { defineDialect, vary, type GlobstarRule, type StarRun } from '../syntax/dialect.js';

/** Any run of stars counts as `**`. */
function globstarAfter(startsSegment: (run: StarRun) => boolean): GlobstarRule {
  return (run) => {
    if (!startsSegment(run)) return 'star';
    if (run.after.startsWith('/')) return 'folders';
    return run.after === '' || run.after.startsWith('\\/') ? 'anything' : 'star';
  };
}

function followsSlash({ before }: StarRun): boolean {
  return before === '' || before.endsWith('/');
}

/** Git matches bytes, and gives up on a whole pattern at the first malformed part. */
export const git = defineDialect({
  name: 'gitignore',
  tool: 'git',
  unit: 'byte',
  trailingBackslash: 'never-matches',
  globstar: globstarAfter(followsSlash),
  brackets: {
    unclosed: 'never-matches',
    reversedRange: 'first',
    classes: 'ascii',
    unknownClass: 'never-matches',
  },
});

/**
 * With core.ignoreCase. `[A]` and `\A` then match nothing, since the name is lowered and they are
 * not.
 */
export const gitIgnoringCase = vary(git, { letterCase: 'name-lowered' });

/**
 * Before 2.52, git compares a pattern's plain prefix first and hands only the rest to its matcher.
 * So in a pattern with a slash, stars right after that prefix count as the start of a segment.
 */
export const globstarBefore252: GlobstarRule = globstarAfter(
  (run) =>
    followsSlash(run) ||
    (!/[*?[\\]/.test(run.before) && (run.rooted || (run.before + run.after).includes('/'))),
);

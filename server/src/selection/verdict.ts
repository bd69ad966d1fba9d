import type { Entry } from '#shared/syntax/entry.js';
import { memoize } from '#shared/text/cache.js';

/**
 * A tool's last word on one path. Equal verdicts should be one object, since they are counted by
 * identity.
 */
export interface Verdict {
  /** Whether the list's plain effect holds: the path is ignored, included, owned. */
  readonly selected: boolean;
  readonly decider?: Entry;
  /** What happens to the path and why, when no line decides: "tracked by git", "always packed". */
  readonly reason?: string;
  /**
   * The verdict as one entry sees it, where entries compete only in part, as for one attribute of
   * several.
   */
  seenBy?(entry: Entry): Verdict;
}

export const UNDECIDED: Verdict = { selected: false };
export const SELECTED: Verdict = { selected: true };

const decided = memoize((decider: Entry): Verdict => {
  if (decider.reason === undefined) return { selected: !decider.negated, decider };
  return decider.negated ? UNDECIDED : { selected: true, reason: decider.reason };
});

/** The verdict when this entry has the last word. */
export function verdictOf(decider: Entry | undefined): Verdict {
  return decider ? decided(decider) : UNDECIDED;
}

const shared = memoize((decider: Entry): Verdict => ({
  ...decided(decider),
  seenBy: (entry) => decided(entry.negated ? decider : entry),
}));

/**
 * The same where any match is enough, so that entries which select one path do not overrule one
 * another.
 */
export function sharedVerdictOf(decider: Entry | undefined): Verdict {
  return !decider || decider.negated || decider.reason ? verdictOf(decider) : shared(decider);
}

/** A verdict of one list as it counts in a list with the opposite effect. */
export const opposite: (verdict: Verdict) => Verdict = memoize((verdict) => ({
  selected: !verdict.selected,
  decider: verdict.decider,
  reason: verdict.reason,
}));

// Verdicts for tools that select by one list, in which any match is enough, and take away by a second.
import { verdictOf } from '#server/selection/list.js';
import type { Verdict } from '#server/selection/pattern-list.js';
import type { Entry } from '#shared/syntax/entry.js';

function byEntry(make: (decider: Entry) => Verdict): (decider: Entry) => Verdict {
  const verdicts = new WeakMap<Entry, Verdict>();
  return (decider) => {
    let verdict = verdicts.get(decider);
    if (!verdict) verdicts.set(decider, (verdict = make(decider)));
    return verdict;
  };
}

/** Entries that select the same path do not overrule one another. */
export const decidedBy = byEntry((decider) =>
  decider.negated ? verdictOf(decider) : { selected: true, decider, seenBy: (entry) => verdictOf(entry.negated ? decider : entry) },
);

export const excludedBy = byEntry((decider) => ({ selected: false, decider }));

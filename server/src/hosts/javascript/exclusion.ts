import type { Entry } from '../../../../shared/src/syntax/entry.js';
import type { Verdict } from '../host.js';

const verdicts = new WeakMap<Entry, Verdict>();

/** The verdict on what one list selects and an entry of a second list, such as `exclude`, takes away. */
export function excludedBy(decider: Entry): Verdict {
  let verdict = verdicts.get(decider);
  if (!verdict) verdicts.set(decider, (verdict = { selected: false, decider }));
  return verdict;
}

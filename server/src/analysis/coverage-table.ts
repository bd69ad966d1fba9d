// Which entries of a list cover which. The table outlives an edit, so that only the changed lines are proved again.
import { areDisjoint, covers, matchersOf, sampleOf, type Comparison, type Sample } from '../../../shared/src/matching/coverage.js';
import { ListMatcher, matcherOf } from '../../../shared/src/matching/list-matcher.js';
import type { Entry } from '../../../shared/src/syntax/entry.js';
import { entryKey } from './entry-key.js';
import type { Work } from './pace.js';

interface Row {
  /** Missing for an entry that is not known to match anything. Nothing is claimed of it. */
  readonly sample: Sample | undefined;
  /** The keys of the other entries that match the sample, each with the proof's result once it is needed. */
  readonly candidates: Map<string, boolean | undefined>;
}

export class CoverageTable {
  private rows = new Map<string, Row>();
  private readonly disjoint = new Map<string, boolean>();

  constructor(readonly comparison: Comparison) {}

  /** Brings the table up to date, and returns for each entry the others that match all that it does. */
  *update(entries: readonly Entry[]): Work<Map<Entry, Entry[]>> {
    const { comparison } = this;
    const keys = new Map(entries.map((entry) => [entry, entryKey(entry)]));
    const byKey = new Map<string, Entry[]>();
    for (const [entry, key] of keys) if (!byKey.get(key)?.push(entry)) byKey.set(key, [entry]);

    // The work may be abandoned at any pause, so the old rows are replaced only at the end.
    const old = this.rows;
    const rows = new Map<string, Row>();
    const added = [...byKey].flatMap(([key, [entry]]) => (old.has(key) ? [] : entry!));
    const newcomers = added.length > 0 && added.length < byKey.size ? new ListMatcher(added) : undefined;
    const result = new Map<Entry, Entry[]>();
    for (const [key, same] of byKey) {
      const entry = same[0]!;
      let row = old.get(key);
      if (!row) {
        const sample = sampleOf(entry, comparison);
        const found = matchersOf(matcherOf(entries), sample, comparison);
        row = { sample: found.includes(entry) ? sample : undefined, candidates: new Map(found.map((other) => [keys.get(other)!, undefined])) };
        yield;
      } else if (newcomers && row.sample) for (const other of matchersOf(newcomers, row.sample, comparison)) row.candidates.set(keys.get(other)!, undefined);
      rows.set(key, row);
      if (!row.sample) continue;

      const wider: Entry[] = [];
      for (const [otherKey, proved] of row.candidates) {
        const others = otherKey === key ? undefined : byKey.get(otherKey);
        if (!others) continue;
        if (proved === undefined) {
          row.candidates.set(otherKey, covers(others[0]!, entry, comparison));
          yield;
        }
        if (row.candidates.get(otherKey)) wider.push(...others.slice(0, 1), ...others.slice(1).slice(-1));
      }
      if (wider.length + same.length > 1) for (const [at, one] of same.entries()) result.set(one, [...wider, ...[same[at - 1], same[at + 1]].filter((twin) => twin !== undefined)]);
    }
    this.rows = rows;
    return result;
  }

  areDisjoint(first: Entry, second: Entry): boolean {
    const key = `${entryKey(first)}\0${entryKey(second)}`;
    if (this.disjoint.size > 10_000) this.disjoint.clear();
    if (!this.disjoint.has(key)) this.disjoint.set(key, areDisjoint(first, second, this.comparison));
    return this.disjoint.get(key)!;
  }
}

// A file's fate is what holds of it under one list or outcome. This finds the matches whose fate
// differs between two versions, for an unsaved edit and for a branch alike.
import type { Effect } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { getOrCreate } from '#shared/text/cache.js';
import type { Work } from '#shared/text/work.js';
import { MatchSet, overrule, type Group, type Mark } from '../scan/match-set.js';
import { CascadeVerdict } from '../selection/cascade.js';
import type { Outcome, PatternList } from '../selection/pattern-list.js';
import type { Verdict } from '../selection/verdict.js';

/** One thing that holds of a file. */
export interface Fact {
  /** Equal for facts that mean the same. */
  readonly id: string;
  /** Fits "It is …": "ignored", "owned by @team". */
  readonly state: string;
  /** Set where another verb is plainer than "is" and the state. */
  readonly predicate?: string;
  /** The owners or the setting that it gives, if it gives any. */
  readonly values?: readonly string[];
  readonly decider?: Entry;
}

export type Fate = readonly Fact[];

/** One version's matches. */
export interface Scanned {
  readonly matchSet: MatchSet;
  fateOf(mark: Mark): Fate;
}

export const NOTHING_SCANNED: Scanned = { matchSet: new MatchSet(), fateOf: () => [] };

const NO_ENTRIES: readonly Entry[] = [];
/** Git's word for an attribute that a line takes back. */
const UNSPECIFIED = 'unspecified';

export function fateInOutcome({ selected }: Outcome, verdict: Verdict): Fate {
  return verdict.selected === selected
    ? [{ id: 'include', state: 'included', decider: verdict.decider }]
    : [];
}

export function fateInList(list: PatternList, mark: Mark): Fate {
  const { verdict } = mark;
  if (!verdict.selected) return [];
  if (verdict instanceof CascadeVerdict)
    return [...verdict.settings].flatMap(([key, { value, entry }]) => {
      const id = `${key}: ${value}`;
      return value === UNSPECIFIED
        ? []
        : { id, state: `given ${id}`, values: [id], decider: entry };
    });
  const factOf = ({ id, state, predicate, values }: Effect, decider: Entry | undefined): Fact => ({
    id: values?.toSorted().join(' ') ?? id,
    state,
    predicate,
    values,
    decider,
  });
  const deciders = mark.entries.filter((entry) => !entry.negated && !overrule(mark, entry));
  // With no line of its own, a rule that the tool builds in has selected the file.
  const facts =
    deciders.length > 0
      ? deciders.map((entry) => factOf(entry.effect, entry))
      : list.entries.slice(0, 1).map(({ format }) => factOf(format.effect, verdict.decider));
  return [...new Map(facts.map((fact) => [fact.id, fact])).values()];
}

export function statesOf(fate: Fate): string {
  return fate.map(({ state }) => state).join(', ');
}

/** The facts of one fate that another lacks. */
export function onlyIn(some: Fate, others: Fate): Fate {
  return some.filter(({ id }) => !others.some((other) => other.id === id));
}

/**
 * Fills `result` with one match for each path whose fate differs. Its verdict is `selected` for a
 * gain, and its reason says what changed.
 */
export function* compareScans(before: Scanned, after: Scanned, result: MatchSet): Work {
  result.gap = before.matchSet.gap ?? after.matchSet.gap;
  result.unknown = after.matchSet.unknown ?? before.matchSet.unknown;
  const folders = new Map<string, [Group[], Group[]]>();
  [before, after].forEach(({ matchSet }, side) => {
    for (const group of matchSet.groups)
      getOrCreate(folders, group.folder, (): [Group[], Group[]] => [[], []])[side]!.push(group);
  });
  const verdicts = new Map<Mark | undefined, Map<Mark | undefined, Verdict | undefined>>();
  const verdictOn = (old: Mark | undefined, now: Mark | undefined): Verdict | undefined => {
    const known = getOrCreate(
      verdicts,
      old,
      () => new Map<Mark | undefined, Verdict | undefined>(),
    );
    if (!known.has(now))
      known.set(
        now,
        change(old ? before.fateOf(old) : [], now ? after.fateOf(now) : [], now?.verdict.decider),
      );
    return known.get(now);
  };
  for (const [folder, sides] of folders) {
    const [old, now] = sides.map(
      (groups) =>
        new Map(
          groups.flatMap(({ names, marks }) =>
            names.map((name, at) => [name, marks[at]!] as const),
          ),
        ),
    ) as [Map<string, Mark>, Map<string, Mark>];
    for (const [name, { kind }] of new Map([...old, ...now])) {
      const verdict = verdictOn(old.get(name), now.get(name));
      if (verdict) result.add(folder, name, kind, NO_ENTRIES, verdict);
    }
    yield;
  }
}

function change(old: Fate, now: Fate, decider: Entry | undefined): Verdict | undefined {
  const [gained, lost] = [onlyIn(now, old), onlyIn(old, now)];

  if (gained.length > 0) return { selected: true, decider, reason: `+ now ${statesOf(gained)}` };
  return lost.length > 0
    ? { selected: false, decider, reason: `− no longer ${statesOf(lost)}` }
    : undefined;
}

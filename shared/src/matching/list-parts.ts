// A keystroke changes one line of a long list. The automaton of the list's earlier version, with
// all the states that it has built, goes on serving the lines that are the same, and a small second
// one takes the rest.
import type { Matchable, WrittenEntry } from '../syntax/entry.js';
import { mapWork, type Work } from '../text/work.js';
import { Automaton, hashOf, isSameList } from './automaton.js';
import { entryLowering } from './entry-steps.js';
import type { Unit } from './symbols.js';
import { Terms, type Term } from './terms.js';

export interface Part {
  readonly automaton: Automaton;
  /** For each of the automaton's tags, the indexes of the entries that it stands for now. */
  readonly indexes: readonly (readonly number[] | undefined)[];
}

interface Earlier {
  readonly terms: Terms;
  readonly automaton: Automaton;
  readonly patterns: readonly (readonly Term[])[];
  readonly tagsByHash: Map<number, number>;
}

const SHORTEST_KEPT = 32;
const MAX_KEPT = 6;
const MAX_CHANGED = 24;
const PER_STEP = 64;

/** By list, the most recently used last. */
const kept = new Map<string, Earlier>();

let nothing: Part | undefined;

function unitOf(entries: readonly Matchable[]): Unit {
  return entries[0]?.pattern.dialect.unit ?? 'code-point';
}

function tagIn(earlier: Earlier, steps: readonly Term[]): number | undefined {
  const tag = earlier.tagsByHash.get(hashOf(steps));
  return tag !== undefined && isSameList(earlier.patterns[tag]!, steps) ? tag : undefined;
}

/** A part of its own for the entries at some indexes. */
export function partOf(
  entries: readonly Matchable[],
  origin: string,
  indexes: readonly number[] = [...entries.keys()],
): Part {
  const terms = new Terms();
  return {
    automaton: new Automaton(
      terms,
      indexes.map((index) => entries[index]!).map(entryLowering(origin, terms)),
      unitOf(entries),
    ),
    indexes: indexes.map((index) => [index]),
  };
}

/**
 * The parts for the entries at the `wanted` indexes. Lines are the same if they lower to the same
 * terms, so the reuse is right whatever else has changed.
 */
export function* partsOf(
  entries: readonly Matchable[],
  origin: string,
  wanted: readonly number[],
): Work<[Part, Part?]> {
  if (wanted.length === 0) return [(nothing ??= partOf([], origin))];
  const key = `${unitOf(entries)} ${(entries[0] as Partial<WrittenEntry> | undefined)?.source?.file.path}`;
  const earlier = entries.length < SHORTEST_KEPT ? undefined : kept.get(key);
  const reused = earlier && (yield* reuse(earlier, entries, origin, wanted));
  if (reused) {
    remember(key, earlier);
    return reused;
  }
  const terms = new Terms();
  const patterns = yield* mapWork(
    wanted.map((index) => entries[index]!),
    entryLowering(origin, terms),
  );
  const automaton = new Automaton(terms, patterns, unitOf(entries));
  if (entries.length >= SHORTEST_KEPT) {
    const tagsByHash = new Map<number, number>();
    for (const [tag, steps] of patterns.entries()) {
      tagsByHash.set(hashOf(steps), tag);
      if (tag % PER_STEP === 0) yield;
    }
    remember(key, { terms, automaton, patterns, tagsByHash });
  }
  return [{ automaton, indexes: wanted.map((index) => [index]) }];
}

function* reuse(
  earlier: Earlier,
  entries: readonly Matchable[],
  origin: string,
  wanted: readonly number[],
): Work<[Part, Part?] | undefined> {
  const indexes = Array<number[] | undefined>(earlier.patterns.length);
  const changed: number[] = [];
  const stepsOf = entryLowering(origin, earlier.terms);
  for (const [at, index] of wanted.entries()) {
    const tag = tagIn(earlier, stepsOf(entries[index]!));
    if (tag === undefined) changed.push(index);
    else (indexes[tag] ??= []).push(index);
    if (changed.length > MAX_CHANGED) return undefined;
    if (at % PER_STEP === 0) yield;
  }
  return [
    { automaton: earlier.automaton, indexes },
    changed.length > 0 ? partOf(entries, origin, changed) : undefined,
  ];
}

function remember(key: string, earlier: Earlier): void {
  kept.delete(key);
  kept.set(key, earlier);
  if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value!);
}

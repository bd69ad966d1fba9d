// Chooses the few matches that a hover names, so that they show how far the pattern reaches.
import { getOrCreate } from '#shared/text/cache.js';
import { commonFolder, joinPath } from '#shared/text/paths.js';
import type { Work } from '#shared/text/work.js';
import type { Group, Mark, Match, MatchSet } from '../scan/match-set.js';

/** The choice is made among so many folders, and names from so many stretches of each. */
const MAX_FOLDERS = 200;
const STRETCHES = 8;
const GROUPS_PER_STEP = 256;

interface Candidate {
  readonly match: Match;
  /** Whether it is a dot file, or lies in a dot folder that not all matches share. */
  readonly hidden: boolean;
  /** The first folder below the one that holds all matches. */
  readonly top: string;
  readonly depth: number;
  readonly ending: string;
}

/**
 * Up to `most` matches that differ in folder, ending and depth, with dot files last. The order in
 * which folders were walked makes no difference.
 */
export function* spreadSamples(
  matchSet: MatchSet,
  marks: readonly Mark[],
  most: number,
): Work<Match[]> {
  const wanted = new Set(marks);
  const groups: Group[] = [];
  let common: string | undefined;
  // A walk that is still running adds groups meanwhile.
  for (const [at, group] of [...matchSet.groups].entries()) {
    if (at % GROUPS_PER_STEP === 0) yield;
    if (!group.marks.some((mark) => wanted.has(mark))) continue;
    groups.push(group);
    const { folder } = group;
    if (common === undefined) common = folder;
    else if (folder !== common && !folder.startsWith(`${common}/`))
      common = commonFolder(common, folder);
  }
  const start = common ? joinPath(common, '').length : 0;
  const candidates: Candidate[] = [];
  const some = groups.length > MAX_FOLDERS ? yield* someGroups(groups, start, most) : groups;
  for (const group of some) {
    candidates.push(...candidatesIn(group, wanted, start, most));
    yield;
  }
  return mostVaried(candidates, most);
}

function placeOf(folder: string, start: number): Omit<Candidate, 'match' | 'ending'> {
  const names = folder.length > start ? folder.slice(start).split('/') : [];
  return {
    hidden: names.some((name) => name.startsWith('.')),
    top: names[0] ?? '',
    depth: names.length,
  };
}

/** A few folders from each depth of each top folder, so that a huge one hides no other. */
function* someGroups(
  groups: readonly Group[],
  start: number,
  most: number,
): Work<readonly Group[]> {
  const byPlace = new Map<string, { group: Group; rank: number }[]>();
  for (const [at, group] of groups.entries()) {
    if (at % GROUPS_PER_STEP === 0) yield;
    const { hidden, top, depth } = placeOf(group.folder, start);
    const kept = getOrCreate(byPlace, `${top}/${depth}/${hidden}`, () => []);
    const rank = hashOf(group.folder.slice(start) + group.names[0]!);
    if (kept.length === most && rank >= kept.at(-1)!.rank) continue;
    kept.push({ group, rank });
    kept.sort((a, b) => a.rank - b.rank).splice(most);
  }
  const all = [...byPlace.keys()].sort().flatMap((place) => byPlace.get(place)!);
  return thinned(all, MAX_FOLDERS).map(({ group }) => group);
}

/** FNV-1a. Folders that are next to one another by name lie far apart in its order. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  return hash;
}

function candidatesIn(
  { folder, names, marks }: Group,
  wanted: ReadonlySet<Mark>,
  start: number,
  most: number,
): Candidate[] {
  const place = placeOf(folder, start);
  const indexes: number[] = [];
  const length = Math.ceil(marks.length / STRETCHES);
  for (let from = 0; from < marks.length; from += length) {
    const full = indexes.length + most;
    for (let at = from; at < from + length && indexes.length < full; at++)
      if (wanted.has(marks[at]!)) indexes.push(at);
  }
  return indexes.map((at) => {
    const name = names[at]!;
    const path = folder === '' ? name : joinPath(folder, name);
    return {
      ...place,
      match: { folder, name, path, mark: marks[at]! },
      hidden: place.hidden || name.startsWith('.'),
      ending: /(?<=.)\.[^.]*$/.exec(name)?.[0] ?? '',
    };
  });
}

/** At most so many items, at even distances. */
function thinned<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, at) => items[Math.floor((at * items.length) / most)]!);
}

function likeness(a: Candidate, b: Candidate): number {
  return (
    4 * Number(a.top === b.top) +
    3 * Number(a.ending === b.ending) +
    2 * Number(a.match.folder === b.match.folder) +
    Number(a.depth === b.depth)
  );
}

/** Takes the one least like those taken, again and again. The commoner ending wins a tie. */
function mostVaried(candidates: readonly Candidate[], most: number): Match[] {
  const byEnding = new Map<string, number>();
  for (const { ending } of candidates) byEnding.set(ending, (byEnding.get(ending) ?? 0) + 1);
  const left = new Set(candidates.map((candidate) => ({ ...candidate, penalty: 0 })));
  const isBefore = <T extends Candidate & { penalty: number }>(a: T, b: T): boolean =>
    (Number(a.hidden) - Number(b.hidden) ||
      a.penalty - b.penalty ||
      byEnding.get(b.ending)! - byEnding.get(a.ending)! ||
      a.depth - b.depth ||
      (a.match.path < b.match.path ? -1 : 1)) < 0;
  const chosen: Match[] = [];
  while (chosen.length < most && left.size > 0) {
    const best = [...left].reduce((a, b) => (isBefore(a, b) ? a : b));
    chosen.push(best.match);
    left.delete(best);
    for (const other of left) other.penalty += likeness(best, other);
  }
  return chosen;
}

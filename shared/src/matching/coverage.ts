// Proofs about the entries of a list, for every possible path.
import { likelyPath } from '../explain/examples.js';
import { relativePath } from '../paths.js';
import type { Entry } from '../syntax/entry.js';
import type { State } from './automaton.js';
import { ListMatcher, matcherOf, type Cursor, type EntrySet } from './list-matcher.js';
import { alphabetOf, search } from './search.js';

/**
 * How entries are compared. `files`: by the files that they match or cover. `folders`: by the folders that they
 * match. `paths`: by the files and the folders that they match themselves, where each level is decided in turn.
 */
export type Comparison = 'files' | 'folders' | 'paths';

function alphabetFor({ main, entries }: ListMatcher): string[] {
  return alphabetOf([main.automaton], entries.map(({ source, base }) => source.text + base).join(''));
}

/** Whether there is a path at which `test` holds of the two entries' answers. Nothing means that it is not known. */
function exists(first: Entry, second: Entry, comparison: Comparison, test: (first: boolean, second: boolean) => boolean): boolean | undefined {
  const matcher = new ListMatcher([first, second]);
  const bits = ({ tags }: EntrySet): number => tags.reduce((sum, tag) => sum | (1 << tag), 0);
  const holds = (found: number): boolean => test((found & 1) > 0, (found & 2) > 0);
  const result = search({
    automata: [matcher.main.automaton],
    alphabet: alphabetFor(matcher),
    paths: true,
    note: { start: 0, atFolder: ([state], covered) => (comparison === 'files' ? covered | bits(matcher.main.folderSet(state!).covering) : 0) },
    wanted: ([state], covered) => (comparison !== 'folders' && holds(covered | bits(matcher.main.fileSet(state!)))) || (comparison !== 'files' && holds(bits(matcher.main.folderSet(state!)))),
  });
  return result === 'unknown' ? undefined : result !== 'none';
}

export function covers(wider: Entry, narrower: Entry, comparison: Comparison): boolean {
  return exists(narrower, wider, comparison, (narrow, wide) => narrow && !wide) === false;
}

export function areDisjoint(first: Entry, second: Entry, comparison: Comparison): boolean {
  return exists(first, second, comparison, (one, other) => one && other) === false;
}

/** A path that an entry is likely to match, in the form that the comparison looks at. */
export interface Sample {
  readonly base: string;
  readonly names: readonly string[];
  readonly folder: boolean;
}

export function sampleOf(entry: Entry, comparison: Comparison): Sample {
  const names = likelyPath(entry).split('/');
  const base = entry.starts?.folders[0] ?? entry.base;
  if (comparison === 'files' && entry.foldersOnly) return { base, names: [...names, 'x'], folder: false };
  return { base, names, folder: comparison === 'folders' || entry.foldersOnly };
}

/** The entries of a list that match a sample. Only these can cover the entry that it came from. */
export function matchersOf(matcher: ListMatcher, { base, names, folder }: Sample, comparison: Comparison): readonly Entry[] {
  let cursor: Cursor = matcher.cursorAt(base);
  for (let at = 0; at < names.length - 1 && !cursor.dead; at++) cursor = cursor.enter(names[at]!);
  const name = names.at(-1)!;
  return (folder ? cursor.enter(name).own : comparison === 'files' ? cursor.reach(name) : cursor.match(name)).entries;
}

/** The folders on the way to an entry's sample that the list excludes, each with the entry that does so. */
export function excludedFolders(entries: readonly Entry[], entry: Entry): { readonly names: readonly string[]; readonly by: Entry }[] {
  const { names } = sampleOf(entry, 'paths');
  let cursor = matcherOf(entries).cursorAt(entry.base);
  return names.slice(0, -1).flatMap((name, at) => {
    const by = (cursor = cursor.enter(name)).own.last;
    return by?.covers && !by.negated ? { names: names.slice(0, at + 1), by } : [];
  });
}

/** Whether every path that an entry matches lies under a folder that its list excludes. */
export function isAlwaysExcluded(entries: readonly Entry[], entry: Entry): boolean {
  const matcher = new ListMatcher(entries);
  const alone = new ListMatcher([entry]);
  if (relativePath(matcher.origin!, entry.base) !== '') return false;
  const excludes = (state: State): boolean => {
    const by = matcher.main.folderSet(state).last;
    return by !== undefined && by.covers && !by.negated;
  };
  const automata = [alone.main.automaton, matcher.main.automaton];
  const result = search({
    automata,
    alphabet: alphabetOf(automata, entries.map(({ source }) => source.text).join('')),
    paths: true,
    note: { start: false, atFolder: ([, state]) => excludes(state!) },
    wanted: ([own]) => own!.tags.length > 0,
    hopeless: ([own], excluded) => excluded || own!.dead,
  });
  return result === 'none';
}

// Says which entries of a list match a path. Which of them wins is the selection's business.
import type { Entry, Matchable } from '../syntax/entry.js';
import { getOrCreate } from '../text/cache.js';
import { commonFolder, isWithin, namesBetween } from '../text/paths.js';
import { Job, type Work } from '../text/work.js';
import type { Automaton, State } from './automaton.js';
import { partOf, partsOf, type Part } from './list-parts.js';
import { Lookup, type TrieNode } from './lookup.js';
import { SLASH } from './symbols.js';

/**
 * Some entries of one list, in the list's order. Equal sets are one object, so they can key a
 * cache.
 */
export class EntrySet<T extends Matchable = Entry> {
  readonly entries: readonly T[];
  readonly last: T | undefined;
  private unions: Map<EntrySet<T>, EntrySet<T>> | undefined = undefined;
  private coveringPart: EntrySet<T> | undefined = undefined;

  constructor(
    private readonly matcher: ListMatcher<T>,
    /** Their indexes in the list. */
    readonly tags: readonly number[],
  ) {
    this.entries = tags.map((tag) => matcher.entries[tag]!);
    this.last = this.entries.at(-1);
  }

  union(other: EntrySet<T>): EntrySet<T> {
    if (!other.last) return this;
    if (!this.last) return other;
    let union = this.unions?.get(other);
    if (!union)
      (this.unions ??= new Map()).set(
        other,
        (union = this.matcher.setOf([...new Set([...this.tags, ...other.tags])])),
      );
    return union;
  }

  /** The entries that take a matched folder's contents. */
  get covering(): EntrySet<T> {
    return (this.coveringPart ??= this.filter(({ covers }) => covers));
  }

  filter(test: (entry: T) => boolean): EntrySet<T> {
    return this.entries.every(test)
      ? this
      : this.matcher.setOf(this.tags.filter((tag) => test(this.matcher.entries[tag]!)));
  }
}

/** One automaton of a list, with what its states mean for that list. */
export class Reader<T extends Matchable = Entry> {
  readonly automaton: Automaton;
  private readonly fileSets = new Map<readonly number[], EntrySet<T>>();
  private readonly folderSets = new Map<readonly number[], EntrySet<T>>();

  constructor(
    private readonly matcher: ListMatcher<T>,
    private readonly part: Part,
  ) {
    this.automaton = part.automaton;
  }

  fileSet({ tags }: State): EntrySet<T> {
    return tags.length === 0
      ? this.matcher.none
      : (this.fileSets.get(tags) ?? this.learn(tags, false));
  }

  folderSet({ tags }: State): EntrySet<T> {
    return tags.length === 0
      ? this.matcher.none
      : (this.folderSets.get(tags) ?? this.learn(tags, true));
  }

  private learn(tags: readonly number[], isFolder: boolean): EntrySet<T> {
    const indexes: number[] = [];
    for (const tag of tags)
      for (const index of this.part.indexes[tag] ?? [])
        if (isFolder || !this.matcher.entries[index]!.foldersOnly) indexes.push(index);
    const set = this.matcher.setOf(indexes);
    (isFolder ? this.folderSets : this.fileSets).set(tags, set);
    return set;
  }
}

/**
 * A place in the tree, inside one folder. It carries the automaton's state, so each name is read
 * once.
 */
export class Cursor<T extends Matchable = Entry> {
  constructor(
    private readonly matcher: ListMatcher<T>,
    private readonly state: State,
    /** The state of the matcher's `extra` automaton, while that can still match. */
    private readonly extraState: State | undefined,
    /** This folder in the matcher's table, while an anchored entry there looks into it. */
    private readonly place: TrieNode | undefined,
    /** The entries that match this folder itself. */
    readonly own: EntrySet<T>,
    /** The entries that cover this folder's contents, by matching it or a folder above. */
    readonly covering: EntrySet<T>,
  ) {}

  /** No entry matches any name below. Entries may still cover them. */
  get dead(): boolean {
    return this.state.dead && !this.extraState && !this.place && !this.matcher.anywhere;
  }

  /** The entries that match a file here by its own path. */
  match(name: string): EntrySet<T> {
    const { matcher, state, place } = this;
    const { main, extra, anywhere } = matcher;
    let found = state.dead ? matcher.none : main.fileSet(main.automaton.read(state, name));
    if (anywhere) found = matcher.lookUp(anywhere, name, false, found);
    if (place) found = matcher.lookUp(place, name, false, found);
    return this.extraState
      ? found.union(extra!.fileSet(extra!.automaton.read(this.extraState, name)))
      : found;
  }

  /** The entries that match a file here, or cover it. */
  reach(name: string): EntrySet<T> {
    return this.covering.union(this.match(name));
  }

  enter(name: string): Cursor<T> {
    const { matcher, place } = this;
    const { main, extra, anywhere } = matcher;
    const state = main.automaton.read(this.state, name);
    const extraState = this.extraState && extra!.automaton.read(this.extraState, name);
    let own = extraState
      ? main.folderSet(state).union(extra!.folderSet(extraState))
      : main.folderSet(state);
    if (anywhere) own = matcher.lookUp(anywhere, name, true, own);
    if (place) own = matcher.lookUp(place, name, true, own);
    const inner = place?.names?.get(name);
    const extraInside = extraState && extra!.automaton.step(extraState, SLASH);
    return new Cursor(
      this.matcher,
      state.dead ? state : main.automaton.step(state, SLASH),
      extraInside?.dead ? undefined : extraInside,
      inner?.isOpen ? inner : undefined,
      own,
      this.covering.union(own.covering),
    );
  }
}

export class ListMatcher<T extends Matchable = Entry> {
  /** The folder that paths are read from: the nearest one that holds every entry's base. */
  readonly origin: string | undefined;
  readonly main: Reader<T>;
  /** For the entries that have changed since `main` was built. */
  readonly extra: Reader<T> | undefined;
  /** The plain names and endings that hold in every folder, if there are any. */
  readonly anywhere: TrieNode | undefined;
  readonly none: EntrySet<T>;
  private readonly sets = new Map<string, EntrySet<T>>();
  /** By the indexes of a place or an ending, its entries for a file and for a folder. */
  private readonly tableSets = new Map<readonly number[], readonly [EntrySet<T>, EntrySet<T>]>();
  private readonly top: Cursor<T>;

  /** Without `parts`, `main` has every entry, and an entry's tag is its index. */
  constructor(
    readonly entries: readonly T[],
    parts?: [Part, Part?],
    lookup?: Lookup,
  ) {
    this.origin = originOf(entries);
    const [main, extra] = parts ?? [partOf(entries, this.origin ?? '/')];
    this.none = this.setOf([]);
    this.main = new Reader(this, main);
    this.extra = extra && new Reader(this, extra);
    this.anywhere = lookup?.anywhere.isOpen ? lookup.anywhere : undefined;
    const top = lookup?.top.isOpen ? lookup.top : undefined;
    // A lazy choice among no patterns does not look dead until it has read something.
    const start =
      main.indexes.length > 0
        ? main.automaton.start
        : main.automaton.step(main.automaton.start, SLASH);
    this.top = new Cursor(this, start, extra?.automaton.start, top, this.none, this.none);
  }

  /** Adds to `found` the entries that the table has for a name in a place. */
  lookUp(node: TrieNode, name: string, isFolder: boolean, found: EntrySet<T>): EntrySet<T> {
    const { endings } = node;
    const named = node.names?.get(name)?.indexes;
    let all = named?.length ? found.union(this.tableSet(named, isFolder)) : found;
    const code = name.charCodeAt(name.length - 1);
    const alike = endings && code < endings.length ? endings[code] : undefined;
    if (alike)
      for (const { text, indexes } of alike)
        if (
          name.charCodeAt(name.length - text.length) === text.charCodeAt(0) &&
          name.endsWith(text)
        )
          all = all.union(this.tableSet(indexes, isFolder));
    return all;
  }

  private tableSet(indexes: readonly number[], isFolder: boolean): EntrySet<T> {
    let sets = this.tableSets.get(indexes);
    if (!sets) {
      const all = this.setOf([...indexes]);
      this.tableSets.set(indexes, (sets = [all.filter(({ foldersOnly }) => !foldersOnly), all]));
    }
    return sets[isFolder ? 1 : 0];
  }

  /** The cursor inside a folder, which may lie above the origin or beside it. */
  cursorAt(folder: string): Cursor<T> {
    const { origin = folder } = this;
    if (folder === origin) return this.top;
    if (isWithin(origin, folder))
      return namesBetween(origin, folder).reduce((cursor, name) => cursor.enter(name), this.top);
    return new Approach(this, isWithin(folder, origin) ? namesBetween(folder, origin) : undefined);
  }

  /** The entries that match or cover a file, given by its path from the origin. */
  reach(path: string): EntrySet<T> {
    const names = path.split('/');
    const name = names.pop()!;
    return names.reduce((cursor, folder) => cursor.enter(folder), this.top).reach(name);
  }

  /** It takes the array over. */
  setOf(indexes: number[]): EntrySet<T> {
    if (indexes.length > 1) indexes.sort((a, b) => a - b);
    const key = indexes.join();
    let set = this.sets.get(key);
    if (!set) this.sets.set(key, (set = new EntrySet(this, indexes)));
    return set;
  }
}

/** A cursor that has not reached the origin yet. `way` is `undefined` if it never will. */
class Approach<T extends Matchable> extends Cursor<T> {
  constructor(
    private readonly list: ListMatcher<T>,
    private readonly way: readonly string[] | undefined,
  ) {
    super(list, list.main.automaton.start, undefined, undefined, list.none, list.none);
  }

  override get dead(): boolean {
    return !this.way;
  }

  override match(): EntrySet<T> {
    return this.own;
  }

  override enter(name: string): Cursor<T> {
    if (this.way?.[0] !== name) return new Approach(this.list, undefined);
    return this.way.length === 1
      ? this.list.cursorAt(this.list.origin!)
      : new Approach(this.list, this.way.slice(1));
  }
}

function originOf(entries: readonly Matchable[]): string | undefined {
  let origin = entries[0]?.base;
  for (const { base } of entries) if (base !== origin) origin = commonFolder(origin!, base);
  return origin;
}

const ENTRIES_PER_STEP = 256;
const SMALL_AUTOMATON = 32;
const LONG_LIST = 2000;

function* compile<T extends Matchable>(entries: readonly T[]): Work<ListMatcher<T>> {
  const origin = originOf(entries) ?? '/';
  const lookup = new Lookup();
  const others: number[] = [];
  for (let index = 0; index < entries.length; index++) {
    if (!lookup.add(entries[index]!, index, origin)) others.push(index);
    if (index % ENTRIES_PER_STEP === 0) yield;
  }
  // A large automaton reads nearly every name to its end, and a table beside it only adds to that.
  // In a very long list the table still pays, since each state takes long to build.
  if (others.length > Math.max(SMALL_AUTOMATON, entries.length / 5) && entries.length < LONG_LIST)
    return new ListMatcher(entries, yield* partsOf(entries, origin, [...entries.keys()]));
  return new ListMatcher(entries, yield* partsOf(entries, origin, others), lookup);
}

const jobs = new WeakMap<readonly Matchable[], Job<unknown>>();

/**
 * Builds the matcher of a list. It lives as long as the array does, so that its states serve every
 * walk.
 */
export function compileList<T extends Matchable>(entries: readonly T[]): Job<ListMatcher<T>> {
  return getOrCreate(jobs, entries, () => new Job(compile(entries))) as Job<ListMatcher<T>>;
}

export function matcherOf<T extends Matchable>(entries: readonly T[]): ListMatcher<T> {
  return compileList(entries).now();
}

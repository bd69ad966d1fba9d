// Says which entries of a list match a path. Which of them wins is the host's business.
import type { Entry } from '../syntax/entry.js';
import { commonFolder, isWithin, namesBetween } from '../text/paths.js';
import type { Automaton, State } from './automaton.js';
import { partOf, partsOf, type Part } from './list-parts.js';
import { SLASH } from './symbols.js';

/** Some entries of one list, in the list's order. Equal sets are one object, so they can key a cache. */
export class EntrySet {
  readonly entries: readonly Entry[];
  readonly last: Entry | undefined;
  private unions: Map<EntrySet, EntrySet> | undefined = undefined;
  private coveringPart: EntrySet | undefined = undefined;

  constructor(
    private readonly matcher: ListMatcher,
    /** Their indexes in the list. */
    readonly tags: readonly number[],
  ) {
    this.entries = tags.map((tag) => matcher.entries[tag]!);
    this.last = this.entries.at(-1);
  }

  union(other: EntrySet): EntrySet {
    if (!other.last) return this;
    if (!this.last) return other;
    let union = this.unions?.get(other);
    if (!union)
      (this.unions ??= new Map()).set(
        other,
        (union = this.matcher.setOf([...this.tags, ...other.tags.filter((tag) => !this.tags.includes(tag))])),
      );
    return union;
  }

  /** The entries that take a matched folder's contents. */
  get covering(): EntrySet {
    return (this.coveringPart ??= this.filter(({ covers }) => covers));
  }

  filter(test: (entry: Entry) => boolean): EntrySet {
    return this.entries.every(test) ? this : this.matcher.setOf(this.tags.filter((tag) => test(this.matcher.entries[tag]!)));
  }
}

/** One automaton of a list, with what its states mean for that list. */
export class Reader {
  readonly automaton: Automaton;
  private lastTags: readonly number[] | undefined = undefined;
  private lastSet: EntrySet | undefined = undefined;
  private readonly fileSets = new Map<readonly number[], EntrySet>();
  private readonly folderSets = new Map<readonly number[], EntrySet>();

  constructor(
    private readonly matcher: ListMatcher,
    private readonly part: Part,
  ) {
    this.automaton = part.automaton;
  }

  fileSet({ tags }: State): EntrySet {
    if (tags.length === 0) return this.matcher.none;
    if (tags !== this.lastTags) this.lastSet = this.fileSets.get((this.lastTags = tags)) ?? this.learn(tags, false);
    return this.lastSet!;
  }

  folderSet({ tags }: State): EntrySet {
    return tags.length === 0 ? this.matcher.none : (this.folderSets.get(tags) ?? this.learn(tags, true));
  }

  private learn(tags: readonly number[], isFolder: boolean): EntrySet {
    const indexes: number[] = [];
    for (const tag of tags)
      for (const index of this.part.indexes[tag] ?? []) if (isFolder || !this.matcher.entries[index]!.foldersOnly) indexes.push(index);
    const set = this.matcher.setOf(indexes);
    (isFolder ? this.folderSets : this.fileSets).set(tags, set);
    return set;
  }
}

/** A place in the tree, inside one folder. It carries the automaton's state, so each name is read once. */
export class Cursor {
  constructor(
    private readonly matcher: ListMatcher,
    private readonly state: State,
    /** The state of the matcher's `extra` automaton, while that can still match. */
    private readonly extraState: State | undefined,
    /** The entries that match this folder itself. */
    readonly own: EntrySet,
    /** The entries that cover this folder's contents, by matching it or a folder above. */
    readonly covering: EntrySet,
  ) {}

  /** No entry matches any name below. Entries may still cover them. */
  get dead(): boolean {
    return this.state.dead && !this.extraState;
  }

  /** Whether an entry can match or cover any file that lies directly here. */
  get reachesFiles(): boolean {
    const { main, extra } = this.matcher;
    return (
      this.covering.last !== undefined ||
      main.automaton.matchesNames(this.state) ||
      (this.extraState !== undefined && extra!.automaton.matchesNames(this.extraState))
    );
  }

  /** The entries that match a file here by its own path. */
  match(name: string): EntrySet {
    const { main, extra } = this.matcher;
    const found = main.fileSet(main.automaton.readLast(this.state, name));
    return this.extraState ? found.union(extra!.fileSet(extra!.automaton.readLast(this.extraState, name))) : found;
  }

  /** The entries that match a file here, or cover it. */
  reach(name: string): EntrySet {
    return this.covering.union(this.match(name));
  }

  enter(name: string): Cursor {
    // A walk and its judge enter the same folder, one right after the other.
    const { matcher } = this;
    if (matcher.lastEntered?.from !== this || matcher.lastEntered.name !== name)
      matcher.lastEntered = { from: this, name, inside: this.inside(name) };
    return matcher.lastEntered.inside;
  }

  private inside(name: string): Cursor {
    const { main, extra } = this.matcher;
    const state = main.automaton.read(this.state, name);
    const extraState = this.extraState && extra!.automaton.read(this.extraState, name);
    const own = extraState ? main.folderSet(state).union(extra!.folderSet(extraState)) : main.folderSet(state);
    const extraInside = extraState && extra!.automaton.step(extraState, SLASH);
    return new Cursor(
      this.matcher,
      main.automaton.step(state, SLASH),
      extraInside?.dead ? undefined : extraInside,
      own,
      this.covering.union(own.covering),
    );
  }
}

export class ListMatcher {
  /** The folder that paths are read from: the nearest one that holds every entry's base. */
  readonly origin: string | undefined;
  readonly main: Reader;
  /** For the entries that have changed since `main` was built. */
  readonly extra: Reader | undefined;
  readonly none: EntrySet;
  lastEntered: { readonly from: Cursor; readonly name: string; readonly inside: Cursor } | undefined = undefined;
  private readonly sets = new Map<string | number, EntrySet>();
  private readonly top: Cursor;

  /** Without `reusing`, `main` has every entry, and an entry's tag is its index. */
  constructor(
    readonly entries: readonly Entry[],
    reusing: boolean = false,
  ) {
    this.origin = entries.reduce<string | undefined>(
      (folder, { base }) => (folder === undefined || folder === base ? base : commonFolder(folder, base)),
      undefined,
    );
    const [main, extra] = reusing ? partsOf(entries, this.origin ?? '/') : [partOf(entries, this.origin ?? '/')];
    this.none = this.setOf([]);
    this.main = new Reader(this, main);
    this.extra = extra && new Reader(this, extra);
    this.top = new Cursor(this, main.automaton.start, extra?.automaton.start, this.none, this.none);
  }

  /** The cursor inside a folder, which may lie above the origin or beside it. */
  cursorAt(folder: string): Cursor {
    const { origin = folder } = this;
    if (folder === origin) return this.top;
    if (isWithin(origin, folder)) return namesBetween(origin, folder).reduce((cursor, name) => cursor.enter(name), this.top);
    return new Approach(this, isWithin(folder, origin) ? namesBetween(folder, origin) : undefined);
  }

  /** The entries that match or cover a file, given by its path from the origin. */
  reach(path: string): EntrySet {
    const names = path.split('/');
    const name = names.pop()!;
    return names.reduce((cursor, folder) => cursor.enter(folder), this.top).reach(name);
  }

  /** It takes the array over. */
  setOf(indexes: number[]): EntrySet {
    if (indexes.length > 1) indexes.sort((a, b) => a - b);
    // Up to three indexes fit in a number, which is a cheaper key than their text.
    const base = this.entries.length + 1;
    const key = indexes.length <= 3 && base < 200_000 ? indexes.reduce((sum, index) => sum * base + index + 1, 0) : indexes.join();
    let set = this.sets.get(key);
    if (!set) this.sets.set(key, (set = new EntrySet(this, indexes)));
    return set;
  }
}

/** A cursor that has not reached the origin yet. `way` is missing if it never will. */
class Approach extends Cursor {
  constructor(
    private readonly list: ListMatcher,
    private readonly way: readonly string[] | undefined,
  ) {
    super(list, list.main.automaton.start, undefined, list.none, list.none);
  }

  override get dead(): boolean {
    return !this.way;
  }

  override match(): EntrySet {
    return this.own;
  }

  override enter(name: string): Cursor {
    if (this.way?.[0] !== name) return new Approach(this.list, undefined);
    return this.way.length === 1 ? this.list.cursorAt(this.list.origin!) : new Approach(this.list, this.way.slice(1));
  }
}

const matchers = new WeakMap<readonly Entry[], ListMatcher>();

/** The matcher of a list. It lives as long as the array does, so that its states serve every walk. */
export function matcherOf(entries: readonly Entry[]): ListMatcher {
  let matcher = matchers.get(entries);
  if (!matcher) matchers.set(entries, (matcher = new ListMatcher(entries, true)));
  return matcher;
}

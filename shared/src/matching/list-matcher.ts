// Says which entries of a list match a path. Which of them wins is the host's business.
import type { Dialect } from '../dialects/dialect.js';
import { commonFolder, isWithin, namesBetween } from '../paths.js';
import type { Entry } from '../syntax/entry.js';
import type { Pattern } from '../syntax/tree.js';
import { Automaton, type State } from './automaton.js';
import { Lowering } from './lower.js';
import { SLASH } from './symbols.js';
import { Terms, type Term } from './terms.js';

/** Some entries of one list, in the list's order. Equal sets are one object, so they can key a cache. */
export class EntrySet {
  readonly entries: readonly Entry[];
  readonly last: Entry | undefined;
  private readonly unions = new Map<EntrySet, EntrySet>();
  private coveringPart: EntrySet | undefined;

  constructor(
    private readonly matcher: ListMatcher,
    readonly tags: readonly number[],
  ) {
    this.entries = tags.map((tag) => matcher.entries[tag]!);
    this.last = this.entries.at(-1);
  }

  union(other: EntrySet): EntrySet {
    if (!other.last) return this;
    if (!this.last) return other;
    let union = this.unions.get(other);
    if (!union) this.unions.set(other, (union = this.matcher.setOf([...new Set([...this.tags, ...other.tags])].sort((a, b) => a - b))));
    return union;
  }

  /** The entries that take a matched folder's contents. */
  get covering(): EntrySet {
    return (this.coveringPart ??= this.matcher.setOf(this.tags.filter((tag) => this.matcher.entries[tag]!.covers)));
  }
}

/** A place in the tree, inside one folder. It carries the automaton's state, so each name is read once. */
export class Cursor {
  constructor(
    private readonly matcher: ListMatcher,
    private readonly state: State,
    /** The entries that match this folder itself. */
    readonly own: EntrySet,
    /** The entries that cover this folder's contents, by matching it or a folder above. */
    readonly covering: EntrySet,
  ) {}

  /** No entry matches any name below. Entries may still cover them. */
  get dead(): boolean {
    return this.state.dead;
  }

  /** The entries that match a file here by its own path. */
  match(name: string): EntrySet {
    return this.matcher.fileSet(this.matcher.automaton.read(this.state, name));
  }

  /** The entries that match a file here, or cover it. */
  reach(name: string): EntrySet {
    return this.covering.union(this.match(name));
  }

  enter(name: string): Cursor {
    const { matcher } = this;
    const state = matcher.automaton.read(this.state, name);
    const own = matcher.folderSet(state);
    return new Cursor(matcher, matcher.automaton.step(state, SLASH), own, this.covering.union(own.covering));
  }
}

export class ListMatcher {
  readonly automaton: Automaton;
  /** The folder that paths are read from: the nearest one that holds every entry's base. */
  readonly origin: string | undefined;
  private readonly sets = new Map<string, EntrySet>();
  private readonly fileSets = new WeakMap<readonly number[], EntrySet>();
  private readonly folderSets = new WeakMap<readonly number[], EntrySet>();
  private readonly none: EntrySet;

  constructor(readonly entries: readonly Entry[]) {
    const origin = (this.origin = entries.reduce<string | undefined>((folder, { base }) => (folder === undefined || folder === base ? base : commonFolder(folder, base)), undefined));
    const terms = new Terms();
    const lowerings = new Map<Dialect, Lowering>();
    const patterns = entries.map((entry) => {
      const { dialect } = entry.matchedAs ?? entry.pattern;
      if (!lowerings.has(dialect)) lowerings.set(dialect, new Lowering(terms, dialect));
      return entrySteps(entry, origin!, terms, lowerings.get(dialect)!);
    });
    this.automaton = new Automaton(terms, patterns, entries[0]?.pattern.dialect.unit ?? 'code-point');
    this.none = this.setOf([]);
  }

  /** The cursor inside a folder, which may lie above the origin or beside it. */
  cursorAt(folder: string): Cursor {
    const { origin = folder, none, automaton } = this;
    if (isWithin(origin, folder)) return namesBetween(origin, folder).reduce((cursor, name) => cursor.enter(name), new Cursor(this, automaton.start, none, none));
    return new Approach(this, isWithin(folder, origin) ? namesBetween(folder, origin) : undefined, none);
  }

  /** The entries that match or cover a file, given by its path from the origin. */
  reach(path: string): EntrySet {
    const names = path.split('/');
    const name = names.pop()!;
    return names.reduce((cursor, folder) => cursor.enter(folder), this.cursorAt(this.origin ?? '/')).reach(name);
  }

  setOf(tags: readonly number[]): EntrySet {
    const key = tags.join();
    let set = this.sets.get(key);
    if (!set) this.sets.set(key, (set = new EntrySet(this, tags)));
    return set;
  }

  fileSet({ tags }: State): EntrySet {
    if (tags.length === 0) return this.none;
    let set = this.fileSets.get(tags);
    if (!set) this.fileSets.set(tags, (set = this.setOf(tags.filter((tag) => !this.entries[tag]!.foldersOnly))));
    return set;
  }

  folderSet({ tags }: State): EntrySet {
    if (tags.length === 0) return this.none;
    let set = this.folderSets.get(tags);
    if (!set) this.folderSets.set(tags, (set = this.setOf(tags)));
    return set;
  }
}

/** A cursor that has not reached the origin yet. `way` is missing if it never will. */
class Approach extends Cursor {
  constructor(
    private readonly list: ListMatcher,
    private readonly way: readonly string[] | undefined,
    none: EntrySet,
  ) {
    super(list, list.automaton.start, none, none);
  }

  override get dead(): boolean {
    return !this.way;
  }

  override match(): EntrySet {
    return this.own;
  }

  override enter(name: string): Cursor {
    if (this.way?.[0] !== name) return new Approach(this.list, undefined, this.own);
    return this.way.length === 1 ? this.list.cursorAt(this.list.origin!) : new Approach(this.list, this.way.slice(1), this.own);
  }
}

function entrySteps(entry: Entry, origin: string, terms: Terms, lowering: Lowering): Term[] {
  let steps = lowering.steps((entry.matchedAs ?? entry.pattern).nodes);
  if (entry.prefix) steps = [terms.choice(lowering.symbols(entry.prefix).reduce((rests, symbol) => terms.derive(rests, symbol), [terms.sequence(steps)]))];
  if (entry.floating && !entry.matchedAs) steps.unshift(lowering.anyFolders());
  const others = (patterns: readonly Pattern[]): Term[] => patterns.map(({ nodes, dialect }) => new Lowering(terms, dialect).term(nodes));
  if (entry.also) steps = [terms.choice([terms.sequence(steps), ...others(entry.also)])];
  if (entry.inverted) steps = [terms.except(lowering.anyPath(), terms.sequence(steps))];
  if (entry.except) steps = [terms.except(terms.sequence(steps), terms.choice(others(entry.except)))];
  const way = (from: string, to: string): Term[] => lowering.path(namesBetween(from, to).map((name) => `${name}/`).join(''));
  if (entry.starts) steps.unshift(terms.choice(entry.starts.folders.map((folder) => terms.sequence(way(entry.base, folder)))));
  return entry.base === origin ? steps : [...way(origin, entry.base), ...steps];
}

const matchers = new WeakMap<readonly Entry[], ListMatcher>();

/** The matcher of a list. It lives as long as the array does, so that its states serve every walk. */
export function matcherOf(entries: readonly Entry[]): ListMatcher {
  let matcher = matchers.get(entries);
  if (!matcher) matchers.set(entries, (matcher = new ListMatcher(entries)));
  return matcher;
}

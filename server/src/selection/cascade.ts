// Files whose entries set things, such as attributes. Every matching entry has its say, and
// entries compete only where they set the same key.
import { matcherOf, type Cursor, type EntrySet } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import type { Job, Work } from '#shared/text/work.js';
import type { Folder } from '../workspace/folder.js';
import { BaseMatcher, descend, type FolderMatcher } from './folder-matcher.js';
import { custom, type List, type Scope, type Selection } from './selection.js';
import { verdictOf, type Verdict } from './verdict.js';

export interface Setting {
  readonly value: string;
  readonly entry: Entry;
}

export type Settings = ReadonlyMap<string, Setting>;

export interface Cascade {
  /** The entries of the folder's own file. */
  listIn(place: Folder): Job<List> | undefined;
  /** What the matching entries, the strongest first, set together. */
  resolve(entries: readonly Entry[]): Settings;
  /** Of a folder's settings, the one that holds for all in it, whatever matches there. */
  handedDown?(settings: Settings): readonly [key: string, setting: Setting] | undefined;
  /** Whether the files above stop counting at this folder. */
  startsOver?(place: Folder): boolean;
}

/**
 * One object for each combination of matches. They form a tree, so that a file costs one look-up
 * for each list.
 */
export class CascadeVerdict implements Verdict {
  readonly selected: boolean;
  readonly decider: Entry | undefined;
  private readonly weaker = new Map<EntrySet, CascadeVerdict>();
  private resolved: Settings | undefined = undefined;

  constructor(
    private readonly cascade: Cascade,
    private readonly entries: readonly Entry[] = [],
    readonly inherited?: readonly [string, Setting],
  ) {
    this.decider = inherited?.[1].entry ?? entries[0];
    this.selected = this.decider !== undefined;
  }

  get settings(): Settings {
    return (this.resolved ??= new Map([
      ...this.cascade.resolve(this.entries),
      ...(this.inherited ? [this.inherited] : []),
    ]));
  }

  /** What the entries that match the path itself set, whatever a folder hands down. */
  get ownSettings(): Settings {
    return this.cascade.resolve(this.entries);
  }

  with(matches: EntrySet): CascadeVerdict {
    if (!matches.last) return this;
    let next = this.weaker.get(matches);
    if (!next) {
      const entries = [...this.entries, ...matches.entries.toReversed()];
      next = new CascadeVerdict(this.cascade, entries, this.inherited);
      this.weaker.set(matches, next);
    }
    return next;
  }

  /** An entry is overruled only once it has lost every key. */
  seenBy(entry: Entry): Verdict {
    const winners = (entry.effect.keys ?? []).flatMap((key) => this.settings.get(key)?.entry ?? []);
    return verdictOf(winners.includes(entry) ? entry : (winners[0] ?? entry));
  }
}

class CascadeMatcher extends BaseMatcher {
  private ownCursors: readonly Cursor[] | undefined = undefined;

  constructor(
    private readonly cascade: Cascade,
    private readonly place: Folder,
    /**
     * The lists that beat every file in the tree, and then those above this folder. Both have the
     * strongest first.
     */
    private readonly overriding: readonly Cursor[],
    private readonly inherited: readonly Cursor[],
    private readonly unmatched: CascadeVerdict,
  ) {
    super();
  }

  file(name: string): Verdict | undefined {
    if (name === '.git') return undefined;
    let verdict = this.unmatched;
    for (const cursor of this.cursors()) verdict = verdict.with(cursor.match(name));
    return verdict;
  }

  folder(child: Folder): FolderMatcher | undefined {
    if (child.name === '.git') return undefined;
    const { cascade, unmatched } = this;
    const cursors = this.cursors().map((cursor) => cursor.enter(child.name));
    const handed = unmatched.inherited
      ? undefined
      : cascade.handedDown?.(
          cursors.reduce((verdict, { own }) => verdict.with(own), unmatched).settings,
        );
    const overriding = cursors.splice(0, this.overriding.length);
    return new CascadeMatcher(
      cascade,
      child,
      overriding,
      cursors.filter(({ dead }) => !dead),
      handed ? new CascadeVerdict(cascade, [], handed) : unmatched,
    );
  }

  override prepare(): Work<unknown> | undefined {
    return this.ownCursors ? undefined : this.cascade.listIn(this.place)?.wait();
  }

  override isBoundary(): boolean {
    return this.cascade.startsOver?.(this.place) ?? false;
  }

  private cursors(): readonly Cursor[] {
    if (this.ownCursors) return this.ownCursors;
    const own = this.cascade.listIn(this.place)?.now();
    return (this.ownCursors = [
      ...this.overriding,
      ...(own ? [matcherOf(own).cursorAt(this.place.path)] : []),
      ...this.inherited,
    ]);
  }
}

/**
 * The lists outside the tree. `weaker` ones yield to the files in it and `overriding` ones beat
 * them.
 */
export interface OuterLists {
  /** The folder that they start from, at or above the root. */
  readonly top: string;
  readonly weaker: readonly Job<List>[];
  readonly overriding?: readonly Job<List>[];
}

/** `outer` is called only when the selection is put to work. */
export function cascading(
  cascade: Cascade,
  outer: () => OuterLists,
  ordered: readonly List[],
): Selection {
  function* start({ root, view }: Scope): Work<FolderMatcher> {
    const { top, weaker, overriding = [] } = outer();
    for (const job of [...weaker, ...overriding]) yield* job.wait();
    const cursorsOf = (jobs: readonly Job<List>[]): Cursor[] =>
      jobs.map((job) => matcherOf(job.now()).cursorAt(top));
    const matcher = new CascadeMatcher(
      cascade,
      view.folderUntracked(top),
      cursorsOf(overriding),
      cursorsOf(weaker),
      new CascadeVerdict(cascade),
    );
    return yield* descend(matcher, view, top, root);
  }
  return custom((scope) => scope.view.run(start(scope)), ordered);
}

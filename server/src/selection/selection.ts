// A selection says how a tool's lists combine. Counts, "why" and the proofs of shadowing all derive
// from it.
import { compileList, type Cursor } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import type { WorkspaceView } from '../workspace/view.js';
import { ConstantMatcher, type FolderMatcher } from './folder-matcher.js';
import type { Verdict } from './verdict.js';

export type List = readonly Entry[];

/** Where a selection is put to work. */
export interface Scope {
  /** The absolute folder that is walked. */
  readonly root: string;
  readonly view: WorkspaceView;
}

export interface Selection {
  /** The matcher inside the scope's root. */
  start(scope: Scope): FolderMatcher | Promise<FolderMatcher>;
  /** The lists that it is made of. */
  readonly lists: readonly List[];
  /**
   * Those of them whose entries combine just as their format says. Only there can an entry be
   * proved redundant or shadowed.
   */
  readonly ordered: readonly List[];
  /** Set if it sees only what is committed, and so nothing that a build makes. */
  readonly onlyCommitted?: boolean;
  /**
   * The selection whose verdicts one of its lists is counted by. For the second list of `minus`,
   * that is what it takes away.
   */
  seenFrom(list: List): Selection;
}

/**
 * A selection with a matcher of its own. Name in `ordered` only lists whose order that matcher
 * follows.
 */
export function custom(
  start: Selection['start'],
  ordered: readonly List[] = [],
  lists: readonly List[] = ordered,
): Selection {
  const selection: Selection = { start, lists, ordered, seenFrom: () => selection };
  return selection;
}

/** A selection that changes the answers of another, and leaves the order within its lists alone. */
export function wrap(
  inner: Selection,
  change: (matcher: FolderMatcher, scope: Scope) => FolderMatcher | Promise<FolderMatcher>,
  onlyCommitted: boolean | undefined = inner.onlyCommitted,
): Selection {
  return {
    onlyCommitted,
    lists: inner.lists,
    ordered: inner.ordered,
    start: async (scope) => change(await inner.start(scope), scope),
    seenFrom: (list) => wrap(inner.seenFrom(list), change, onlyCommitted),
  };
}

/**
 * The same files, with no entry called redundant or shadowed, for entries that each matter by
 * themselves.
 */
export function unordered(inner: Selection, when: boolean = true): Selection {
  return when
    ? { ...inner, ordered: [], seenFrom: (list) => unordered(inner.seenFrom(list)) }
    : inner;
}

/** Every file gets this verdict. */
export function always(verdict: Verdict): Selection {
  return custom(() => new ConstantMatcher(verdict));
}

export function hasExceptions(list: List): boolean {
  return list.some(({ negated }) => negated);
}

/** The cursor of a list in the scope's root. A long list is compiled in slices. */
export async function cursorIn(list: List, { root, view }: Scope): Promise<Cursor> {
  return (await view.run(compileList(list).wait())).cursorAt(root);
}

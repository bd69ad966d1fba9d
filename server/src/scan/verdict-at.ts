import { matcherOf } from '#shared/matching/list-matcher.js';
import { memoize } from '#shared/text/cache.js';
import { isWithin, nameOf, parentOf } from '#shared/text/paths.js';
import { ANY_NAME, SEES_NOTHING, type FolderMatcher } from '../selection/folder-matcher.js';
import type { List } from '../selection/selection.js';
import { UNDECIDED, type Verdict } from '../selection/verdict.js';
import type { Folder } from '../workspace/folder.js';
import type { WorkspaceView } from '../workspace/view.js';

/**
 * A tool's verdict on one path, which need not exist. For a folder it is the verdict on the folder
 * itself.
 */
export function verdictAt(
  matcher: FolderMatcher,
  root: string,
  path: string,
  view: WorkspaceView,
  isFolder?: boolean,
): Verdict | undefined {
  if (!isWithin(root, path) || path === root) return undefined;
  const folder = view.folderUntracked(parentOf(path));
  if (!(isFolder ?? folder.hasFolder(nameOf(path)))) {
    const above = matcherIn(folder, matcher, root, view);
    return above.isBoundary() ? undefined : above.file(nameOf(path), folder.kindOf(nameOf(path)));
  }
  const inside = matcherIn(folder.child(nameOf(path)), matcher, root, view);
  const verdict = inside.folderVerdict() ?? inside.subtreeVerdict;
  if (verdict) return verdict;
  const within = inside.file(ANY_NAME, 'file');
  const own = within?.decider && matcherOf([within.decider]);
  // An entry that matches the names inside says nothing about the folder.
  return own && !own.cursorAt(path).own.last && !own.cursorAt(parentOf(path)).covering.last
    ? UNDECIDED
    : within;
}

/** For the matcher at a root, those that it has given for the folders below. */
const descents = memoize((_view: WorkspaceView) =>
  memoize((_top: FolderMatcher) => new Map<Folder, FolderMatcher>()),
);

/** The rules ask about many paths in the same few folders, so each is entered once. */
function matcherIn(
  folder: Folder,
  top: FolderMatcher,
  root: string,
  view: WorkspaceView,
): FolderMatcher {
  const known = descents(view)(top);
  const way: Folder[] = [];
  let above = folder;
  for (; !known.has(above) && above.path.length > root.length; above = above.parent!)
    way.push(above);
  let matcher = known.get(above) ?? top;
  for (const place of way.reverse()) {
    matcher = (!matcher.isBoundary() && matcher.folder(place)) || SEES_NOTHING;
    known.set(place, matcher);
  }
  return matcher;
}

/** The entries that match a path, or that match a folder above it and take its contents. */
export function entriesReaching(entries: List, path: string, isFolder: boolean): List {
  const cursor = matcherOf(entries).cursorAt(parentOf(path));
  const name = nameOf(path);
  return (isFolder ? cursor.covering.union(cursor.enter(name).own) : cursor.reach(name)).entries;
}

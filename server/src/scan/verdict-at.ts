import { matcherOf } from '#shared/matching/list-matcher.js';
import { isWithin, nameOf, parentOf } from '#shared/text/paths.js';
import { finish } from '#shared/text/work.js';
import { ANY_NAME, descend, type FolderMatcher } from '../selection/folder-matcher.js';
import type { List } from '../selection/selection.js';
import { UNDECIDED, type Verdict } from '../selection/verdict.js';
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
    const above = finish(descend(matcher, view, root, folder.path));
    return above.isBoundary() ? undefined : above.file(nameOf(path), folder.kindOf(nameOf(path)));
  }
  const inside = finish(descend(matcher, view, root, path));
  const verdict = inside.folderVerdict() ?? inside.subtreeVerdict;
  if (verdict) return verdict;
  const within = inside.file(ANY_NAME, 'file');
  const own = within?.decider && matcherOf([within.decider]);
  // An entry that matches the names inside says nothing about the folder.
  return own && !own.cursorAt(path).own.last && !own.cursorAt(parentOf(path)).covering.last
    ? UNDECIDED
    : within;
}

/** The entries that match a path, or that match a folder above it and take its contents. */
export function entriesReaching(entries: List, path: string, isFolder: boolean): List {
  const cursor = matcherOf(entries).cursorAt(parentOf(path));
  const name = nameOf(path);
  return (isFolder ? cursor.covering.union(cursor.enter(name).own) : cursor.reach(name)).entries;
}

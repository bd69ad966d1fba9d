import { matcherOf } from '#shared/matching/list-matcher.js';
import { isWithin, nameOf, parentOf } from '#shared/text/paths.js';
import { judgeBelow, UNDECIDED } from '../selection/list.js';
import type { FolderMatcher, Verdict } from '../selection/pattern-list.js';
import type { WorkspaceView } from '../workspace/view.js';

/** A name that only a wildcard matches. */
const ANY_NAME = 'any\ufffcfile';

/** A tool's verdict on one path, which need not exist. For a folder it is the verdict on the folder itself. */
export function verdictAt(judge: FolderMatcher, root: string, path: string, view: WorkspaceView, isFolder?: boolean): Verdict | undefined {
  if (!isWithin(root, path) || path === root) return undefined;
  const folder = view.folderUntracked(parentOf(path));
  if (!(isFolder ?? folder.hasFolder(nameOf(path)))) {
    const above = judgeBelow(judge, view, root, folder.path);
    return above.isBoundary?.() ? undefined : above.file(nameOf(path), folder.kindOf(nameOf(path)));
  }
  const inside = judgeBelow(judge, view, root, path);
  const verdict = inside.folderVerdict?.() ?? inside.subtreeVerdict;
  if (verdict) return verdict;
  const within = inside.file(ANY_NAME, 'file');
  const own = within?.decider && matcherOf([within.decider]);
  // An entry that matches the names inside says nothing about the folder.
  return own && !own.cursorAt(path).own.last && !own.cursorAt(parentOf(path)).covering.last ? UNDECIDED : within;
}

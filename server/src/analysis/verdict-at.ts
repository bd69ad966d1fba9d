import { isWithin, nameOf, parentOf } from '../../../shared/src/paths.js';
import type { Judge, Verdict } from '../hosts/host.js';
import { judgeBelow } from '../hosts/list-judge.js';
import type { WorkspaceView } from '../workspace/view.js';

/** A name that only a wildcard matches. */
const ANY_NAME = 'any\ufffcfile';

/** A tool's verdict on one path, which need not exist. For a folder it is the verdict on the folder itself, or on what is in it. */
export function verdictAt(judge: Judge, root: string, path: string, view: WorkspaceView, isFolder?: boolean): Verdict | undefined {
  if (!isWithin(root, path) || path === root) return undefined;
  const folder = view.passage(parentOf(path));
  if (!(isFolder ?? folder.hasFolder(nameOf(path)))) {
    const above = judgeBelow(judge, view, root, folder.path);
    return above.sealed?.() ? undefined : above.file(nameOf(path), folder.kindOf(nameOf(path)));
  }
  const inside = judgeBelow(judge, view, root, path);
  return inside.itself?.() ?? inside.settled ?? inside.file(ANY_NAME, 'file');
}

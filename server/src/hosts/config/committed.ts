import { listJudge } from '#server/selection/list.js';
import type { Subject } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { committedJudge } from '../git/committed-judge.js';

/** A CI service sees commits and not the work tree. */
export function committedFiles(entries: readonly Entry[], format: ListFormat, root: string, view: WorkspaceView): Subject {
  return { kind: 'tree', root, judge: () => committedJudge(view, root, listJudge(entries, format, root)) };
}

import type { Entry, ListFormat } from '../../../../shared/src/syntax/entry.js';
import type { WorkspaceView } from '../../workspace/view.js';
import type { Subject } from '../host.js';
import { committedJudge } from '../git/committed-judge.js';
import { listJudge } from '../list-judge.js';

/** A CI service sees commits and not the work tree. */
export function committedFiles(entries: readonly Entry[], format: ListFormat, root: string, view: WorkspaceView): Subject {
  return { kind: 'tree', root, judge: () => committedJudge(view, root, listJudge(entries, format, root)) };
}

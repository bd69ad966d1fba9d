// A CI service sees commits and not the work tree: no ignored file, and a submodule as one path.
import { joinPath, relativePath } from '../../../../shared/src/paths.js';
import type { Entry, ListFormat } from '../../../../shared/src/syntax/entry.js';
import type { FileKind } from '../../workspace/disk.js';
import type { Folder } from '../../workspace/file-index.js';
import { repositoryOf } from '../../workspace/git/repository.js';
import { trackedFiles, type TrackedFiles } from '../../workspace/git/tracked.js';
import type { WorkspaceView } from '../../workspace/view.js';
import { gitJudge } from '../git/ignore-judge.js';
import type { Judge, Subject, Verdict } from '../host.js';
import { listJudge } from '../list-judge.js';

class CommittedJudge implements Judge {
  constructor(
    private readonly list: Judge,
    private readonly git: Judge,
    private readonly tracked: TrackedFiles,
    /** From the top of the work tree. */
    private readonly path: string,
    /** The list's verdict on this folder's own path. */
    private readonly asSubmodule: Verdict | undefined,
  ) {}

  file(name: string, kind: FileKind): Verdict | undefined {
    return this.git.file(name, kind)?.selected === false ? this.list.file(name, kind) : undefined;
  }

  folder(child: Folder): Judge | undefined {
    const git = this.git.folder(child);
    const path = this.path === '' ? child.name : joinPath(this.path, child.name);
    const list = git && (!git.settled?.selected || this.tracked.has(path)) && this.list.folder(child);
    return list ? new CommittedJudge(list, git, this.tracked, path, this.list.file(child.name, 'file')) : undefined;
  }

  /** A submodule that is not checked out is an empty folder, which only git's index tells apart. */
  sealed(): boolean {
    return this.asSubmodule !== undefined && (this.tracked.has(this.path) || this.git.sealed?.() === true);
  }

  itself(): Verdict | undefined {
    return this.sealed() ? this.asSubmodule : undefined;
  }
}

/** The files under `root` that are, or can be, in a commit. */
export function committedFiles(entries: readonly Entry[], format: ListFormat, root: string, view: WorkspaceView): Subject {
  async function judge(): Promise<Judge> {
    const repository = repositoryOf(view, root);
    const [git, tracked] = await Promise.all([gitJudge(view, root), trackedFiles(view, repository)]);
    return new CommittedJudge(listJudge(entries, format, root), git, tracked, relativePath(repository.root, root), undefined);
  }
  return { kind: 'tree', root, judge };
}

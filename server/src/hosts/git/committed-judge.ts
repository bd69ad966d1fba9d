import { relativePath } from '../../../../shared/src/paths.js';
import type { Folder } from '../../workspace/file-index.js';
import { repositoryOf } from '../../workspace/git/repository.js';
import { trackedFiles } from '../../workspace/git/tracked.js';
import type { WorkspaceView } from '../../workspace/view.js';
import { gitJudge } from './ignore-judge.js';
import type { Judge } from '../host.js';

/** Narrows a judge to what is or could be committed: no ignored file, and a submodule as one item. */
export async function committedJudge(view: WorkspaceView, root: string, judge: Judge): Promise<Judge> {
  const repository = repositoryOf(view, root);
  const { files: tracked } = await trackedFiles(view, repository);
  /** A submodule that is not checked out is an empty folder. */
  const isAbsentSubmodule = (place: Folder): boolean =>
    place.files.length + place.folders.length === 0 && tracked.has(relativePath(repository.root, place.path));

  const narrowed = (inner: Judge, git: Judge, place: Folder, above?: Judge): Judge => ({
    file: (name, kind) => (git.file(name, kind)?.selected === false ? inner.file(name, kind) : undefined),
    folder(child) {
      const inGit = git.folder(child);
      const inside = inGit && !inGit.settled?.selected ? inner.folder(child) : undefined;
      return inside && narrowed(inside, inGit!, child, inner);
    },
    sealed: () => git.sealed?.() ?? false,
    itself: () => (git.itself?.()?.selected === false || isAbsentSubmodule(place) ? above?.file(place.name, 'file') : undefined),
  });
  return narrowed(judge, await gitJudge(view, root), view.passage(root));
}

import { gitJudge } from '#server/selection/git.js';
import type { FolderMatcher } from '#server/selection/pattern-list.js';
import type { Folder } from '#server/workspace/file-index.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import { trackedFiles } from '#server/workspace/git/tracked.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { relativePath } from '#shared/text/paths.js';

/** Narrows a judge to what is or could be committed: no ignored file, and a submodule as one item. */
export async function committedJudge(view: WorkspaceView, root: string, judge: FolderMatcher): Promise<FolderMatcher> {
  const repository = repositoryOf(view, root);
  const { files: tracked } = await trackedFiles(view, repository);
  /** A submodule that is not checked out is an empty folder. */
  const isAbsentSubmodule = (place: Folder): boolean =>
    place.files.length + place.folders.length === 0 && tracked.has(relativePath(repository.root, place.path));

  const narrowed = (inner: FolderMatcher, git: FolderMatcher, place: Folder, above?: FolderMatcher): FolderMatcher => ({
    file: (name, kind) => (git.file(name, kind)?.selected === false ? inner.file(name, kind) : undefined),
    folder(child) {
      const inGit = git.folder(child);
      const inside = inGit && !inGit.subtreeVerdict?.selected ? inner.folder(child) : undefined;
      return inside && narrowed(inside, inGit!, child, inner);
    },
    isBoundary: () => git.isBoundary?.() ?? false,
    folderVerdict: () =>
      git.folderVerdict?.()?.selected === false || isAbsentSubmodule(place) ? above?.file(place.name, 'file') : undefined,
  });
  return narrowed(judge, await gitJudge(view, root), view.folderUntracked(root));
}

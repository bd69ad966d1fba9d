import { isUnfollowedLink } from '../rules/document/symlinked-file.js';
import { scanTree } from '../scan/scan.js';
import { gitIgnored } from '../selection/git.js';
import { treeOf } from '../selection/pattern-list.js';
import { claimsOnDisk } from '../tools/catalog.js';
import { infoFilesOf, repositoryOf } from '../workspace/git/repository.js';
import type { WorkspaceView } from '../workspace/view.js';

/**
 * A script with no extension is found by its shebang. Names like Makefile and LICENSE are not worth
 * opening.
 */
export const SCRIPT_NAME = /^[^.A-Z][^.]*$/;

/** The files under a folder that some tool reads and git does not ignore. */
export async function knownFiles(
  view: WorkspaceView,
  root: string,
): Promise<{ paths: string[]; gap: string | undefined }> {
  const matchSet = await scanTree(treeOf(gitIgnored, { root, view }), { selected: false }, view);
  const paths: string[] = [];
  for (const { path, folder, name, mark } of matchSet.matches()) {
    // What a symlink leads to is checked where it lies, but that git does not follow one is a
    // finding of its own.
    const isOwn =
      view.folderUntracked(folder).kindOf(name) === 'file' ||
      (isUnfollowedLink(path, view) && view.kindOf(path) === 'file');
    if (
      mark.kind === 'file' &&
      isOwn &&
      claimsOnDisk(path, view, SCRIPT_NAME.test(name)).length > 0
    )
      paths.push(path);
  }
  const repository = repositoryOf(view, root);
  if (repository.root === root) paths.push(...infoFilesOf(root, view));
  return {
    paths: paths.sort(),
    gap: matchSet.gap ?? view.unknowns.find(({ scope }) => scope !== 'line')?.message,
  };
}

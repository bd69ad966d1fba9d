import { MatchSet } from '../scan/match-set.js';
import { walk } from '../scan/walk.js';
import { gitJudge } from '../selection/git.js';
import { rowsOnDisk } from '../tools/catalog.js';
import { isUnfollowedLink } from '../tools/git/symlinked-file.js';
import { repositoryOf } from '../workspace/git/repository.js';
import type { WorkspaceView } from '../workspace/view.js';
import { runScan } from './analysis.js';

/** A script with no extension is found by its shebang. Names like Makefile and LICENSE are not worth opening. */
const SCRIPT_NAME = /^[^.A-Z][^.]*$/;

/** The files under a folder that some host reads and git does not ignore. */
export async function knownFiles(view: WorkspaceView, root: string): Promise<{ paths: string[]; gap: string | undefined }> {
  const matchSet = new MatchSet();
  const tree = { root, judge: () => gitJudge(view, root) };
  await runScan(
    matchSet,
    tree.judge().then((judge) => walk(tree, judge, { selected: false }, view, matchSet)),
  );
  const paths: string[] = [];
  for (const { path, folder, name, mark } of matchSet.matches()) {
    // What a symlink leads to is checked where it lies, but that git does not follow one is a finding of its own.
    const isOwn = view.folderUntracked(folder).kindOf(name) === 'file' || (isUnfollowedLink(path, view) && view.kindOf(path) === 'file');
    if (mark.kind === 'file' && isOwn && rowsOnDisk(path, view, SCRIPT_NAME.test(name)).length > 0) paths.push(path);
  }
  const repository = repositoryOf(view, root);
  const exclude = `${root}/.git/info/exclude`;
  if (repository.root === root && view.kindOf(exclude) === 'file') paths.push(exclude);
  return { paths: paths.sort(), gap: matchSet.gap ?? view.unknowns.find(({ scope }) => scope !== 'line')?.message };
}

import { rowsOnDisk } from '../hosts/catalog.js';
import { gitJudge } from '../hosts/git/ignore-judge.js';
import { isUnfollowedLink } from '../hosts/git/rules/symlinked-file.js';
import { repositoryOf } from '../workspace/git/repository.js';
import type { WorkspaceView } from '../workspace/view.js';
import { conduct } from './analysis.js';
import { Survey } from './survey.js';
import { walk } from './walk.js';

/** A script with no extension is found by its shebang. Names like Makefile and LICENSE are not worth opening. */
const SCRIPT_NAME = /^[^.A-Z][^.]*$/;

/** The files under a folder that some host reads and git does not ignore. */
export async function knownFiles(view: WorkspaceView, root: string): Promise<{ paths: string[]; gap: string | undefined }> {
  const survey = new Survey();
  const tree = { root, judge: () => gitJudge(view, root) };
  await conduct(
    survey,
    tree.judge().then((judge) => walk(tree, judge, { selected: false }, view, survey)),
  );
  const paths: string[] = [];
  for (const { path, folder, name, mark } of survey.matches()) {
    // What a symlink leads to is checked where it lies, but that git does not follow one is a finding of its own.
    const isOwn = view.passage(folder).kindOf(name) === 'file' || (isUnfollowedLink(path, view) && view.kindOf(path) === 'file');
    if (mark.kind === 'file' && isOwn && rowsOnDisk(path, view, SCRIPT_NAME.test(name)).length > 0) paths.push(path);
  }
  const repository = repositoryOf(view, root);
  const exclude = `${root}/.git/info/exclude`;
  if (repository.root === root && view.kindOf(exclude) === 'file') paths.push(exclude);
  return { paths: paths.sort(), gap: survey.gap ?? view.unknowns.find(({ scope }) => scope !== 'line')?.message };
}

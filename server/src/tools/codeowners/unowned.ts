// The files that no line of CODEOWNERS gives an owner, among those that are or could be committed.
import { reportUnanswered } from '#server/formats/unanswered.js';
import type { Listed } from '#server/framework/tool.js';
import { committed } from '#server/selection/committed.js';
import { refine } from '#server/selection/filters.js';
import { treeOf } from '#server/selection/pattern-list.js';
import { always, type Selection } from '#server/selection/selection.js';
import { SELECTED, UNDECIDED } from '#server/selection/verdict.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { isRejected } from '#shared/syntax/tree.js';
import { quote } from '#shared/text/phrase.js';
import { fileInUse } from './forge.js';
import { isTooLarge, namesOwners } from './line.js';

export async function unownedFiles(root: string, view: WorkspaceView): Promise<Listed> {
  const listed = (owned: Selection, note?: string): Listed => ({
    ...treeOf(committed(owned), { root, view }),
    title: 'Files without an owner',
    selected: false,
    use: 'local',
    note,
  });
  const repository = repositoryOf(view, root);
  const inUse = fileInUse(repository, view);
  if (!inUse)
    return listed(always(UNDECIDED), 'the repository has no CODEOWNERS, so no file has an owner.');
  const { file, forge } = inUse;
  if (isTooLarge(file, forge))
    return listed(
      always(UNDECIDED),
      `${quote(view.shownPath(file.path))} is too large for ${forge.name}, so no file has an owner.`,
    );
  const { entries, owned } = await view.run(forge.read(file, repository.root));
  // A forge passes over a line that it rejects, so the other lines still give the answer.
  reportUnanswered(
    entries.filter(({ pattern }) => !isRejected(pattern)),
    view,
  );
  return listed(
    refine(owned, ({ decider }) => (decider && namesOwners(decider) ? SELECTED : UNDECIDED)),
  );
}

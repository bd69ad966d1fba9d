import { gitignoreFormat, ignoreEntries } from '#server/formats/gitignore.js';
import { asInstalled } from '#server/formats/installed-git.js';
import { findingsOf } from '#server/rules/rule.js';
import { gitJudge } from '#server/selection/git.js';
import type { Host } from '#server/selection/pattern-list.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import { sentence, type Phrase } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { isUnfollowedLink, symlinkedFile } from './symlinked-file.js';

interface Place {
  /** Where the file's patterns start from. */
  readonly folder: string;
  /** Whether git does not read the file, so that it is previewed as that folder's .gitignore. */
  readonly standsIn: boolean;
  readonly note?: Phrase;
}

function placeOf({ path }: SourceFile, view: WorkspaceView): Place {
  if (path.endsWith('/.git/info/exclude')) return { folder: parentOf(parentOf(parentOf(path))), standsIn: false };
  const repositories = view.workspace.roots.map((root) => repositoryOf(view, root));
  const served = repositories.find((repository) => repository.excludesFile === path);
  if (served)
    return {
      folder: served.root,
      standsIn: false,
      note: sentence('This is git’s `core.excludesFile`, so it applies in every repository.'),
    };
  if (isUnfollowedLink(path, view))
    return { folder: parentOf(path), standsIn: true, note: sentence('Git does not read a symlink here. It is shown as if it did.') };
  if (nameOf(path) === '.gitignore') return { folder: parentOf(path), standsIn: false };
  const folder = view.workspace.rootOf(path) === undefined ? (view.workspace.roots[0] ?? parentOf(path)) : parentOf(path);
  return { folder, standsIn: true, note: sentence('Git does not read a file of this name. It is shown as if it were the `.gitignore`.') };
}

export const host: Host = {
  formats: { gitignore: gitignoreFormat },
  asInstalled: (format, view) => asInstalled(format, view, false),

  read(file, view) {
    const { folder, standsIn, note } = placeOf(file, view);
    const entries = ignoreEntries(file, folder, repositoryOf(view, folder), view);
    const subject = { kind: 'tree', root: folder, judge: () => gitJudge(view, folder, standsIn ? file : undefined) } as const;
    return {
      lists: [
        {
          title: nameOf(file.path),
          entries,
          subject,
          notes: note && [note],
          previewOnly: standsIn,
          outranked: folder !== parentOf(file.path),
        },
      ],
      findings: standsIn ? findingsOf([symlinkedFile], { file, view }) : [],
    };
  },

  outcome: (root, view) => ({ title: 'Ignored by git', root, selected: true, ships: false, judge: () => gitJudge(view, root) }),
};

// For each attribute, info/attributes decides first, then the deepest .gitattributes and those above it, then
// core.attributesFile and the system's file.
import { asInstalled } from '#server/formats/installed-git.js';
import { committedJudge } from '#server/hosts/git/committed-judge.js';
import { findingsOf } from '#server/rules/rule.js';
import { cascadeJudge, type Cascade } from '#server/selection/cascade.js';
import { judgeBelow } from '#server/selection/list.js';
import type { FolderMatcher, Host } from '#server/selection/pattern-list.js';
import type { Folder } from '#server/workspace/file-index.js';
import { isTrue, pathSetting, userGitFile } from '#server/workspace/git/config.js';
import { repositoryOf, type Repository } from '#server/workspace/git/repository.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { isUnfollowedLink, symlinkedFile } from '../git/symlinked-file.js';
import { droppedAttributes } from './dropped-attributes.js';
import { attributesFormat, attributesReader, EXPORT_IGNORE, macrosOf, resolveAttributes } from './entries.js';
import { attributesLines } from './lines.js';
import { unquotedSpace } from './unquoted-space.js';

const NAME = '.gitattributes';

/** The files outside the tree that yield to it, the stronger first. */
function outerPaths(view: WorkspaceView, { config, root }: Repository): string[] {
  const user = pathSetting(view, config, 'core.attributesfile', root) ?? userGitFile(view, 'attributes');
  return isTrue(view.workspace.environment.GIT_ATTR_NOSYSTEM) ? [user] : [user, '/etc/gitattributes'];
}

/** Where a file's patterns start from, and whether git does not read it, so that it stands in for that folder's own. */
function placeOf({ path }: SourceFile, view: WorkspaceView): { folder: string; standsIn: boolean } {
  if (path.endsWith('/.git/info/attributes')) return { folder: parentOf(parentOf(parentOf(path))), standsIn: false };
  const served = view.workspace.roots
    .map((root) => repositoryOf(view, root))
    .find((repository) => outerPaths(view, repository).includes(path));
  if (served) return { folder: served.root, standsIn: false };
  const inside = nameOf(path) === NAME || view.workspace.rootOf(path) !== undefined;
  return {
    folder: inside ? parentOf(path) : (view.workspace.roots[0] ?? parentOf(path)),
    standsIn: nameOf(path) !== NAME || isUnfollowedLink(path, view),
  };
}

export const host: Host = {
  formats: { gitattributes: attributesFormat },
  asInstalled: (format, view) => asInstalled(format, view, false),

  read(file, view) {
    const { folder, standsIn } = placeOf(file, view);
    const repository = repositoryOf(view, folder);
    const { root, folders } = repository;
    // Git does not follow a .gitattributes that is a symlink.
    const fileIn = (place: Folder): SourceFile | undefined =>
      standsIn && place.path === folder ? file : place.kindOf(NAME) === 'file' ? view.fileIn(place, NAME) : undefined;
    const info = (folders && view.file(joinPath(folders.commonDir, 'info/attributes'))) ?? [];
    const outer = outerPaths(view, repository).flatMap((path) => view.file(path) ?? []);
    const top = view.file(joinPath(root, NAME)) || standsIn ? (fileIn(view.folderUntracked(root)) ?? []) : [];
    const macros = macrosOf([info, top, outer].flat());
    const entriesOf = attributesReader(macros, repository.ignoreCase, view);

    const cascade: Cascade = {
      listIn(place) {
        const own = fileIn(place);
        return own && entriesOf(own, place.path);
      },
      resolve: (entries) => resolveAttributes(entries, macros),
      handedDown: (settings) => (settings.get(EXPORT_IGNORE)?.value === 'set' ? [EXPORT_IGNORE, settings.get(EXPORT_IGNORE)!] : undefined),
    };
    const judge = (): Promise<FolderMatcher> => {
      const [weaker, overriding] = [outer, [info].flat()].map((files) => files.map((other) => entriesOf(other, root)));
      return committedJudge(
        view,
        folder,
        judgeBelow(cascadeJudge(cascade, view.folderUntracked(root), weaker!, overriding), view, root, folder),
      );
    };

    const lines = attributesLines(file);
    // Unsetting a macro brings back what it overrode, and a folder's `-export-ignore` does not reach its files.
    const ownOrder = lines.some(({ assignments }) =>
      assignments.some(({ name, bare }) => !bare && (name === EXPORT_IGNORE || macros.has(name))),
    );
    const unread = nameOf(file.path) === NAME ? 'a symlink here' : 'a file of this name';
    const notes = standsIn ? [sentence(`Git does not read ${unread}. It is shown as if it were the \`.gitattributes\`.`)] : [];
    // Without a repository, the top is only a guess.
    const nested = folder !== root && folders !== undefined && !standsIn;
    return {
      lists: [
        {
          title: nameOf(file.path),
          entries: entriesOf(file, folder),
          subject: { kind: 'tree', root: folder, judge },
          ownOrder,
          notes,
          previewOnly: standsIn,
        },
      ],
      findings: [
        ...(standsIn ? findingsOf([symlinkedFile], { file, view }) : []),
        ...lines.flatMap((line) => {
          const spaced = findingsOf([unquotedSpace], { line, folder, view });
          return spaced.length > 0 ? spaced : findingsOf([droppedAttributes], { line, nested });
        }),
      ],
    };
  },
};

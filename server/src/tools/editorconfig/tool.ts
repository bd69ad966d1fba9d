// For each property, the nearest .editorconfig decides, and within it the last section.
import { findingsOf } from '#server/rules/rule.js';
import { cascadeJudge, type Cascade } from '#server/selection/cascade.js';
import type { FolderMatcher, Host } from '#server/selection/pattern-list.js';
import type { Folder } from '#server/workspace/file-index.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import { ancestorsOf, joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { readEditorconfig, resolveProperties, sectionFormat, type EditorconfigFile } from './sections.js';
import { unclosedSection } from './unclosed-section.js';

const NAME = '.editorconfig';

/** The sections of the files above a folder, the nearest first, as far as one that says `root = true`. */
function listsAbove(view: WorkspaceView, folder: string): (readonly Entry[])[] {
  const lists: (readonly Entry[])[] = [];
  for (const above of ancestorsOf(folder).slice(1)) {
    const file = view.file(joinPath(above, NAME));
    if (file) lists.push(readEditorconfig(file).entries);
    if (file && readEditorconfig(file).isRoot) break;
  }
  return lists;
}

export const host: Host = {
  formats: { editorconfig: sectionFormat },

  read(file, view) {
    const root = parentOf(file.path);
    const { entries, isRoot, unclosed } = readEditorconfig(file);
    const nestedIn = (place: Folder): EditorconfigFile | undefined => {
      const nested = place.path === root ? undefined : view.fileIn(place, NAME);
      return nested && readEditorconfig(nested);
    };
    const cascade: Cascade = {
      listIn: (place) => (place.path === root ? entries : nestedIn(place)?.entries),
      resolve: resolveProperties,
      startsOver: (place) => nestedIn(place)?.isRoot ?? false,
    };
    const judge = (): FolderMatcher => cascadeJudge(cascade, view.folderUntracked(root), isRoot ? [] : listsAbove(view, root));
    return {
      lists: [{ title: nameOf(file.path), entries, subject: { kind: 'tree', root, judge } }],
      findings: unclosed.flatMap((line) => findingsOf([unclosedSection], line)),
    };
  },
};

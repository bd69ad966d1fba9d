import { findingsOf } from '#server/rules/rule.js';
import { layeredJudge, layerOf } from '#server/selection/layers.js';
import type { FolderMatcher, Host, Tree } from '#server/selection/pattern-list.js';
import { joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { brokenInclude } from './broken-include.js';
import { byteOrderMark } from './byte-order-mark.js';
import { gcloudFormat } from './format.js';
import { readGcloudignore } from './lines.js';

export const host: Host = {
  formats: { gcloudignore: gcloudFormat },

  read(file, view) {
    const root = parentOf(file.path);
    const { entries, parts, spoiled } = readGcloudignore(file);
    const includes = parts.filter((part) => 'name' in part);
    const included = new Map(
      includes.map((include) => [include, include.name.includes('/') ? undefined : view.file(joinPath(root, include.name))]),
    );

    const judge = (): FolderMatcher => {
      const runs = parts.map((part) => {
        if (!('name' in part)) return part;
        const other = included.get(part);
        return other ? readGcloudignore(other).entries : [];
      });
      return layeredJudge(
        view.folderUntracked(root),
        runs.reverse().map((run) => layerOf(run, root)),
      );
    };
    const tree: Tree = { root, followsLinks: true, judge };
    const outcome = { ...tree, title: 'gcloud upload', selected: false, ships: true };
    return {
      lists: [{ title: nameOf(file.path), entries, subject: { kind: 'tree', ...tree }, outcome, ownOrder: includes.length > 0 }],
      findings: [
        ...findingsOf([byteOrderMark], spoiled),
        ...includes.flatMap((include) =>
          findingsOf([brokenInclude], {
            ...include,
            found: !include.name.includes('/') && view.kindOf(joinPath(root, include.name)) === 'file',
          }),
        ),
      ],
    };
  },
};

import { joinPath, nameOf, parentOf } from '../../../../shared/src/paths.js';
import { findingsOf } from '../../../../shared/src/rules/rule.js';
import type { Host, Judge, Tree } from '../host.js';
import { readGcloudignore } from './gcloud-file.js';
import { gcloudFormat } from './gcloud-format.js';
import { layeredJudge, layerOf } from './layered-judge.js';
import { brokenInclude } from './rules/broken-include.js';
import { byteOrderMark } from './rules/byte-order-mark.js';

export const host: Host = {
  formats: { gcloudignore: gcloudFormat },

  read(file, view) {
    const root = parentOf(file.path);
    const { entries, parts, spoiled } = readGcloudignore(file);
    const includes = parts.filter((part) => 'name' in part);
    const included = new Map(
      includes.map((include) => [include, include.name.includes('/') ? undefined : view.file(joinPath(root, include.name))]),
    );

    const judge = (): Judge => {
      const runs = parts.map((part) => {
        if (!('name' in part)) return part;
        const other = included.get(part);
        return other ? readGcloudignore(other).entries : [];
      });
      return layeredJudge(
        view.passage(root),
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

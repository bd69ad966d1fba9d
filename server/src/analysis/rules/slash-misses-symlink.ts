import { nameOf, parentOf } from '../../../../shared/src/paths.js';
import { replacing } from '../../../../shared/src/rules/rule.js';
import { withoutTrailingSlash } from '../variations.js';
import { endsOtherwise, shown, type TreeRule } from './scene.js';

export const slashMissesSymlink: TreeRule = {
  code: 'slash-misses-symlink',
  description: 'A trailing slash matches real folders only. Git and its kin take a symlink to a folder for a file.',
  example: { '.gitignore': 'deps/\n', deps: '-> shared', 'shared/a.js': '' },
  trial({ entry, view }) {
    const trial = entry.foldersOnly && !entry.negated && view.workspace.index.hasLinks ? withoutTrailingSlash(entry) : undefined;
    return trial && { ...trial, covers: false };
  },
  check(scene, hits) {
    const { entry, view } = scene;
    const link = hits.find(
      (path) => view.passage(parentOf(path)).throughLink(nameOf(path)) && endsOtherwise(scene, path) && !scene.isTracked(path),
    );
    if (link === undefined) return undefined;
    const slash = { start: entry.source.text.length - 1, end: entry.source.text.length };
    return {
      severity: 'warning',
      span: entry.source.locate(slash),
      message: `A trailing slash matches real folders only, so ${entry.pattern.dialect.tool} misses the symlink ${shown(scene, link)}.`,
      fixes: [replacing(entry, slash, '', 'Remove the slash', 'guess')],
    };
  },
};

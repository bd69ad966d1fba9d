import { replacing } from '../../../../shared/src/rules/rule.js';
import { withContents } from '../variations.js';
import { shown, type TreeRule } from './scene.js';

export const folderWithoutContents: TreeRule = {
  code: 'folder-without-contents',
  description: 'The pattern names a folder, and this tool matches files by their whole paths. It wants `dir/**`.',
  example: { '.gitattributes': 'extern/ linguist-vendored\n', 'extern/a.c': '' },
  trial: ({ entry, list, empty }) =>
    empty && !('noun' in list.subject && list.subject.noun === 'folder') && (!entry.floating || !/[*?]/.test(entry.source.text))
      ? withContents(entry)
      : undefined,
  check(scene, hits) {
    const { entry } = scene;
    const missed = hits.find((path) => scene.verdictAt(path) !== undefined);
    if (missed === undefined) return undefined;
    const mended = withContents(entry)!.source.text;
    return {
      severity: 'warning',
      span: entry.span,
      message: `This matches a folder but not the files in it, so ${entry.pattern.dialect.tool} misses ${shown(scene, missed)}.`,
      // An attribute that starts to apply can change how files are stored.
      fixes: [replacing(entry, undefined, mended, `Write ${mended}`, entry.effect.keys ? 'guess' : 'safe')],
    };
  },
};

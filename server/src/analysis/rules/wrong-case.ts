import { replacing } from '../../../../shared/src/rules/rule.js';
import { literalText } from '../../../../shared/src/syntax/tree.js';
import { ignoringCase, respelt } from '../variations.js';
import { endsOtherwise, shown, type TreeRule } from './scene.js';

export const wrongCase: TreeRule = {
  code: 'wrong-case',
  description:
    'The pattern matches nothing, and would match but for upper and lower case. Such a line often works on macOS and Windows and fails on Linux.',
  example: { '.gitignore': 'THUMBS.DB\n', 'pics/Thumbs.db': '' },
  trial({ entry, empty }) {
    // An ignore file tells `*.s` from `*.S` and `build/` from `Build/` on purpose, so there only a file's full name counts.
    const plainly =
      entry.format.role !== 'ignores' || (!entry.foldersOnly && /\w\.\w|^\W*[a-z]+file$/i.test(literalText(entry.pattern.nodes) ?? ''));
    return empty && plainly ? ignoringCase(entry) : undefined;
  },
  check(scene, hits) {
    const { entry, list } = scene;
    const missed = hits.find(
      (path) => endsOtherwise(scene, path) && (entry.format.role !== 'ignores' || list.outcome?.ships === true || !scene.isTracked(path)),
    );
    const mended = missed && respelt(entry, missed);
    if (!mended || list.entries.some(({ source }) => source.text === mended)) return undefined;
    return {
      severity: 'warning',
      span: entry.span,
      message: `${entry.pattern.dialect.tool} tells upper from lower case here, so this misses ${shown(scene, missed)}.`,
      fixes: [replacing(entry, undefined, mended, `Write ${mended}`, 'guess')],
    };
  },
};

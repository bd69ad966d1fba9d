import { literalText } from '#shared/syntax/tree.js';
import { replacing } from '../rule.js';
import { onFiles } from '../stages.js';
import { endsOtherwise, shown, type FilesRule } from './rule-context.js';
import { ignoringCase, respelt } from './variations.js';

export const wrongCase: FilesRule = {
  code: 'wrong-case',
  severity: 'warning',
  on: onFiles,
  description:
    'The pattern matches nothing, and would match but for upper and lower case. Such a line often works on macOS and Windows and fails on Linux.',
  example: { '.gitignore': 'THUMBS.DB\n', 'pics/Thumbs.db': '' },
  candidate({ entry, empty }) {
    // An ignore file tells `*.s` from `*.S` and `build/` from `Build/` on purpose, so there only a
    // file's full name counts.
    const plainly =
      entry.format.role !== 'ignores' ||
      (!entry.foldersOnly &&
        /\w\.\w|^\W*[a-z]+file$/i.test(literalText(entry.pattern.nodes) ?? ''));
    return empty && plainly ? ignoringCase(entry) : undefined;
  },
  *check(context) {
    const { entry, list, hits } = context;
    const missed = hits.find(
      (path) =>
        endsOtherwise(context, path) &&
        (entry.format.role !== 'ignores' ||
          list.outcome?.ships === true ||
          !context.isTracked(path)),
    );
    const mended = missed && respelt(entry, missed);
    if (!mended || list.entries.some(({ source }) => source.text === mended)) return;
    yield {
      span: entry.span,
      message: `${entry.pattern.dialect.tool} tells upper from lower case here, so this misses ${shown(context, missed)}.`,
      fixes: [replacing(entry, undefined, mended, `Write ${mended}`, 'guess')],
    };
  },
};

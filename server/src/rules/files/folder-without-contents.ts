import { replacing } from '../rule.js';
import { shown, type FilesRule } from './rule-context.js';
import { withContents } from './variations.js';

export const folderWithoutContents: FilesRule = {
  code: 'folder-without-contents',
  description: 'The pattern names a folder, and this tool matches files by their whole paths. It wants `dir/**`.',
  example: { '.gitattributes': 'extern/ linguist-vendored\n', 'extern/a.c': '' },
  candidate: ({ entry, list, empty }) =>
    empty && !('noun' in list.subject && list.subject.noun === 'folder') && (!entry.floating || !/[*?]/.test(entry.source.text))
      ? withContents(entry)
      : undefined,
  check(context, hits) {
    const { entry } = context;
    const missed = hits.find((path) => context.verdictAt(path) !== undefined);
    if (missed === undefined) return undefined;
    const mended = withContents(entry)!.source.text;
    return {
      severity: 'warning',
      span: entry.span,
      message: `This matches a folder but not the files in it, so ${entry.pattern.dialect.tool} misses ${shown(context, missed)}.`,
      // An attribute that starts to apply can change how files are stored.
      fixes: [replacing(entry, undefined, mended, `Write ${mended}`, entry.effect.keys ? 'guess' : 'safe')],
    };
  },
};

import { replacing } from '../rule.js';
import { onFiles } from '../stages.js';
import { shown, type FilesRule } from './rule-context.js';
import { withContents } from './variations.js';

export const folderWithoutContents: FilesRule = {
  code: 'folder-without-contents',
  severity: 'warning',
  on: onFiles,
  description:
    'The pattern names a folder, and this tool matches files by their whole paths. It wants `dir/**`.',
  example: { '.gitattributes': 'extern/ linguist-vendored\n', 'extern/a.c': '' },
  candidate: ({ entry, list, empty }) =>
    empty &&
    !('noun' in list.subject && list.subject.noun === 'folder') &&
    (!entry.floating || !/[*?]/.test(entry.source.text))
      ? withContents(entry)
      : undefined,
  *check(context) {
    const { entry, hits } = context;
    const missed = hits.find((path) => context.verdictAt(path) !== undefined);
    if (missed === undefined) return;
    const mended = withContents(entry)!.source.text;
    yield {
      span: entry.span,
      message: `This matches a folder but not the files in it, so ${entry.pattern.dialect.tool} misses ${shown(context, missed)}.`,
      // An attribute that starts to apply can change how files are stored.
      fixes: [
        replacing(
          entry,
          undefined,
          mended,
          `Write ${mended}`,
          entry.effect.keys ? 'guess' : 'safe',
        ),
      ],
    };
  },
};

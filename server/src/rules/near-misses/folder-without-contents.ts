import { isOfFolders } from '#server/selection/pattern-list.js';
import { literalText } from '#shared/syntax/tree.js';
import { joinPath } from '#shared/text/paths.js';
import { isSelection, patternOf } from '../files/rule-context.js';
import { nearMissRule } from './correction.js';
import { bodyOf, rewritten, withContents } from './variations.js';

export const folderWithoutContents = nearMissRule({
  code: 'folder-without-contents',
  description:
    'The pattern names a folder, and this tool matches files by their whole paths. It wants `dir/**`. A list of packages wants `dir/*`.',
  tools: 'all in which a folder does not stand for its files',
  example: { '.gitattributes': 'extern/ linguist-vendored\n', 'extern/a.c': '' },

  *corrections({ entry, list: { subject }, empty, view }) {
    if (!empty) return;
    if (isOfFolders(subject)) {
      if (isSelection(entry) && literalText(entry.pattern.nodes))
        yield {
          meant: rewritten(entry, `${bodyOf(entry).replace(/\/$/, '')}/*`),
          cause: `for ${entry.pattern.dialect.tool} it is that one folder, and not those in it`,
        };
      return;
    }
    if (entry.floating && /[*?]/.test(entry.source.text)) return;
    yield {
      meant: withContents(entry),
      cause: `for ${entry.pattern.dialect.tool} it matches the folder and not the files in it`,
      // An attribute that starts to apply can change how files are stored.
      safe: !entry.effect.keys,
      // A bare name may be for files of that name, whatever a folder far down is called.
      weigh: () =>
        entry.floating &&
        /^[^/]*$/.test(entry.source.text) &&
        !view.kindOf(joinPath(entry.base, patternOf(entry))) &&
        entry.effect.keys
          ? undefined
          : 'witness',
    };
  },
});

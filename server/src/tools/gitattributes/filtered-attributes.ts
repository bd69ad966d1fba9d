import { appendEntries } from '#server/formats/write-entry.js';
import { describePaths, type FilesRule } from '#server/rules/files/rule-context.js';
import { fixOf } from '#server/rules/fixes.js';
import { onFiles } from '#server/rules/stages.js';
import type { Mark } from '#server/scan/match-set.js';
import { CascadeVerdict, type Setting } from '#server/selection/cascade.js';
import { quote } from '#shared/text/phrase.js';
/** The filters that commit something else in place of a file's text. */
const REPLACING = /^(?:lfs$|git-crypt)/;
const EXEMPTION = '.gitattributes !filter !diff !merge text';

export const filteredAttributes: FilesRule = {
  code: 'filtered-attributes',
  evidence: 'witness',
  on: onFiles,
  description:
    'Git LFS commits a pointer in place of a file, and git-crypt a cipher. A checkout reads `.gitattributes` files as they were committed, so one that goes through such a filter sets nothing there.',
  example: {
    '.gitattributes': 'media/** filter=lfs -text\n',
    'media/.gitattributes': '*.svg -filter\n',
  },
  *check({ entry, matchSet }) {
    if (!entry.effect.keys?.includes('filter')) return;
    const filterOf = ({ verdict }: Mark): Setting | undefined =>
      verdict instanceof CascadeVerdict ? verdict.settings.get('filter') : undefined;
    const marks = matchSet.marksOf(entry).filter((mark) => {
      const filter = filterOf(mark);
      return filter?.entry === entry && REPLACING.test(filter.value);
    });
    const taken = [...matchSet.matches(marks)].filter(({ name }) => name === '.gitattributes');
    if (taken.length === 0) return;
    const { file, text } = entry.source;
    const paths = taken.map(({ path }) => path);
    const edit = { ...appendEntries(file, [EXEMPTION]), intent: { texts: ['.gitattributes'] } };
    yield {
      span: entry.span,
      message: `${quote(text)} also sends ${describePaths(entry, paths)} through the filter ${quote(filterOf(taken[0]!.mark)!.value)}. A checkout reads that file as it was committed, and so finds none of its lines.`,
      fixes: [fixOf(`Add ${EXEMPTION}`, file, edit)],
    };
  },
};

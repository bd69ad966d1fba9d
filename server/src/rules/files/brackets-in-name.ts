import { replacing } from '../rule.js';
import { onFiles } from '../stages.js';
import { shown, type FilesRule } from './rule-context.js';
import { withPlainBrackets } from './variations.js';

export const bracketsInName: FilesRule = {
  code: 'brackets-in-name',
  severity: 'warning',
  on: onFiles,
  description:
    'A file’s name holds brackets, as a web framework’s routes do, and the pattern reads them as a set of characters.',
  example: { '.gitignore': '/routes/[item].js\n', 'routes/[item].js': '' },
  candidate: ({ entry }) => withPlainBrackets(entry),
  *check(context) {
    const [missed] = context.hits;
    const { entry, matchSet } = context;
    // Some tools try a pattern's own text as a name too.
    for (const { path } of matchSet.matches(matchSet.marksOf(entry))) if (path === missed) return;
    const mended = withPlainBrackets(entry)!.source.text;
    yield {
      span: entry.span,
      message: `${entry.pattern.dialect.tool} reads the brackets as one character out of a set, so this misses ${shown(context, missed!)}.`,
      fixes: [replacing(entry, undefined, mended, `Write ${mended}`, 'safe')],
    };
  },
};

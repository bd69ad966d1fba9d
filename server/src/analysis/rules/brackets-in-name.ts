import { replacing } from '../../../../shared/src/rules/rule.js';
import { withPlainBrackets } from '../variations.js';
import { shown, type TreeRule } from './scene.js';

export const bracketsInName: TreeRule = {
  code: 'brackets-in-name',
  description: 'A file’s name holds brackets, as a web framework’s routes do, and the pattern reads them as a set of characters.',
  example: { '.gitignore': '/routes/[item].js\n', 'routes/[item].js': '' },
  trial: ({ entry }) => withPlainBrackets(entry),
  check(scene, [missed]) {
    const { entry, survey } = scene;
    // Some tools try a pattern's own text as a name too.
    for (const { path } of survey.matches(survey.marksOf(entry))) if (path === missed) return undefined;
    const mended = withPlainBrackets(entry)!.source.text;
    return {
      severity: 'warning',
      span: entry.span,
      message: `${entry.pattern.dialect.tool} reads the brackets as one character out of a set, so this misses ${shown(scene, missed!)}.`,
      fixes: [replacing(entry, undefined, mended, `Write ${mended}`, 'safe')],
    };
  },
};

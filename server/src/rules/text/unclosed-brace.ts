import type { Entry } from '#shared/syntax/entry.js';
import { replaceFix } from '../fixes.js';
import { consequence, onProblem } from '../problems.js';
import type { Rule } from '../rule.js';
import { DEAD_ENTRY_CODES } from '../rule.js';
import { onEntry } from '../stages.js';

export const unclosedBrace: Rule<Entry> = {
  code: 'unclosed-brace',
  evidence: 'malformed',
  on: onEntry,
  description:
    'A brace list has no `}`. Some tools stop with an error, and the others look for a name with a `{` in it.',
  example: { '.editorconfig': '[*.{js,ts]\nindent_size = 2\n' },
  check: onProblem('unclosed-brace', (problem, entry) => {
    const { text, end } = entry.pattern;
    const list = /^\{[^/]*,[^/]*/.exec(text.slice(problem.start, end))?.[0];
    if (problem.recovery === 'literal' && !text.slice(problem.start, end).includes(','))
      return undefined;
    const at = problem.start + (list?.length ?? 0);
    return {
      replaces: list === undefined && problem.recovery === 'literal' ? DEAD_ENTRY_CODES : [],
      message: `This \`{\` is never closed, so ${consequence(problem, entry, 'reads the list as plain text')}.`,
      fixes:
        list === undefined
          ? []
          : [replaceFix(entry, { start: at, end: at }, '}', `Close it: ${list}}`, 'guess')],
    };
  }),
};

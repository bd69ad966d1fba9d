import type { Entry } from '#shared/syntax/entry.js';
import { onProblem, type Rule } from '../rule.js';

export const overLimit: Rule<Entry> = {
  code: 'over-limit',
  description: 'The pattern is past one of Globsight’s limits, so it is not evaluated. The tool itself may still accept it.',
  example: { '.gitignore': `${'a'.repeat(4097)}\n` },
  check: onProblem('over-limit', (problem) => ({ severity: 'information', message: `This pattern is not evaluated. ${problem.detail}` })),
};

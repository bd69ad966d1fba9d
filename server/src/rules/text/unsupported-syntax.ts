import type { Entry } from '#shared/syntax/entry.js';
import { onProblem, type Rule } from '../rule.js';

export const unsupportedSyntax: Rule<Entry> = {
  code: 'unsupported-syntax',
  description: 'The tool refuses this syntax, and with it the pattern or the whole file.',
  example: { '.helmignore': '**/*.md\n' },
  check: onProblem('unsupported-syntax', (problem) => ({ severity: 'error', message: problem.detail ?? '' })),
};

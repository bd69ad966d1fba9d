import type { Standing } from '#server/scan/order.js';
import type { Rule } from '../rule.js';
import { onStanding } from '../stages.js';
import { lineOf, relatedTo, removal } from './other-entry.js';

export const redundantPattern: Rule<Standing> = {
  code: 'redundant-pattern',
  severity: 'hint',
  on: onStanding,
  description:
    'Removing this entry changes nothing for any possible path: another says the same of all that it matches, or it is an exception to nothing.',
  example: { '.gitignore': '*.log\ndebug.log\n' },
  *check(standing) {
    if (standing.kind !== 'idle' && standing.kind !== 'repeated') return;
    const { entry } = standing;
    const found = { span: entry.span, fixes: [removal(entry)] };
    if (standing.kind === 'idle')
      yield {
        ...found,
        message: 'This exception has no effect, since nothing above matches what it does.',
      };
    else
      yield {
        ...found,
        message: `This is not needed: ${lineOf(standing.by)} covers it.`,
        related: relatedTo(standing.by, 'This covers it.'),
      };
  },
};

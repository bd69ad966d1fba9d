import { fixOf } from '#server/rules/fixes.js';
import type { Rule } from '#server/rules/rule.js';
import { onUnmatched } from '#server/rules/stages.js';
import type { Entry } from '#shared/syntax/entry.js';
import { quote } from '#shared/text/phrase.js';
import { invalidOwner } from './invalid-owner.js';

const OWNER = /^(?:@[\w-]+(?:\/[\w-]+)?|[\w.+-]+@[a-z][\w-]*(?:\.[a-z]+)+)$/i;

/** A line of owners alone. It waits for the files, since `@scope/name` may be a real folder. */
export const missingPattern: Rule<Entry> = {
  ...invalidOwner,
  evidence: 'text',
  on: onUnmatched,
  *check({ source, span, pattern }) {
    if (!OWNER.test(source.text)) return;
    const start = { start: span.start, end: span.start };
    yield {
      span,
      message: `${pattern.dialect.tool} reads ${quote(source.text)} as a pattern, which matches no file. A line starts with the files that are owned.`,
      fixes: [fixOf('Make them the owners of all files', source.file, { ...start, newText: '* ' })],
      replaces: ['matches-nothing'],
    };
  },
};

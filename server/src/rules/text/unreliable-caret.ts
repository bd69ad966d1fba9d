import type { Entry } from '#shared/syntax/entry.js';
import type { Rule } from '../rule.js';

export const unreliableCaret: Rule<Entry> = {
  code: 'unreliable-caret',
  description:
    'tcsh’s leading `^` negates a pattern only if the pattern has `?`, `*` or `[…]`, and does not work together with `{…}` or `~`.',
  example: { 'try.glob': '# dialect: tcsh\n^main.c\n' },
  *check({ source, pattern, inverted }) {
    if (!pattern.dialect.expansion?.caret || !/^\^./.test(source.text)) return;
    const reason = /^\^~|(?<!\\)\{/.test(source.text)
      ? 'misbehaves together with `{…}` and `~`, so the result may differ from the one shown'
      : inverted
        ? undefined
        : 'negates only a pattern with `?`, `*` or `[…]`, so here it is a plain character';
    if (reason)
      yield { severity: 'warning', span: source.locate({ start: 0, end: 1 }), message: `In ${pattern.dialect.tool}, \`^\` ${reason}.` };
  },
};

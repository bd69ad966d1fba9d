import type { Entry } from '#shared/syntax/entry.js';
import { wholeOf } from '#shared/text/mapped-text.js';
import { replaceFix } from '../fixes.js';
import type { Rule } from '../rule.js';
import { DEAD_ENTRY_CODES } from '../rule.js';
import { onUnmatched } from '../stages.js';

export const quotedPattern: Rule<Entry> = {
  code: 'quoted-pattern',
  evidence: 'misread',
  on: onUnmatched,
  description:
    'Quotes in an ignore file are part of the name. `echo "x" >> .gitignore` in cmd.exe leaves them behind, and YAML keeps a quote that has no partner. A name with spaces needs none.',
  example: { '.gitignore': '"state.db"\n' },
  *check(entry) {
    const { source, pattern } = entry;
    const pair = /^(!?)(["'])(.+)\2,?$/.exec(source.text);
    const [, mark = '', , inside] =
      pair ??
      /^(!?)()([^"']+)["'],?$/.exec(source.text) ??
      /^(!?)(["'])([^"']+)$/.exec(source.text) ??
      [];
    if (inside === undefined) return;
    yield {
      span: source.locate(wholeOf(source)),
      replaces: pair ? [] : DEAD_ENTRY_CODES,
      message: `${pattern.dialect.tool} takes ${pair ? 'these quotes' : 'this quote'} for part of the name.`,
      fixes: [
        replaceFix(
          entry,
          undefined,
          mark + inside,
          `Remove the ${pair ? 'quotes' : 'quote'}`,
          'safe',
        ),
      ],
    };
  },
};

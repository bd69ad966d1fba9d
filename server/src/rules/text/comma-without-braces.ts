import type { Entry } from '#shared/syntax/entry.js';
import { wholeOf } from '#shared/text/mapped-text.js';
import { replaceFix } from '../fixes.js';
import type { Rule } from '../rule.js';
import { DEAD_ENTRY_CODES } from '../rule.js';
import { onUnmatched } from '../stages.js';
import { findSyntax, onePerAlternative } from './plain-syntax.js';

/** `*,cover` and `*.c,v` are real names, so each side must look like a pattern by itself. */
const GAP = /[, ](?<=\.\w+[, ]|\w\/[, ]) *(?=\*\*?[./]\w|\*\*\/)|,(?<=\*\.\w+,) *(?=[\w-]*\.\w)/;
/** A name can hold a space, but hardly before `./`, or after `*.js` or `**` and before a path. */
const SPACE_BETWEEN_PATHS = / (?<=[\w*}] ) *(?=\.\/)| (?<=\*\.\w{1,8} |\/\*\* ) *(?=[\w.-]+\/)/;

export const commaWithoutBraces: Rule<Entry> = {
  code: 'comma-without-braces',
  evidence: 'misread',
  on: onUnmatched,
  description:
    'A comma or a space separates nothing by itself, so two patterns side by side are read as one odd name.',
  example: { '.editorconfig': '[*.css,*.html]\nindent_size = 2\n' },
  *check(entry) {
    const { text, dialect } = entry.pattern;

    const plainGap = text.includes('{') ? undefined : findSyntax(entry, GAP);
    const gap = plainGap ?? findSyntax(entry, SPACE_BETWEEN_PATHS);
    if (!gap) return;
    // Each part keeps its own slashes. Which part a `!` or a space belongs to is a guess.
    const parts = text.split(gap.text.includes(',') ? /(?:(?<! ) +)?, */ : / +/);
    const safety = gap.text.includes(',') && !text.includes('!') ? 'safe' : 'guess';
    const list = `{${parts.join(',')}}`;
    yield {
      span: entry.source.locate(gap),
      replaces: plainGap ? [] : DEAD_ENTRY_CODES,
      message: `${dialect.tool} reads all of this as one pattern, with the ${gap.text.includes(',') ? 'comma' : 'space'} as part of the name.`,
      fixes: [
        dialect.braces === 'literal' || /[/!{]/.test(text)
          ? onePerAlternative(entry, wholeOf(entry.source), parts, safety)
          : replaceFix(entry, undefined, list, `Write ${list}`, safety),
      ],
    };
  },
};

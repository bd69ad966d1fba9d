import type { Entry } from '#shared/syntax/entry.js';
import { replacing, type Rule } from '../rule.js';
import { onUnmatched } from '../stages.js';

/**
 * Before a letter or a digit a backslash escapes nothing, and between a name and a star it is
 * hardly meant to.
 */
const SEPARATOR = /(?<!\\)\\(?=[\p{L}\p{N}_])|(?<=[\p{L}\p{N}_]|\*\*)\\(?=\*)/u;

export const backslashSeparator: Rule<Entry> = {
  code: 'backslash-separator',
  severity: 'warning',
  on: onUnmatched,
  description:
    'Patterns separate names with `/` on Windows too. Most tools take a backslash for an escape.',
  example: { '.gitignore': 'store\\local\\state.db\n' },
  *check(entry) {
    const { text, start, end, dialect } = entry.pattern;
    const written = text.slice(start, end);
    const found = dialect.backslash === 'separator' ? null : SEPARATOR.exec(written);
    if (!found) return;
    const mended = written
      .replace(/\\(?![ #![\]\\])/g, '/')
      .replace(/^\.\//, entry.format.leadingSlash === 'anchors' ? '/' : '');
    yield {
      span: entry.source.locate({ start: start + found.index, end: start + found.index + 1 }),
      message: `${dialect.tool} takes a backslash for ${dialect.backslash === 'literal' ? 'part of a name' : 'an escape'}, not for the end of a folder’s name.`,
      fixes: [replacing(entry, entry.pattern, mended, `Write ${mended}`, 'guess')],
    };
  },
};

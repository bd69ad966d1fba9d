import type { Entry } from '#shared/syntax/entry.js';
import { replacing, type Rule } from '../rule.js';
import { onUnmatched } from '../stages.js';

const SIGNS =
  /^\^(?=[\w.\\(])|\.\*(?=\\\.)|\$$(?<=(?:\\\.\w+|\)|\.\*)\$)|(?<=\])\+(?!\+)|\\d(?=[+*{\\]|$)/;

export const regexSyntax: Rule<Entry> = {
  code: 'regex-syntax',
  severity: 'warning',
  on: onUnmatched,
  description:
    'A glob is no regex: `^`, `$` and `+` are plain characters, and `.*` is a dot and then anything.',
  example: { '.gitignore': '.*\\.log$\n' },
  *check(entry) {
    const { text, start, end, dialect } = entry.pattern;
    const written = text.slice(start, end);
    const sign = SIGNS.exec(written);
    if (
      !sign ||
      (sign[0] === '+' && dialect.questionMark === 'quantifier') ||
      (sign[0] === '.*' && sign.index > 0 && written[sign.index - 1] === '\\')
    )
      return;
    const glob = written
      .replace(/^\^|\$$/g, '')
      .replace(/\\\.|\.[*+]|\\d/g, (part) => ({ '\\.': '.', '\\d': '[0-9]' })[part] ?? '*');
    yield {
      span: entry.source.locate(entry.pattern),
      message: `This looks like a regex, but ${dialect.tool} reads a glob, in which \`${sign[0]}\` ${sign[0] === '.*' ? 'is a dot and then anything' : 'has no such meaning'}.`,
      fixes: /[\\+(){}|^$]/.test(glob)
        ? []
        : [replacing(entry, entry.pattern, glob, `Write ${glob}`, 'guess')],
    };
  },
};

import type { Entry } from '../syntax/entry.js';
import { onePerAlternative, sight } from './plain-syntax.js';
import { replacing, type Rule } from './rule.js';

export const commaWithoutBraces: Rule<Entry> = {
  code: 'comma-without-braces',
  description: 'A comma or a space separates nothing by itself, so two patterns side by side are read as one odd name.',
  example: { '.editorconfig': '[*.css,*.html]\nindent_size = 2\n' },
  *check(entry) {
    const { text, start, end, dialect } = entry.pattern;
    // `*,cover` and `*.c,v` are real names, so each side must look like a pattern by itself.
    const gap = text.includes('{') ? undefined : sight(entry, /(?<=\.\w+|\w\/)(?:, *| +)(?=\*\*?[./]\w|\*\*\/)|(?<=\*\.\w+), *(?=[\w-]*\.\w)/);
    if (!gap) return;
    const parts = text.slice(start, end).split(gap.text.includes(',') ? / *, */ : / +/);
    const list = `{${parts.join(',')}}`;
    yield {
      severity: 'warning',
      span: entry.source.locate(gap),
      message: `${dialect.tool} reads all of this as one pattern, with the ${gap.text.includes(',') ? 'comma' : 'space'} as part of the name.`,
      fixes: [dialect.braces === 'literal' ? onePerAlternative(entry, entry.pattern, parts) : replacing(entry, entry.pattern, list, `Write ${list}`, 'safe')],
    };
  },
};

import type { Entry } from '#shared/syntax/entry.js';
import { replaceFix } from '../fixes.js';
import type { Rule } from '../rule.js';
import { onUnmatched } from '../stages.js';
import { findSyntax } from './plain-syntax.js';

export const singleBraces: Rule<Entry> = {
  code: 'single-braces',
  evidence: 'misread',
  on: onUnmatched,
  tools: 'all that have brace lists',
  description:
    'In minimatch, EditorConfig and most shells, braces without a comma are plain characters. That includes `{a|b}`. lint-staged 11 and later take them off and print a warning, which is information.',
  example: { '.editorconfig': '[*.{md}]\nindent_size = 2\n' },
  *check(entry) {
    const { braces, tool } = entry.pattern.dialect;
    const found =
      braces === 'literal'
        ? undefined
        : findSyntax(entry, /(?<![${])\{(?![^{}]*\.\.)[^{},]+\}(?!\})/);
    if (
      !found ||
      braces === 'literal' ||
      (braces.single === 'list' && !found.text.includes('|')) ||
      /\([^(]*\|/.test(found.text)
    )
      return;
    const mended = found.text.includes('|')
      ? found.text.replaceAll('|', ',')
      : found.text.slice(1, -1);
    yield {
      span: entry.source.locate(found),
      message: `Without a comma this is no list, so ${tool} looks for a name with ${found.text.includes('|') ? 'a `|`' : 'braces'} in it.`,
      fixes: [replaceFix(entry, found, mended, `Write ${mended}`, 'safe')],
    };
  },
};

import type { Fix, Rule } from '#server/rules/rule.js';
import { memoize } from '#shared/text/cache.js';
import type { MappedText } from '#shared/text/mapped-text.js';
import { EXTGLOB, findBare, GLOBSTAR, onWord, type WrittenWord } from './written-word.js';

/** What the script as a whole says. */
const factsOf = memoize(({ text }: MappedText) => ({
  sources: /^[ \t]*(?:source|\.)\s/m.test(text),
  globstar: /(?:^|\n)[^#\n]*\bglobstar\b/.test(text),
  extglob: /(?:^|\n)[^#\n]*\bextglob\b/.test(text),
  afterComments: /^(?:#.*\r?\n)*/.exec(text)![0].length,
}));

export const optionOff: Rule<WrittenWord> = {
  code: 'option-off',
  severity: 'error',
  on: onWord,
  description:
    'bash needs `shopt -s globstar` for `**`, and `shopt -s extglob` for `@(…)` and its kin. Nothing is reported in a script that names the option anywhere or reads in another file, since the order in which lines run is not known.',
  example: { 'run.sh': '#!/bin/bash\nwc -l src/**/*.c\n' },
  *check(written) {
    const { script, dialect } = written;
    const mayBeOn = (option: 'globstar' | 'extglob'): boolean =>
      !dialect.options?.[option] || factsOf(script).sources || factsOf(script)[option];
    const stars = dialect.expansion && findBare(written, GLOBSTAR);
    if (stars && !dialect.expansion.caret && !mayBeOn('globstar')) {
      yield {
        severity: 'warning',
        span: stars,
        message: `Without \`shopt -s globstar\`, ${dialect.tool} reads \`**\` as \`*\`, which is exactly one level.`,
        fixes: [switchOn(script, 'globstar')],
      };
    }
    const group = dialect.groups.length === 0 ? findBare(written, EXTGLOB) : undefined;
    if (group && !mayBeOn('extglob')) {
      yield {
        span: group,
        message: `Without \`shopt -s extglob\` on an earlier line, ${dialect.tool} stops here with a syntax error.`,
        fixes: [switchOn(script, 'extglob')],
      };
    }
  },
};

/**
 * It goes after the comments that open the script, since bash needs extglob before it parses any
 * command that uses it.
 */
function switchOn(script: MappedText, option: string): Fix | undefined {
  const at = factsOf(script).afterComments;
  const edit = script.rewrite({ start: at, end: at }, `shopt -s ${option}${script.file.lineEnd}`);
  return edit && { title: `Add shopt -s ${option}`, file: script.file, edits: [edit], safe: false };
}

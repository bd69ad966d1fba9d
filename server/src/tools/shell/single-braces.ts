import { fixOf } from '#server/rules/fixes.js';
import type { Rule } from '#server/rules/rule.js';
import { singleBraces } from '#server/rules/text/single-braces.js';
import { quote } from '#shared/text/phrase.js';
import { TAKE_FILES } from './script-signs.js';
import { findBare, onWord, type WrittenWord } from './written-word.js';

/** One name in braces. Git's `@{u}`, a template's `{{name}}` and the range `{a..c}` are not. */
const ONE_NAME = /(?<![$@%^{])\{(?![^{}]*\.\.)[a-z_.*][\w.*/-]*\}(?!\})/i;

export const singleBracesInWord: Rule<WrittenWord> = {
  ...singleBraces,
  evidence: 'text',
  on: onWord,
  *check(written) {
    const { script, word, dialect, command } = written;
    const isList = dialect.braces !== 'literal' && dialect.braces.single === 'list';
    const span = dialect.expansion && !isList ? findBare(written, ONE_NAME) : undefined;
    if (!span) return;
    const { file } = script;
    const name = file.text.slice(span.start + 1, span.end - 1);
    // Other commands may fill in a placeholder, as `xargs -I {name}` does.
    const wantsFiles = !command || TAKE_FILES.test(command.name) || command.expands();
    if (!wantsFiles && file.text.slice(span.start - 2, span.start) !== '*.') return;
    const isVariable =
      /^\w+$/.test(name) && new RegExp(`\\b${name}=|\\$\\{?${name}\\b`).test(script.text);
    const mended = isVariable ? `\${${name}}` : name;
    yield {
      span,
      message: `${quote(script.text.slice(word.start, word.end))}: braces without a comma are no list, so ${dialect.tool} looks for a name with braces in it. Write ${quote(mended)}.`,
      // A Makefile would need its `$` doubled.
      fixes:
        isVariable && written.embedded
          ? []
          : [fixOf(`Write ${mended}`, file, { ...span, newText: mended })],
    };
  },
};

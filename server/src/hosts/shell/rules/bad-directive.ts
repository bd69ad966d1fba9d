import { quote } from '../../../../../shared/src/explain/phrase.js';
import { nearestWord } from '../../../../../shared/src/rules/nearest-word.js';
import type { Rule } from '../../../../../shared/src/rules/rule.js';
import { wholeOf, type MappedText } from '../../../../../shared/src/syntax/mapped-text.js';

export const badDirective: Rule<{ word: MappedText; what: string; known: readonly string[] }> = {
  code: 'bad-directive',
  description: 'A `# dialect:`, `# options:` or `# locale:` line of a `.glob` file names something that does not exist.',
  example: { 'try.glob': '# dialect: bsh\n*.c\n' },
  *check({ word, what, known }) {
    const meant = nearestWord(word.text, known);
    const span = word.locate(wholeOf(word));
    const help = meant ? ` Did you mean ${meant}?` : known.length > 0 ? ` There are: ${known.join(', ')}.` : '';
    yield {
      severity: 'error',
      span,
      message: `There is no ${what} ${quote(word.text)}, so it has no effect.${help}`,
      fixes: meant ? [{ title: `Write ${meant}`, file: word.file, edits: [{ ...span, newText: meant }], safe: false }] : [],
    };
  },
};

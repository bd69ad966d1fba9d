import { stage, type Rule } from '#server/rules/rule.js';
import { wholeOf, type MappedText } from '#shared/text/mapped-text.js';

export const onUnclosedHeader = stage<MappedText>('section header');

export const unclosedSection: Rule<MappedText> = {
  code: 'unclosed-section',
  severity: 'error',
  on: onUnclosedHeader,
  description:
    'A section header in `.editorconfig` must end in `]`. EditorConfig’s C core gives up on the whole file otherwise.',
  example: { '.editorconfig': '[*.md\nindent_size = 2\n' },
  *check(line) {
    const span = line.locate(wholeOf(line));
    yield {
      span,
      message:
        'This section header has no closing `]`, so EditorConfig rejects the line, and some editors the whole file.',
      fixes: [
        {
          title: 'Close the header',
          file: line.file,
          edits: [{ start: span.end, end: span.end, newText: ']' }],
          safe: false,
        },
      ],
    };
  },
};

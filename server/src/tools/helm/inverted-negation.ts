import type { Rule } from '#server/rules/rule.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isRejected } from '#shared/syntax/tree.js';
import { quote } from '#shared/text/phrase.js';

export const invertedNegation: Rule<Entry> = {
  code: 'inverted-negation',
  description:
    'In `.helmignore`, `!` takes nothing back. It leaves out every file and folder that does not match the rest of the line, which usually includes `Chart.yaml`.',
  example: { '.helmignore': '*.md\n!README.md\n' },
  *check({ source: { text }, span, pattern, inverted }) {
    if (!text.startsWith('!') || isRejected(pattern)) return;
    const what = inverted ? `every file and folder that does not match ${quote(text.slice(1))}` : 'every file';
    yield {
      severity: 'warning',
      span,
      message: `Helm’s \`!\` takes nothing back: this line leaves out ${what}. Remove it, and narrow the other patterns.`,
    };
  },
};

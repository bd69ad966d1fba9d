import { quote } from '../../../../../shared/src/explain/phrase.js';
import type { Rule } from '../../../../../shared/src/rules/rule.js';
import type { Entry } from '../../../../../shared/src/syntax/entry.js';

export const onlyNegations: Rule<readonly Entry[]> = {
  code: 'only-negations',
  description: 'A `!` entry only takes away from what other entries select. In a workflow’s filters and Biome’s `includes`, a list of nothing else selects nothing.',
  example: { '.github/workflows/check.yml': "on:\n  push:\n    branches: ['!wip']\n" },
  *check(entries) {
    const [first] = entries;
    if (!first || entries.some((entry) => !entry.negated)) return;
    const { source, span, pattern } = first;
    const edit = source.split?.(['**', source.text]);
    yield {
      severity: 'warning',
      span,
      message: `Every entry of this list is negated, so ${pattern.dialect.tool} selects nothing with it. Put \`**\` before ${quote(source.text)} to start from everything.`,
      fixes: [edit && { title: 'Start the list with **', file: source.file, edits: [edit], safe: false }],
    };
  },
};

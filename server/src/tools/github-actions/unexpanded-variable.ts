import type { Rule } from '#server/rules/rule.js';
import { DEAD_ENTRY_CODES } from '#server/rules/rule.js';
import { onEntry } from '#server/rules/stages.js';
import type { Entry } from '#shared/syntax/entry.js';
import { quote } from '#shared/text/phrase.js';
export const unexpandedVariable: Rule<Entry> = {
  code: 'unexpanded-variable',
  evidence: 'text',
  on: onEntry,
  description:
    'GitHub reads a workflow’s filters before anything runs, and fills in no `${{ }}` there. A starter workflow’s `$default-branch` is replaced only when GitHub’s own page creates the file.',
  example: { '.github/workflows/check.yml': 'on:\n  push:\n    branches: [$default-branch]\n' },
  mended: { '.github/workflows/check.yml': 'on:\n  push:\n    branches: [main]\n' },
  *check({ source, span }) {
    const [variable] = /\$\{\{[^}]*\}\}|^\$[a-z]+-branch(?:es)?$/.exec(source.text) ?? [];
    if (variable !== undefined)
      yield {
        span,
        replaces: [...DEAD_ENTRY_CODES, 'unsupported-braces', 'single-braces'],
        message: `GitHub does not fill in ${quote(variable)} in a filter, and looks for that very text. Write the value out.`,
      };
  },
};

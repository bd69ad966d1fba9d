import { replaceFix } from '#server/rules/fixes.js';
import { nearestWord } from '#server/rules/nearest-word.js';
import type { Rule } from '#server/rules/rule.js';
import { onList } from '#server/rules/stages.js';
import type { PatternList } from '#server/selection/pattern-list.js';
import { literalText } from '#shared/syntax/tree.js';
import { quote } from '#shared/text/phrase.js';
export const unknownWorkflow: Rule<PatternList> = {
  code: 'unknown-workflow',
  evidence: 'suspect',
  on: onList,
  description:
    'An entry of `workflow_run.workflows` matches the `name` of no workflow here, so it starts nothing. A file’s name does not count, unless the workflow has no other. This is a note, since GitHub adds some workflows of its own.',
  example: {
    '.github/workflows/report.yml': 'on:\n  workflow_run:\n    workflows: [Biuld]\n',
    '.github/workflows/build.yml': 'name: Build\non: push\n',
  },
  *check({ entries, subject }) {
    const names = subject.kind === 'names' ? subject.names : [];
    for (const entry of entries) {
      const text = entry.negated ? undefined : literalText(entry.pattern.nodes);
      // Whether GitHub tells upper from lower case here is not documented.
      if (!text || names.some((name) => name.toLowerCase() === text.toLowerCase())) continue;
      const meant = nearestWord(text, names);
      yield {
        span: entry.span,
        message: `No workflow here has the \`name\` ${quote(text)}, so it never starts this one.${meant ? ` Write ${quote(meant)}.` : ''}`,
        fixes: [
          meant === undefined
            ? undefined
            : replaceFix(entry, undefined, meant, `Write ${meant}`, 'guess'),
        ],
      };
    }
  },
};

import { splitEntry } from '#server/formats/write-entry.js';
import type { PatternList } from '#server/selection/pattern-list.js';
import { quote } from '#shared/text/phrase.js';
import { patternOf } from '../files/rule-context.js';
import { fixOf } from '../fixes.js';
import type { Rule } from '../rule.js';
import { DEAD_ENTRY_CODES } from '../rule.js';
import { onList } from '../stages.js';

export const onlyNegations: Rule<PatternList> = {
  code: 'only-negations',
  evidence: 'text',
  on: onList,
  description:
    'A `!` entry only takes away from what other entries select. A list of nothing else selects nothing. `!**` is taken to mean just that.',
  tools: 'GitHub Actions, `hashFiles()`, Biome, npm, Turborepo and Vitest',
  example: { '.github/workflows/check.yml': "on:\n  push:\n    branches: ['!wip']\n" },
  *check({ entries, everything, confidence }) {
    const [first] = entries;
    if (
      !first ||
      everything === undefined ||
      confidence === 'partial' ||
      entries.some((entry) => !entry.negated)
    )
      return;
    // `!**` is how one says "none".
    if (entries.some(({ source }) => /^!\*+(?:\/\*+)*$/.test(source.text))) return;
    const { source, span, pattern } = first;
    if (first.format.role === 'ignores') {
      yield {
        span,
        replaces: DEAD_ENTRY_CODES,
        message: `Every entry of this list is negated, so ${pattern.dialect.tool} leaves nothing out with it. To run only for ${quote(patternOf(first))}, list that under the key without \`-ignore\`.`,
      };
      return;
    }
    const edit = splitEntry(first, [everything, source.text]);
    yield {
      span,
      message: `Every entry of this list is negated, so ${pattern.dialect.tool} selects nothing with it. Put ${quote(everything)} before ${quote(source.text)} to start from everything.`,
      fixes: [fixOf(`Start the list with ${everything}`, source.file, edit)],
    };
  },
};

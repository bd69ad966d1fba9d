import type { Entry } from '#shared/syntax/entry.js';
import type { Rule } from '../rule.js';

export const unsupportedNegation: Rule<Entry> = {
  code: 'unsupported-negation',
  description: 'This list has no exceptions, so a leading `!` is part of the name.',
  example: { 'tsconfig.json': '{ "exclude": ["test", "!test/types"] }\n' },
  *check({ source, pattern, inverted, negated }) {
    const [first] = pattern.nodes;
    if (inverted || negated || !source.text.startsWith('!') || first?.kind !== 'literal' || !first.text.startsWith('!')) return;
    yield {
      severity: 'warning',
      span: source.locate({ start: 0, end: 1 }),
      message: `A \`!\` does not negate here, so ${pattern.dialect.tool} looks for a name that starts with one.`,
    };
  },
};

import type { Field } from '#server/readers/value.js';
import type { Rule, Severity } from '../rule.js';

interface Override {
  readonly tool: string;
  readonly field: Field;
  readonly by: string;
  readonly severity: Severity;
  readonly advice: string;
}

export const overriddenField: Rule<Override> = {
  code: 'overridden-field',
  description:
    'The tool does not read this list, because another field takes its place: Cargo’s `exclude` beside `include`, or Hatch’s `include` beside `packages` or `only-include`.',
  example: { 'Cargo.toml': '[package]\ninclude = ["Cargo.toml"]\nexclude = ["*.bak"]\n' },
  check: ({ tool, field: { key }, by, severity, advice }) => [
    { severity, span: key.span, message: `${tool} does not read \`${key.text}\` when \`${by}\` is set. ${advice}` },
  ],
};

// docs/rules.md, from the rules themselves.
import { generalRules } from '#server/rules/registry.js';
import type { RuleDocs } from '#server/rules/rule.js';
import { tools } from '#server/tools/registry.js';

const INTRODUCTION = `# Rules

<!-- Generated from the rule files by \`npm run docs\`. -->

| Severity    | Meaning                                                                   |
| ----------- | ------------------------------------------------------------------------- |
| error       | The tool rejects it, or it is malformed and cannot do what it looks like. |
| warning     | It is legal, but almost surely does not do what was meant.                |
| information | It works here and breaks elsewhere.                                       |
| hint        | It is redundant. It is faded, and stays out of the Problems list.         |

[Settings](settings.md#rules) says how to change a rule's severity, turn it off or silence one line.
`;

/** Every rule that is run, by its code. */
export const allRules: readonly RuleDocs[] = [
  ...new Set([...generalRules, ...tools.flatMap(({ rules = [] }) => rules)]),
].sort((a, b) => a.code.localeCompare(b.code, 'en'));

function section({ code, severity, description, example }: RuleDocs): string {
  const [[name, text] = ['', ''], ...others] = Object.entries(example);
  const beside =
    others.length > 0 ? `, beside ${others.map(([other]) => `\`${other}\``).join(', ')}` : '';
  const printable = text.trim() !== '' && text.length < 400 && !/[\r\0]/.test(text);
  return `## ${code}\n\n${description}\n\nSeverity: ${severity}.\n${printable ? `\nIn \`${name}\`${beside}:\n\n\`\`\`\n${text.trimEnd()}\n\`\`\`\n` : ''}`;
}

export function ruleReference(): string {
  // Rules that share a code share their section.
  return [INTRODUCTION, ...new Set(allRules.map(section))].join('\n');
}

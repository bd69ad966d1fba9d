// Writes docs/rules.md from the rule files: npm run docs
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { RuleDocs } from '#server/rules/rule.js';
import { projectRoot } from './run.js';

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

/** Every rule, by its code. */
export async function allRules(): Promise<RuleDocs[]> {
  const files = ['shared/src', 'server/src'].flatMap((top) =>
    readdirSync(join(projectRoot, top), { recursive: true, encoding: 'utf8' }).map((file) => join(projectRoot, top, file)),
  );
  const modules = await Promise.all(
    files.filter((file) => /[\\/]rules[\\/][^\\/]+\.ts$/.test(file)).map((file) => import(pathToFileURL(file).href) as Promise<object>),
  );
  const rules = modules.flatMap(Object.values).filter((value: Partial<RuleDocs>): value is RuleDocs => typeof value?.code === 'string');
  return [...new Set(rules)].sort((a, b) => a.code.localeCompare(b.code, 'en'));
}

function section({ code, description, example }: RuleDocs): string {
  const [[name, text] = ['', ''], ...others] = Object.entries(example);
  const beside = others.length > 0 ? `, beside ${others.map(([other]) => `\`${other}\``).join(', ')}` : '';
  const printable = text.trim() !== '' && text.length < 400 && !/[\r\0]/.test(text);
  return `## ${code}\n\n${description}\n${printable ? `\nIn \`${name}\`${beside}:\n\n\`\`\`\n${text.trimEnd()}\n\`\`\`\n` : ''}`;
}

export async function ruleReference(): Promise<string> {
  return [INTRODUCTION, ...(await allRules()).map(section)].join('\n');
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) writeFileSync(join(projectRoot, 'docs/rules.md'), await ruleReference());

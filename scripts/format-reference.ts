// The two generated tables of docs/formats.md, from each tool's declaration.

import type { Tool } from '#server/framework/tool.js';
import { tools } from '#server/tools/registry.js';

const byName = tools.toSorted((a, b) => a.name.localeCompare(b.name, 'en'));

function codes(texts: readonly string[]): string {
  return [...new Set(texts)].map((text) => `\`${text}\``).join(', ');
}

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

function rowOf({ name, sources, fields, dialects = {}, manual }: Tool): string[] {
  const files = sources
    .flatMap((source) => source.files)
    .map((glob) => glob.replace(/^\*\*\//, ''));
  return [
    name,
    codes(files),
    manual.fields ?? codes(fields),
    codes(Object.keys(dialects)),
    manual.checkedAgainst,
  ];
}

export const formatTables: Readonly<Record<string, string>> = {
  tools: table(['Tool', 'Files', 'Fields', 'Dialects', 'Checked against'], byName.map(rowOf)),
  differences: table(
    ['Tool', 'Differences and limits'],
    byName.flatMap(({ name, manual }) => (manual.differences ? [[name, manual.differences]] : [])),
  ),
};

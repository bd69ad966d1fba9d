// The verdicts of `why`, as JSON and as a table.
import type { Entry } from '#shared/syntax/entry.js';
import { append } from '#shared/text/cache.js';
import { relativePath } from '#shared/text/paths.js';
import { formatNumber, visible } from '#shared/text/phrase.js';
import type { Ruling } from '../features/rulings.js';
import { areContrary, type ToolVerdict } from '../features/tool-verdicts.js';
import { paint } from './output.js';

const MAX_PLACES = 4;
/** A longer verdict pushes the rest of its own row aside, and no other row. */
const MAX_COLUMN = 36;
/** An EditorConfig section can set a hundred properties. */
const MAX_SETTINGS_TEXT = 60;

interface JsonLine {
  readonly file: string | null;
  readonly line: number | null;
  readonly column: number | null;
  readonly pattern: string | null;
}

interface JsonRow extends JsonLine {
  readonly tool: string;
  readonly verdict: string;
  readonly group: string;
  readonly main: boolean;
  readonly overruled: readonly (JsonLine & { readonly verdict: string })[];
}

interface Row {
  readonly tool?: string;
  readonly text: string;
  readonly entries: readonly Entry[];
}

function jsonLine(entry: Entry | undefined, root: string): JsonLine {
  if (!entry) return { file: null, line: null, column: null, pattern: null };
  const { file, text } = entry.source;
  const { line, character } = file.positionAt(entry.span.start);
  return {
    file: relativePath(root, file.path),
    line: line + 1,
    column: character + 1,
    pattern: text,
  };
}

export function whyJson(verdicts: readonly ToolVerdict[], root: string): JsonRow[] {
  return verdicts.flatMap((main) =>
    [main, ...main.others].map((ruling) => ({
      tool: ruling.reader ?? ruling.tool,
      verdict: ruling.verdict,
      ...jsonLine(ruling.decider, root),
      group: ruling.tool,
      main: ruling === main,
      overruled: ruling.overruled.map(({ verdict, entry }) => ({
        verdict,
        ...jsonLine(entry, root),
      })),
    })),
  );
}

function shortened(verdict: string, entry: Entry | undefined): string {
  const cut = verdict.lastIndexOf(' ', MAX_SETTINGS_TEXT);
  return entry?.format.role === 'describes' && verdict.length > MAX_SETTINGS_TEXT && cut > 0
    ? `${verdict.slice(0, cut)} …${verdict.endsWith('`') ? '`' : ''}`
    : verdict;
}

/** Lines that only repeat a verdict share one row beneath it. */
function rowsOf(main: ToolVerdict): Row[] {
  const byVerdict = new Map<string, Ruling[]>();
  for (const ruling of [main, ...main.others]) append(byVerdict, ruling.verdict, ruling);
  return [...byVerdict.values()].flatMap((alike) => {
    const first = alike[0]!;
    const { decider } = first;
    const lines = alike.flatMap(({ overruled }) => overruled);
    const agreeing = lines.filter(({ entry }) => entry.effect.id === decider?.effect.id);
    const repeating = [
      ...alike.slice(1).flatMap((ruling) => ruling.decider ?? []),
      ...agreeing.map(({ entry }) => entry),
    ];
    const lead = first === main ? '' : `  ${areContrary(main, first) ? 'but' : 'also'} `;
    const indent = first === main ? '  ' : '    ';
    return [
      {
        tool: first === main ? main.tool : undefined,
        text: lead + shortened(first.verdict, decider),
        entries: decider ? [decider] : [],
      },
      ...(repeating.length > 0 ? [{ text: `${indent}also by`, entries: repeating }] : []),
      ...lines
        .filter((line) => !agreeing.includes(line))
        .map(({ verdict, entry }) => ({
          text: `${indent}overruled: ${shortened(verdict, entry)}`,
          entries: [entry],
        })),
    ];
  });
}

/** One line is shown with its pattern, and several only by their places. */
function placesText(entries: readonly Entry[], root: string): string {
  const lines = entries.map((entry) => jsonLine(entry, root));
  const places = [...new Set(lines.map(({ file, line }) => `${visible(file!)}:${line}`))];
  const more =
    places.length > MAX_PLACES ? ` and ${formatNumber(places.length - MAX_PLACES)} more` : '';
  const shown = paint('gray', places.slice(0, MAX_PLACES).join(', ') + more);
  return lines.length === 1 ? `${shown}  ${paint('cyan', visible(lines[0]!.pattern!))}` : shown;
}

export function whyText(verdicts: readonly ToolVerdict[], root: string): string {
  const rows = verdicts
    .flatMap(rowsOf)
    .map(({ tool = '', text, entries }) => ({ tool: visible(tool), text: visible(text), entries }));
  const toolWidth = Math.max(...rows.map(({ tool }) => tool.length));
  const aligned = rows.filter(
    ({ text, entries }) => entries.length > 0 && text.length <= MAX_COLUMN,
  );
  const textWidth = Math.max(0, ...aligned.map(({ text }) => text.length));
  return rows
    .map(({ tool, text, entries }) => {
      const start = `${paint('bold', tool.padEnd(toolWidth))}  `;
      return entries.length > 0
        ? `${start}${text.padEnd(textWidth)}  ${placesText(entries, root)}`
        : start + text;
    })
    .join('\n');
}

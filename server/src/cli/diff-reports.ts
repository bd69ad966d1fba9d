// The formats of `diff`.
import { agreeing } from '#shared/text/agreement.js';
import { toMarkdown } from '#shared/explain/markdown.js';
import { relativePath } from '#shared/text/paths.js';
import { code, counted, sentence, visible, type Block, type Phrase } from '#shared/text/phrase.js';
import type { BranchChanges } from '../features/branch/branch-changes.js';
import {
  lineOf,
  rowsOf,
  shownPath,
  unchangedText,
  unknownTexts,
  unquoted,
} from '../features/branch/rows.js';
import { print, printJson, warn } from './output.js';

/** Text and Markdown are for reading, so they are cut short. JSON has everything. */
const MOST_ROWS = 40;
const MOST_UNKNOWNS = 5;
/** If the table is wider than this, each cause goes on a line of its own. */
const WIDEST_TABLE = 120;
const LONGEST_CODE = 120;

function shortened(words: Phrase): Phrase {
  const cut = (text: string): string =>
    text.length > LONGEST_CODE
      ? `${text.slice(0, LONGEST_CODE / 2)}…${text.slice(-LONGEST_CODE / 2)}`
      : text;
  return words.map((inline) => {
    if (typeof inline === 'string') return cut(inline);
    return 'code' in inline ? code(cut(inline.code)) : inline;
  });
}

/** The cells of the rows that fit, and the sentences below them. */
function report(result: BranchChanges, revision: string): { table: Phrase[][]; notes: string[] } {
  const rows = rowsOf(result);
  const unknowns = unknownTexts(result);
  const hidden = rows.slice(MOST_ROWS);
  const notes = rows.length + unknowns.length === 0 ? [unchangedText(revision)] : [];
  if (hidden.length > 0)
    notes.push(
      `${counted(hidden.length, 'more row')} ${agreeing(hidden.length, 'is')} not shown. \`--format json\` lists every file.`,
    );
  notes.push(...unknowns.slice(0, MOST_UNKNOWNS));
  if (unknowns.length > MOST_UNKNOWNS)
    notes.push(
      `The answer is unknown for ${counted(unknowns.length - MOST_UNKNOWNS, 'more reason')}.`,
    );
  const table = rows
    .slice(0, MOST_ROWS)
    .map(({ tool, summary, files, cause }) => [[tool], summary, files, cause].map(shortened));
  return { table, notes };
}

function asText(result: BranchChanges, revision: string): void {
  const { table, notes } = report(result, revision);
  const cells = table.map((row) => row.map(unquoted));
  const widths = [0, 1, 2, 3].map((column) =>
    Math.max(0, ...cells.map((row) => row[column]!.length)),
  );
  const aligned = (row: readonly string[]): string =>
    row
      .map((cell, at) => cell.padEnd(widths[at]!))
      .join('   ')
      .trimEnd();
  const fits = cells.every((row) => aligned(row).length <= WIDEST_TABLE);
  for (const row of cells)
    print(fits ? aligned(row) : `${row.slice(0, -1).join('   ')}\n    ${row.at(-1)}`);
  for (const note of notes) print(visible(note));
}

function asMarkdown(result: BranchChanges, revision: string): void {
  const { table, notes } = report(result, revision);
  const blocks: Block[] = notes.map((note) => ({ paragraph: sentence(note) }));
  if (table.length > 0) blocks.unshift({ table, header: ['Tool', 'Change', 'Files', 'Cause'] });
  print(toMarkdown(blocks, () => undefined));
}

function asJson(result: BranchChanges): void {
  const { root } = result;
  printJson(
    rowsOf(result).flatMap(({ changes }) =>
      changes.map(({ tool, before, after, cause: { file, entry }, ...item }) => ({
        tool,
        path: shownPath(item, root),
        before,
        after,
        file: relativePath(root, file),
        line: entry ? lineOf(entry) : null,
      })),
    ),
  );
  for (const text of unknownTexts(result)) warn(visible(text));
}

export const diffReporters = { text: asText, json: asJson, markdown: asMarkdown };

// Finds the list and the pattern that a cursor means, where it is not on a pattern itself.
import type { SourceFile } from '#shared/text/source-file.js';
import { touches, type Span } from '#shared/text/span.js';
import type { Analysis, ListedEntry } from '../analysis/analysis.js';
import { dotted } from '../framework/sections.js';
import { asExpression } from '../readers/expression.js';
import { fieldsOf, itemsOf, type Field, type Value } from '../readers/value.js';
import type { PatternList } from '../selection/pattern-list.js';

export interface Focus {
  /** `undefined` if the document has no list. */
  readonly list?: PatternList;
  /** The list's pattern at the cursor, or else its nearest one on that line. */
  readonly listed?: ListedEntry;
  /** Whether the cursor is on the list's key, and so means all of the list. */
  readonly onKey?: boolean;
}

interface NamedField extends Field {
  /** The dotted way to it, as in `on.push.paths`. */
  readonly path: string;
}

/** A line that starts with a key, a header or an opening tag, and so is about what follows it. */
const OPENING = /^[\w"'[{<](?![/!])/;

export function focusAt(analysis: Analysis, offset: number): Focus {
  const exact = analysis.entryAt(offset);
  if (exact) return { list: exact.list, listed: exact };

  const { file, readings, lists } = analysis;
  const line = contentOfLine(file, offset);
  const at = Math.max(line.start, Math.min(offset, line.end));
  const configs = readings.flatMap(({ config }) => config ?? []);
  const field = fieldAround(configs, at, line);
  const own = field ? entriesOf(field, analysis.entries()) : [];
  const holders = new Set(own.map(({ list }) => list));
  // The name finds a list with no entries, and tells apart lists that share theirs by an alias.
  const named = lists.findLast(
    (list) =>
      (holders.has(list) || (holders.size === 0 && list.entries.length === 0)) &&
      `.${field?.path}`.endsWith(`.${list.title}`),
  );
  const near = named || own.length > 0 ? own : analysis.entries();
  const onKey = holders.size <= 1 && near === own && touches(field!.key.span, offset);

  const listed = analysis.entryNear(offset, new Set(near));
  if (listed) return { list: listed.list, listed, onKey };
  if (named) return { list: named, onKey };
  // In a config, a key stands above what it holds.
  const looksDown = configs.length > 0 && OPENING.test(file.text.slice(line.start, line.end));
  const inOrder = near.toSorted((a, b) => a.entry.span.start - b.entry.span.start);
  const next = inOrder.find(({ entry }) => entry.span.start > at);
  const previous = inOrder.findLast(({ entry }) => entry.span.start <= at);
  return { list: ((looksDown && next) || previous || next)?.list ?? lists[0], onKey };
}

/** The line at an offset, without its indentation, the dash of a YAML item, and a final comma. */
function contentOfLine(file: SourceFile, offset: number): Span {
  const { line, character } = file.positionAt(offset);
  const text = file.lineText(line);
  const lead = /^\s*(?:-\s+)*/.exec(text)![0].length;
  const start = offset - character + lead;
  return { start, end: start + text.slice(lead).trimEnd().replace(/,$/, '').length };
}

/** The innermost field whose key and value lie around an offset, which is on `line`. */
function fieldAround(roots: readonly Value[], at: number, line: Span): NamedField | undefined {
  let found: NamedField | undefined;
  // A map's span need not hold its fields, as with TOML's tables, so all values are visited.
  const paths = new Map(roots.map((root) => [root, '']));
  for (const [outer, path] of paths) {
    const visit = (value: Value, step: string): unknown =>
      paths.has(value) || paths.set(value, dotted(path, step));
    for (const part of asExpression(outer)?.parts ?? []) visit(part, '');
    itemsOf(outer).forEach((item, index) => visit(item, String(index)));
    for (const { key, value } of fieldsOf(outer)) {
      visit(value, key.text);
      const { start } = key.span;
      // The value of an alias or a variable stands further up, and an empty one has no extent.
      const isApart = value.span.start < start || value.span.start === value.span.end;
      const end = isApart && start >= line.start ? line.end : value.span.end;
      if (start <= at && at <= end && start >= (found?.key.span.start ?? 0))
        found = { key, value, path: dotted(path, key.text) };
    }
  }
  return found;
}

/** Those in the field's value, or in the items that it takes from a variable. */
function entriesOf({ value }: Field, entries: readonly ListedEntry[]): ListedEntry[] {
  const apart = itemsOf(value).filter(({ span }) => !touches(value.span, span.start));
  return entries.filter(({ entry }) =>
    [value, ...apart].some(({ span }) => touches(span, entry.span.start)),
  );
}

// The pattern that `--at FILE:LINE[:COLUMN]` names, read as the editor reads it.
import { counted, formatNumber, quote, visible } from '#shared/text/phrase.js';
import { SourceFile } from '#shared/text/source-file.js';
import type { Span } from '#shared/text/span.js';
import { Analysis, type ListedEntry } from '../analysis/analysis.js';
import { readStrayGlob, strayGlobAt } from '../features/stray-glob.js';
import { MatchSet } from '../scan/match-set.js';
import { claimsOnDisk } from '../tools/catalog.js';
import { WorkspaceView } from '../workspace/view.js';
import { Refusal } from './output.js';
import { pathIn, type CommandRoot } from './place.js';

export interface FoundPattern {
  readonly listed: ListedEntry;
  readonly view: WorkspaceView;
  /** `undefined` for a glob in a place that no tool reads. */
  readonly analysis?: Analysis;
  /** The column's offset in the file, if one was given. */
  readonly pointer?: number;
  /** Its list's matches. With `outside`, a shell's word may lead out of the workspace. */
  matches(outside: boolean): Promise<MatchSet>;
}

interface FilePosition {
  readonly name: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column?: number;
}

const MAX_CHOICES = 10;

/**
 * The numbers are taken from the end, so a drive letter or another colon stays in the name. `a:1:2`
 * is line 2 of `a:1` only if that file exists and `a` does not.
 */
export function parsePosition(written: string, isFile: (name: string) => boolean): FilePosition {
  const readings = [/^(.+):(\d+):(\d+)$/s, /^(.+):(\d+)$/s].flatMap((form): FilePosition[] => {
    const [, name, line, column] = form.exec(written) ?? [];
    if (name === undefined) return [];
    return [{ name, line: Number(line), column: column === undefined ? column : Number(column) }];
  });
  const position = readings.find(({ name }) => isFile(name)) ?? readings[0];
  if (!position)
    throw new Refusal(
      `--at takes FILE:LINE or FILE:LINE:COLUMN, such as .gitignore:3, and not ${quote(written)}.`,
    );
  if (position.line === 0 || position.column === 0)
    throw new Refusal(`lines and columns start at 1, so there is no ${quote(written)}.`);
  return position;
}

export async function patternAt(written: string, place: CommandRoot): Promise<FoundPattern> {
  const { view } = place;
  const position = parsePosition(written, (name) => view.kindOf(pathIn(place, name)) === 'file');
  const { name, line, column } = position;
  const file = view.workspace.read(pathIn(place, name));
  if ('failure' in file) throw new Refusal(`cannot read ${quote(name)}: ${file.failure}`);
  const span = lineSpan(file, position);
  const pointer = column === undefined ? undefined : span.start + column - 1;
  const where = `line ${line} of ${quote(name)}`;

  const analysis = await Analysis.of(file, claimsOnDisk(file.path, view, true), view);
  // Where two tools read one pattern, the editor shows it as the last one does.
  const onLine = [
    ...new Map(analysis.entriesIn(span).map((one) => [one.entry.span.start, one])).values(),
  ].sort((a, b) => a.entry.span.start - b.entry.span.start);
  if (pointer === undefined && onLine.length > 1)
    throw new Refusal(
      `${where} has ${counted(onLine.length, 'pattern')}. Choose one by its column:${choices(onLine, name)}`,
    );
  const listed = pointer === undefined ? onLine[0] : analysis.entryAt(pointer);
  if (listed) {
    const { list, entry } = listed;
    const matches = (outside: boolean): Promise<MatchSet> =>
      (outside ? analysis.scanInFull(list, entry) : analysis.scan(list)).done;
    return { listed, view, analysis, pointer, matches };
  }

  const source = pointer === undefined ? undefined : await strayGlobAt(file, pointer, view);
  if (source) {
    const stray = readStrayGlob(source, view);
    return { listed: stray, view, pointer, matches: () => stray.done };
  }
  if (analysis.errors.length > 0) throw analysis.errors[0];
  if (onLine.length > 0)
    throw new Refusal(
      `there is no pattern at column ${column} of ${where}. That line has:${choices(onLine, name)}`,
    );
  throw new Refusal(`no pattern was found on ${where}${whyNone(analysis, column)}.`);
}

function lineSpan(file: SourceFile, { name, line, column = 1 }: FilePosition): Span {
  const lines = file.positionAt(Math.max(0, file.text.length - 1)).line + 1;
  if (line > lines) throw new Refusal(`${quote(name)} has only ${counted(lines, 'line')}.`);
  const { length } = file.lineText(line - 1);
  if (column > length + 1)
    throw new Refusal(`line ${line} of ${quote(name)} has only ${counted(length, 'column')}.`);
  const start = file.offsetAt({ line: line - 1, character: 0 });
  return { start, end: start + length };
}

/** A line for each pattern, with what to give `--at` for it. */
function choices(patterns: readonly ListedEntry[], name: string): string {
  const rows = patterns.slice(0, MAX_CHOICES).map(({ entry: { source, span } }) => {
    const { line, character } = source.file.positionAt(span.start);
    return `\n  ${visible(name)}:${line + 1}:${character + 1}  ${visible(source.text)}`;
  });
  const more = patterns.length - rows.length;
  return rows.join('') + (more > 0 ? `\n  and ${formatNumber(more)} more` : '');
}

function whyNone({ claims, readings, syntaxFault }: Analysis, column: number | undefined): string {
  if (syntaxFault) return `, and ${visible(syntaxFault)}`;
  if (readings.length === 0 && claims.length > 0)
    return ', because the file is too large or is saved as UTF-16';
  return claims.length === 0 && column === undefined
    ? '. No known tool reads this file. For a glob in a string, give its column too'
    : '';
}

// Entries that a plain reading of a string does not give.
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { unevaluated, withProblem } from '#shared/syntax/tree.js';
import { plainText, sliceText, type MappedText } from '#shared/text/mapped-text.js';
import { SourceFile } from '#shared/text/source-file.js';
import type { Span } from '#shared/text/span.js';
import { readEntry } from './read-entry.js';

/** Patterns that a tool builds in. A judge gives a reason for what they decide, since they have no line. */
export function builtInEntries(texts: readonly string[], format: ListFormat, folder: string): Entry[] {
  return texts.map((text) => readEntry(plainText(new SourceFile('', text), 0, text.length), format, folder));
}

export function notEvaluated(entry: Entry, detail: string, span?: Span): Entry {
  return { ...entry, pattern: unevaluated(entry.pattern, detail, span) };
}

export function rejected(entry: Entry, detail: string, { start, end }: Span = entry.pattern): Entry {
  return {
    ...entry,
    pattern: withProblem({ ...entry.pattern, problems: [] }, { kind: 'unsupported-syntax', start, end, recovery: 'rejected', detail }),
  };
}

/** The text without white space at its ends. */
export function trimmed(source: MappedText): MappedText {
  const { text } = source;
  if (text.trim() === text) return source;
  const start = text.length - text.trimStart().length;
  return { ...sliceText(source, start, Math.max(start, text.trimEnd().length)), countAt: source.countAt };
}

/** The entry with more of its text taken as marks, so that its pattern starts at `start`. */
export function parsedFrom(entry: Entry, start: number): Entry {
  const { text, dialect, end } = entry.pattern;
  return { ...entry, pattern: parse(text, dialect, { start, end: Math.max(start, end) }) };
}

/** Makes an entry match all that is in its base folder, for a tool that reads `.` or the like so. */
export function wholeBase(entry: Entry): Entry {
  const { pattern, source } = entry;
  const span = { start: /^!*/.exec(source.text)![0].length, end: source.text.length };
  return {
    ...entry,
    foldersOnly: false,
    pattern: { ...pattern, ...span, problems: [], nodes: [{ kind: 'globstar', reach: 'anything', ...span }] },
  };
}

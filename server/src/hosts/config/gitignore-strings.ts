import { readEntry } from '#server/formats/read-entry.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { sliceText, type MappedText } from '#shared/text/mapped-text.js';

/** Strings that a tool hands to its reader of gitignore lines, which passes over comments and white space at the end. */
export function gitignoreEntries(sources: readonly MappedText[], format: ListFormat, folder: string): Entry[] {
  return sources.flatMap((source) => {
    const { text, countAt } = source;
    const end = text.endsWith('\\ ') ? text.length : text.trimEnd().length;
    return text.startsWith('#') ? [] : readEntry(end < text.length ? { ...sliceText(source, 0, end), countAt } : source, format, folder);
  });
}

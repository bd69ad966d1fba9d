// Edits to entries. Each says how the document should read afterwards, and edits/read-back.ts
// checks that it does.
import type { Entry } from '#shared/syntax/entry.js';
import { wholeOf } from '#shared/text/mapped-text.js';
import { relativePath } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Edit, Span } from '#shared/text/span.js';
import { choicesOf } from './alternatives.js';

/** What an edit is meant to do to a document's entries. */
export interface Intent {
  /** The entry that goes. */
  readonly replaces?: Entry;
  /** The texts of the entries that come. */
  readonly texts: readonly string[];
  /** A path from the list's folder that one of them must spell out as plain names. */
  readonly names?: string;
}

/** Without an intent, it may change the entries that it touches in any way. */
export interface EntryEdit extends Edit {
  readonly intent?: Intent;
}

export function intending(edit: Edit | undefined, intent: Intent): EntryEdit | undefined {
  return edit && { ...edit, intent };
}

/** Makes a part of an entry's text, or all of it, read `newText`. */
export function rewriteEntry(
  entry: Entry,
  newText: string,
  span: Span = wholeOf(entry.source),
): EntryEdit | undefined {
  const { source, partOf } = entry;
  const texts = [source.text.slice(0, span.start) + newText + source.text.slice(span.end)];
  if (partOf) {
    const choice = newChoice(entry, texts[0]!);
    const others = textWithout(entry);
    if (choice !== undefined) return rewriteEntry(partOf.whole, choice, partOf.place);
    return others === undefined ? undefined : splitEntry(partOf.whole, [others, texts[0]!]);
  }
  return intending(source.rewrite({ start: span.start, end: span.end }, newText), {
    replaces: entry,
    texts,
  });
}

/** Puts several entries in one's place, where the format has room for them. */
export function splitEntry(entry: Entry, texts: readonly string[]): EntryEdit | undefined {
  const whole = entry.partOf?.whole;
  if (whole)
    return splitEntry(
      whole,
      texts.map((text) => (text === entry.source.text ? whole.source.text : text)),
    );
  return intending(entry.source.split?.(texts), { replaces: entry, texts });
}

/** For an alternative, what to write in its place to get a text, if nothing around it changes. */
export function newChoice({ source, partOf }: Entry, text: string): string | undefined {
  if (!partOf) return undefined;
  const [before, after] = [
    source.text.slice(0, partOf.choice.start),
    source.text.slice(partOf.choice.end),
  ];
  const fits =
    text.length > before.length + after.length && text.startsWith(before) && text.endsWith(after);
  return fits ? text.slice(before.length, text.length - after.length) : undefined;
}

/** The text of an alternative's entry without it. Braces that are left with one word go too. */
export function textWithout(part: Entry): string | undefined {
  const { whole, place } = part.partOf!;
  const { text } = whole.source;
  const all = choicesOf(whole).find((parts) => parts.includes(part));
  if (!all || text.includes('\n')) return undefined;
  const at = all.indexOf(part);
  if (all.length === 2) return all[1 - at]!.source.text;
  const next = all[at + 1]?.partOf!.place;
  const [start, end] = next
    ? [place.start, next.start]
    : [all[at - 1]!.partOf!.place.end, place.end];
  return text.slice(0, start) + text.slice(end);
}

/** Adds entries to the end of a file that has one a line. */
export function appendEntries({ text, lineEnd }: SourceFile, texts: readonly string[]): EntryEdit {
  const lead = text === '' || text.endsWith('\n') ? '' : lineEnd;
  const newText = lead + texts.join(lineEnd) + lineEnd;
  return { start: text.length, end: text.length, newText, intent: { texts } };
}

/** The same edit, which must also leave its entry spelling out an absolute path. */
export function naming(edit: EntryEdit | undefined, path: string): EntryEdit | undefined {
  const entry = edit?.intent?.replaces;
  return (
    entry &&
    intending(edit, { ...edit.intent, names: relativePath(entry.listFolder ?? entry.base, path) })
  );
}

/**
 * For a fix's title: the text of the whole entry, once an alternative's is `text`, if it is short.
 */
export function wholeText(entry: Entry, text: string): string {
  const [whole, added] = (entry.partOf && rewriteEntry(entry, text)?.intent?.texts) ?? [];
  return whole === undefined || added !== undefined || !/^.{1,80}$/.test(whole) ? text : whole;
}

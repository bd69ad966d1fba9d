// What the rules on a list's order share.
import {
  intending,
  rewriteEntry,
  textWithout,
  type EntryEdit,
} from '#server/formats/write-entry.js';
import type { Entry } from '#shared/syntax/entry.js';
import { quote } from '#shared/text/phrase.js';
import type { Span } from '#shared/text/span.js';
import { fixOf } from '../fixes.js';
import type { Fix, Report } from '../rule.js';
import type { OrderContext } from '../stages.js';

export function lineOf({ source, span }: Entry): string {
  return `${quote(source.text)} on line ${source.file.positionAt(span.start).line + 1}`;
}

export function relatedTo({ source, span }: Entry, message: string): Report['related'] {
  return { file: source.file, span, message };
}

/** The whole line of an entry that starts it or is a list's item alone on it, with its line end. */
export function ownLine({ source: { file, countAt }, span }: Entry): Span | undefined {
  const { line, character } = file.positionAt(span.start);
  const text = file.lineText(line);
  const alone =
    character === 0 ||
    (/^\s*(?:- +["']?|["'])$/.test(text.slice(0, character)) &&
      /^(?:,\s*|\s*)$/.test(text.slice(character + (countAt ?? span.end) - span.start)));
  // Without its last item, a JSON list would end in a comma.
  const lastOfList = character > 0 && !/^\s*-/.test(text) && !text.trimEnd().endsWith(',');
  return alone && !lastOfList
    ? { start: span.start - character, end: file.offsetAt({ line: line + 1, character: 0 }) }
    : undefined;
}

export function removeLine(entry: Entry): EntryEdit | undefined {
  if (entry.partOf) {
    const others = textWithout(entry);
    return others === undefined ? undefined : rewriteEntry(entry.partOf.whole, others);
  }
  const line = ownLine(entry);
  return intending(line && { ...line, newText: '' }, { replaces: entry, texts: [] });
}

export function removal(entry: Entry): Fix | undefined {
  return fixOf('Remove it', entry.source.file, removeLine(entry));
}

/** Whether some file ends otherwise than an exception says. A file that git tracks stays anyway. */
export function isNeeded({ entry, matchSet }: OrderContext): boolean {
  return matchSet.marksOf(entry).some(({ verdict }) => verdict.selected);
}

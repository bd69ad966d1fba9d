// Changes that a format makes to an entry after it is parsed: not evaluated, rejected, widened.
import type { Entry } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { AS_WRITTEN, pathsOf } from '#shared/syntax/path-set.js';
import {
  isRejected,
  literalText,
  segmentsOf,
  unevaluated,
  whyNotEvaluated,
  withRejection,
  type Node,
} from '#shared/syntax/tree.js';
import { sliceText, type MappedText } from '#shared/text/mapped-text.js';
import { rootOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import type { Span } from '#shared/text/span.js';

/** Whether it is evaluated, and the tool accepts it. */
export function hasAnswer({ pattern }: Entry): boolean {
  return (
    pattern.problems.length === 0 ||
    (whyNotEvaluated(pattern) === undefined && !isRejected(pattern))
  );
}

/** `detail` is a sentence that says why. */
export function notEvaluated(entry: Entry, detail: string, span?: Span): Entry {
  return { ...entry, paths: AS_WRITTEN, pattern: unevaluated(entry.pattern, detail, span) };
}

export function rejected(entry: Entry, detail: string, span: Span = entry.pattern): Entry {
  return { ...entry, pattern: withRejection({ ...entry.pattern, problems: [] }, detail, span) };
}

/** Opens the hover with why the tool does not read the entry. `why` is a sentence. */
export function unread(entry: Entry, why: string): Entry {
  return { ...entry, effect: { ...entry.effect, verb: sentence(`${why} It matches`) } };
}

/** The text without white space at its ends. */
export function trimmed(source: MappedText): MappedText {
  const { text } = source;
  if (text.trim() === text) return source;
  const start = text.length - text.trimStart().length;
  return {
    ...sliceText(source, start, Math.max(start, text.trimEnd().length)),
    countAt: source.countAt,
  };
}

/** The entry with more of its text taken as marks, so that its pattern starts at `start`. */
export function parsedFrom(entry: Entry, start: number): Entry {
  const { text, dialect, end } = entry.pattern;
  return { ...entry, pattern: parse(text, dialect, { start, end: Math.max(start, end) }) };
}

/**
 * Makes an entry match all that is in its base folder, for a tool that reads `.` or the like so.
 */
export function wholeBase(entry: Entry, span: Span = afterMarks(entry)): Entry {
  const { start, end } = span;
  const nodes = [{ kind: 'globstar', reach: 'anything', start, end } as const];
  return {
    ...entry,
    foldersOnly: false,
    pattern: { ...entry.pattern, start, end, problems: [], nodes },
  };
}

function afterMarks({ source: { text } }: Entry): Span {
  return { start: /^!*/.exec(text)![0].length, end: text.length };
}

/**
 * The entry with other nodes for what it matches, from the base. Its explanation stays as it is.
 */
export function matchedAs(entry: Entry, nodes: readonly Node[]): Entry {
  return { ...entry, paths: pathsOf({ ...entry.pattern, nodes }) };
}

export function unlessWholeDisk(entry: Entry): Entry {
  const [first] = segmentsOf(entry.pattern.nodes);
  const everywhere =
    !entry.negated &&
    entry.listFolder !== undefined &&
    entry.base === rootOf(entry.base) &&
    literalText(first!) === undefined &&
    hasAnswer(entry);
  return everywhere
    ? notEvaluated(entry, 'It starts at the root of the file system, which is not searched.')
    : entry;
}

/** An entry that is not evaluated, and that draws no findings either. */
export function notEvaluatedQuietly(entry: Entry, reason: string): Entry {
  const { base, listFolder = base } = entry;
  return {
    ...notEvaluated(entry, reason),
    base: listFolder,
    listFolder: undefined,
    confidence: 'doubtful',
  };
}

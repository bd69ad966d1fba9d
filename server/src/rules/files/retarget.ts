// Rewrites an entry so that it follows a file or folder to its new name.
import { rereadEntry } from '#server/formats/read-entry.js';
import { escapeRegex } from '#server/formats/regex.js';
import { rewriteEntry, splitEntry, type EntryEdit } from '#server/formats/write-entry.js';
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { escapeEdges, escapeText } from '#shared/syntax/escape.js';
import { startsOf } from '#shared/syntax/path-set.js';
import { escapedByBrackets, isRegex, literalText, type Node } from '#shared/syntax/tree.js';
import { memoize } from '#shared/text/cache.js';
import {
  isWithin,
  joinPath,
  nameOf,
  parentOf,
  relativePath,
  resolvePath,
} from '#shared/text/paths.js';
import type { Span } from '#shared/text/span.js';

/** Absolute paths. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

/** So many words of a pattern's braces are looked at. */
const MAX_WAYS = 256;

/** One character of a path that a pattern spells out, with its place in the pattern's text. */
interface Step extends Span {
  readonly character: string;
  /** The innermost alternative that it stands in. */
  readonly choice: readonly Node[] | undefined;
}

/** A plain start of the pattern, for one choice in each of its braces. */
interface Way {
  readonly steps: readonly Step[];
  /** Whether no wildcard has come so far. */
  readonly whole: boolean;
}

function waysThrough(nodes: readonly Node[], start: Way[], choice?: readonly Node[]): Way[] {
  let ways = start;
  for (const node of nodes) {
    const [open, ended] = [ways.filter(({ whole }) => whole), ways.filter(({ whole }) => !whole)];
    if (open.length === 0) break;
    const text = literalText([node]) ?? escapedByBrackets(node);
    let next: Way[];
    if (text !== undefined) {
      // An escape makes a node longer than its text, and then only its end is a place to cut.
      const isPlain = node.end - node.start === text.length;
      const steps = text.split('').map((character, at): Step => {
        const start = isPlain ? node.start + at : node.start;
        return { character, choice, start, end: isPlain ? start + 1 : node.end };
      });
      next = open.map((way) => ({ ...way, steps: [...way.steps, ...steps] }));
    } else if (node.kind === 'braces')
      next = node.alternatives
        .slice(0, Math.ceil(MAX_WAYS / open.length))
        .flatMap((inner) => waysThrough(inner, open, inner));
    else next = open.map((way) => ({ ...way, whole: false }));
    ways = [...ended, ...next].slice(0, MAX_WAYS);
  }
  return ways;
}

/** Each path that the entry spells out from its start, with the steps that lead there. */
const spelt = memoize(({ pattern, base }: Entry): { path: string; steps: readonly Step[] }[] => {
  return waysThrough(pattern.nodes, [{ steps: [], whole: true }]).flatMap(({ steps, whole }) => {
    const text = steps.map(({ character }) => character).join('');
    const ends = [
      ...Array.from(text.matchAll(/\//g), ({ index }) => index),
      ...(whole ? [text.length] : []),
    ];
    return ends
      .filter((end) => end > 0)
      .map((end) => ({ path: joinPath(base, text.slice(0, end)), steps: steps.slice(0, end) }));
  });
});

/**
 * The files and folders that an entry spells out from its base, each folder before what is in it.
 */
export function spelledPaths(entry: Entry): string[] {
  return spelt(entry).map(({ path }) => resolvePath(path, ''));
}

/** The same for an entry that has one place to start from. */
export function namedPaths(entry: Entry): string[] {
  return entry.floating || startsOf(entry) ? [] : spelledPaths(entry);
}

export interface Retargeted {
  /** The entry's new text. */
  readonly text: string;
  /** Whether the old text holds for other files too, and so has to stay beside it. */
  readonly adds: boolean;
}

/** `undefined` if the entry does not name the path, or cannot spell its new name. */
export function retargeted(entry: Entry, { from, to }: Move): Retargeted | undefined {
  const { pattern, base, source, format, floating } = entry;
  const { dialect } = pattern;
  if (!isWithin(base, to) && format.dotSegments !== 'resolved') return undefined;
  const target = relativePath(base, to);

  if (floating) {
    const isNamed = literalText(pattern.nodes) === nameOf(from) && isWithin(base, from);
    if (!isNamed || matcherOf([entry]).cursorAt(to).own.last) return undefined;
    const text = withStart(entry, target, '');
    return text === undefined ? undefined : { text, adds: true };
  }

  const steps = spelt(entry).find(({ path }) => path === from)?.steps;
  if (!steps) return undefined;
  const { end } = steps.at(-1)!;
  const choices = new Set(steps.map(({ choice }) => choice).filter((one) => one !== undefined));
  if (choices.size === 0) {
    const text = withStart(entry, target, source.text.slice(end, pattern.end));
    return text === undefined ? undefined : { text, adds: false };
  }

  // Only what lies inside one alternative can change without changing the others.
  const [first, last] = [
    steps.findIndex(({ choice }) => choice),
    steps.findLastIndex(({ choice }) => choice),
  ];
  const textOf = (some: readonly Step[]): string => some.map(({ character }) => character).join('');
  const [before, after] = [textOf(steps.slice(0, first)), textOf(steps.slice(last + 1))];
  const fits =
    target.length > before.length + after.length &&
    target.startsWith(before) &&
    target.endsWith(after);
  const middle = fits ? target.slice(before.length, target.length - after.length) : ',';
  const escaped =
    choices.size === 1 && !middle.includes(',') ? escapeText(middle, dialect) : undefined;
  if (escaped !== undefined) {
    const text =
      source.text.slice(0, steps[first]!.start) + escaped + source.text.slice(steps[last]!.end);
    return { text, adds: false };
  }
  const rest = source.text.slice(end, pattern.end).replace(/^([^,{}]*)(?:,[^{}]*)?\}/, '$1');
  const text = withStart(entry, target, rest);
  return text === undefined ? undefined : { text, adds: true };
}

/** The entry's own marks around a path and the rest of a pattern. */
function withStart(
  { pattern, source, format, floating }: Entry,
  path: string,
  rest: string,
): string | undefined {
  const escaped = escapeText(path, pattern.dialect);
  if (escaped === undefined) return undefined;
  const [before, after] = [
    source.text.slice(0, pattern.start),
    rest + source.text.slice(pattern.end),
  ];
  // Without any slash, the new name would match at every depth.
  const needsAnchor =
    format.anchoring !== 'rooted' &&
    !before.includes('/') &&
    (floating || !(escaped + after.replace(/\/$/, '')).includes('/'));
  const text = escapeEdges((needsAnchor ? '/' : '') + escaped, pattern.dialect, {
    start: before === '',
    end: after === '',
  });
  return text === undefined ? undefined : before + text + after;
}

/**
 * For an entry that reached a file through wildcards: its text with the words changed that differ
 * between the two paths, if that reaches the new one.
 */
export function textAfterMove(entry: Entry, { from, to }: Move): string | undefined {
  const [old, now] = [from, to].map((path) =>
    relativePath(entry.base, path).split(/(?=[/.])|(?<=[/.])/),
  );
  let [start, end] = [0, 0];
  const shorter = Math.min(old!.length, now!.length);
  while (start < shorter - 1 && old![start] === now![start]) start++;
  while (start + end < shorter - 1 && old!.at(-1 - end) === now!.at(-1 - end)) end++;
  const [was, is] = [old!, now!].map((words) => words.slice(start, words.length - end).join(''));
  const { text } = entry.source;
  const escaped = isRegex(entry.pattern)
    ? escapeRegex(is!)
    : escapeText(is!, entry.pattern.dialect);
  for (
    let at = text.indexOf(was!);
    at >= 0 && escaped !== undefined;
    at = text.indexOf(was!, at + 1)
  ) {
    const meant = rereadEntry(entry, text.slice(0, at) + escaped + text.slice(at + was!.length));
    if (matcherOf([meant]).cursorAt(parentOf(to)).reach(nameOf(to)).last) return meant.source.text;
  }
  return undefined;
}

/** The edit that writes a new text in an entry's place or beside it. */
export function editFor(entry: Entry, { text, adds }: Retargeted): EntryEdit | undefined {
  return adds ? splitEntry(entry, [entry.source.text, text]) : rewriteEntry(entry, text);
}

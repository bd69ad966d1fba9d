// Each alternative of an entry's braces, extglob or regex, as an entry of its own. The alternatives
// of `src/*.{js,ts}` are `src/*.js` and `src/*.ts`.
import type { Entry } from '#shared/syntax/entry.js';
import { isInverted } from '#shared/syntax/path-set.js';
import type { Branch, Regex, RegexNode } from '#shared/syntax/regex-tree.js';
import { regexOf, type Pattern } from '#shared/syntax/tree.js';
import { memoize } from '#shared/text/cache.js';
import { wholeOf } from '#shared/text/mapped-text.js';
import type { Span } from '#shared/text/span.js';
import { rereadEntry } from './read-entry.js';

/** An entry with more is a generated list, which nobody mends by hand. */
const MAX_ALTERNATIVES = 256;

/** One pair of braces: the text around it, and where each alternative stands. */
interface Choice {
  readonly before: string;
  readonly after: string;
  readonly alternatives: readonly (Span & { readonly text: string })[];
}

function spanOf(nodes: readonly Span[]): Span {
  return { start: nodes[0]!.start, end: nodes.at(-1)!.end };
}

function globChoices({ text, nodes }: Pattern): Choice[] {
  return nodes.flatMap((node) => {
    if (node.kind !== 'braces' && (node.kind !== 'group' || node.operator !== '@')) return [];
    const spans = node.alternatives.map((inner) => (inner.length > 0 ? spanOf(inner) : undefined));
    const alternatives = spans.flatMap((span) =>
      span ? { ...span, text: text.slice(span.start, span.end) } : [],
    );
    // `{1..3}` spells no alternative out, and in `a{,.min}` the empty one has no place.
    const isSpelt = alternatives.every(
      ({ start, end }) => /[{,(|]/.test(text[start - 1] ?? '') && /[,}|)]/.test(text[end] ?? ''),
    );
    return isSpelt && alternatives.length === spans.length
      ? { before: text.slice(0, node.start), after: text.slice(node.end), alternatives }
      : [];
  });
}

/** The white space and comments of a verbose regex are left out, and so is its `(?x)`. */
function regexChoices({ text }: Pattern, { branches }: Regex): Choice[] {
  const spell = (nodes: readonly RegexNode[]): string =>
    nodes
      .map((node) =>
        node.kind === 'flags' && node.letters === 'x' ? '' : text.slice(node.start, node.end),
      )
      .join('');
  const choice = (own: readonly Branch[], before = '', after = ''): Choice[] =>
    own.every(({ nodes }) => nodes.length > 0)
      ? [
          {
            before,
            after,
            alternatives: own.map(({ nodes }) => ({ ...spanOf(nodes), text: spell(nodes) })),
          },
        ]
      : [];
  if (branches.length > 1) return choice(branches);
  const nodes = branches[0]?.nodes ?? [];
  return nodes.flatMap((node, at) =>
    node.kind === 'group'
      ? choice(node.branches, spell(nodes.slice(0, at)), spell(nodes.slice(at + 1)))
      : [],
  );
}

/** For each pair of braces that lies in no other, its alternatives. */
export const choicesOf: (entry: Entry) => readonly (readonly Entry[])[] = memoize(
  (entry: Entry) => {
    const { pattern, source, partOf } = entry;
    if (isInverted(entry) || pattern.text !== source.text || pattern.problems.length > 0) return [];
    const regex = regexOf(pattern);
    const own = partOf?.choice ?? wholeOf(source);
    return (regex ? regexChoices(pattern, regex) : globChoices(pattern))
      .filter(
        ({ alternatives }) =>
          alternatives.length > 1 &&
          alternatives.length <= MAX_ALTERNATIVES &&
          alternatives.every(({ start, end }) => own.start <= start && end <= own.end),
      )
      .map(({ before, after, alternatives }) =>
        alternatives.map(({ text, ...place }) =>
          partOfEntry(
            entry,
            before + text + after,
            { start: before.length, end: before.length + text.length },
            place,
          ),
        ),
      );
  },
);

function partOfEntry(whole: Entry, text: string, choice: Span, place: Span): Entry {
  const { source, effect, confidence, noSafeFixes } = whole;
  const inWhole = (offset: number): number =>
    Math.max(place.start, Math.min(place.end, place.start + offset - choice.start));
  return {
    ...rereadEntry(whole, text),
    // Edits go through `partOf`, in write-entry.ts.
    source: {
      file: source.file,
      text,
      locate: ({ start, end }) => source.locate({ start: inWhole(start), end: inWhole(end) }),
      rewrite: () => undefined,
    },
    span: source.locate(place),
    effect,
    confidence,
    noSafeFixes,
    partOf: { whole, choice, place },
  };
}

/** The entry as it stands in the document. */
export function wholeEntry(entry: Entry): Entry {
  return entry.partOf ? wholeEntry(entry.partOf.whole) : entry;
}

/**
 * The innermost alternative at an offset in the document. An entry's start stands for all of it.
 */
export function alternativeAt(entry: Entry, offset: number): Entry | undefined {
  if (!entry.partOf && offset <= entry.span.start) return undefined;
  const found = choicesOf(entry)
    .flat()
    .find(({ span }) => span.start <= offset && offset <= span.end);
  return found && (alternativeAt(found, offset) ?? found);
}

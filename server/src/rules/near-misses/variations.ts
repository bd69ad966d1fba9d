// Small changes to an entry that mend the usual mistakes. Rules and the hover's "why not" both try
// them.
import { rereadEntry } from '#server/formats/read-entry.js';
import { vary } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { escapeText } from '#shared/syntax/escape.js';
import { bracketsOf, isRejected, literalText, segmentsOf } from '#shared/syntax/tree.js';
import { nameOf, relativePath } from '#shared/text/paths.js';

function marksOf({ source, pattern }: Entry): string {
  return /^!*/.exec(source.text.slice(0, pattern.start))![0];
}

/** The entry's text without its negation. */
export function bodyOf(entry: Entry): string {
  return entry.source.text.slice(marksOf(entry).length);
}

export function rewritten(entry: Entry, body: string): Entry {
  return rereadEntry(entry, marksOf(entry) + body);
}

const caseless = new WeakMap<Entry['format'], Entry['format']>();

export function ignoringCase(entry: Entry): Entry | undefined {
  const { format, pattern } = entry;
  if (pattern.dialect.letterCase !== 'sensitive' || !/\p{L}/u.test(entry.source.text))
    return undefined;
  if (!caseless.has(format))
    caseless.set(format, {
      ...format,
      dialect: vary(format.dialect, { letterCase: 'insensitive' }),
    });
  return rereadEntry(entry, entry.source.text, caseless.get(format));
}

/** The entry with the plain names in it spelt as in a path that it matches but for case. */
export function respelt(entry: Entry, path: string): string | undefined {
  const { text, nodes } = entry.pattern;
  const real = relativePath(entry.base, path);
  let from = 0;
  let result = text;
  for (const node of nodes) {
    if (node.kind !== 'literal' || node.end - node.start !== node.text.length) continue;
    const at =
      entry.floating && nodes.length === 1
        ? real.toLowerCase().lastIndexOf(node.text.toLowerCase())
        : real.toLowerCase().indexOf(node.text.toLowerCase(), from);
    if (at < 0) return undefined;
    from = at + node.text.length;
    result = result.slice(0, node.start) + real.slice(at, from) + result.slice(node.end);
  }
  return result === text ? undefined : result;
}

export function withContents(entry: Entry): Entry | undefined {
  const body = bodyOf(entry).replace(/(?<!\/)\/+$/, '');
  if (entry.covers || body === '' || body.endsWith('*')) return undefined;
  return [`${body}/**`, `${body}/**/*`]
    .map((text) =>
      rewritten(
        entry,
        entry.floating && !body.includes('/') && !entry.foldersOnly ? `**/${text}` : text,
      ),
    )
    .find(
      ({ pattern }) =>
        !isRejected(pattern) && pattern.nodes.some(({ kind }) => kind === 'globstar'),
    );
}

export function atAnyDepth(entry: Entry): Entry | undefined {
  const body = bodyOf(entry).replace(/^\.?\//, '');
  const candidate =
    entry.floating || body.startsWith('**') || body.startsWith('..')
      ? undefined
      : rewritten(entry, `**/${body}`);
  return candidate?.pattern.nodes[0]?.kind === 'globstar' ? candidate : undefined;
}

export function withoutTrailingSlash(entry: Entry): Entry | undefined {
  return /[^/]\/$/.test(entry.source.text)
    ? rewritten(entry, bodyOf(entry).slice(0, -1))
    : undefined;
}

export function withoutLeadingMark(entry: Entry): Entry | undefined {
  return /^\.?\/./.test(bodyOf(entry)) && entry.format.anchoring === 'rooted'
    ? rewritten(entry, bodyOf(entry).replace(/^\.?\//, ''))
    : undefined;
}

/** For a pattern that is written from a folder above, and so repeats the way to its own. */
export function withoutOwnFolder(entry: Entry): Entry | undefined {
  const own = nameOf(entry.base);
  if (entry.floating || !entry.source.text.includes(`${own}/`)) return undefined;
  const segments = segmentsOf(entry.pattern.nodes);
  const names = segments.map(literalText);
  const repeated = names.findIndex(
    (_, at) =>
      at < names.length - 1 &&
      !names.slice(0, at + 1).includes(undefined) &&
      entry.base.endsWith(`/${names.slice(0, at + 1).join('/')}`),
  );
  const rest = segments[repeated + 1]?.[0];
  if (repeated < 0 || !rest) return undefined;
  return rewritten(
    entry,
    (entry.format.anchoring !== 'rooted' && entry.format.leadingSlash === 'anchors' ? '/' : '') +
      entry.source.text.slice(rest.start),
  );
}

/** For a name such as `[id].js`. */
export function withPlainBrackets(entry: Entry): Entry | undefined {
  const { text, dialect } = entry.pattern;
  const routes = text.includes('[')
    ? bracketsOf(entry.pattern).filter(
        ({ start, end }) =>
          /^\[\[?(?:\.\.\.)?[a-z_][\w-]+\]$/i.test(text.slice(start, end)) &&
          /^$|[/.]$/.test(text.slice(entry.pattern.start, start)) &&
          /^(?:$|[/.\]])/.test(text.slice(end)),
      )
    : [];
  const escaped = routes.reduceRight(
    (result, { start, end }) =>
      result.slice(0, start) +
      (escapeText(text.slice(start, end), dialect) ?? '') +
      result.slice(end),
    text,
  );
  return routes.length > 0 ? rereadEntry(entry, escaped) : undefined;
}

/** A leading `/` or `./` shows that the author means this place only. */
export function isAnchoredOnPurpose(entry: Entry): boolean {
  return /^\.?\//.test(bodyOf(entry));
}

/** For a tool whose `*` does not match a leading dot. */
export function withLeadingDot(entry: Entry): Entry | undefined {
  const { text, nodes, dialect } = entry.pattern;
  const last = segmentsOf(nodes).at(-1)![0];
  return last?.kind === 'star' && !dialect.wildcardsMatchLeadingDot
    ? rereadEntry(
        entry,
        `${text.slice(0, last.start)}.${dialect.expansion?.findsDotEntries ? '[!.]' : ''}${text.slice(last.start)}`,
      )
    : undefined;
}

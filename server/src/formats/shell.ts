import type { Dialect } from '#shared/syntax/dialect.js';
import { including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { AS_WRITTEN, complement } from '#shared/syntax/path-set.js';
import { literalText } from '#shared/syntax/tree.js';
import { defineFormat } from './read-entry.js';

/** tcsh's `^pattern`. Without a wildcard after it, the caret is a plain character. */
function withCaret(entry: Entry): Entry {
  const { text, dialect, end } = entry.pattern;
  if (!dialect.expansion?.caret || !text.startsWith('^')) return entry;
  const pattern = parse(text, dialect, { start: 1, end });
  return literalText(pattern.nodes) === undefined && /[*?[]/.test(text)
    ? { ...entry, pattern, paths: complement(AS_WRITTEN) }
    : entry;
}

export function shellFormat(dialect: Dialect): ListFormat {
  return defineFormat({
    dialect,
    role: 'describes',
    effect: { ...including('Matches', 'matched'), predicate: 'matches' },
    adjust: withCaret,
  });
}

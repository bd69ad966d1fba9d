// Gitignore lines as Rust's ignore crate reads them, for ripgrep, Ruff and Cargo.
import { ripgrep } from '#shared/dialects/globset.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { linesBy } from '../readers/lines.js';
import { wholeBase } from './entries.js';
import { skippedBy } from './gitignore.js';

/**
 * A `!` with nothing after it takes back everything, and a backslash before the final slash is
 * dropped.
 */
export function asIgnoreCrate(entry: Entry): Entry {
  const { text, start, end, dialect } = entry.pattern;
  if (text === '!') return wholeBase(entry);
  return text.endsWith('\\/')
    ? { ...entry, pattern: parse(text, dialect, { start, end: end - 1 }) }
    : entry;
}

export const rgignoreFormat = skippedBy(ripgrep, { adjust: asIgnoreCrate });

/** Any white space at the end goes, unless the line ends in an escaped space. */
export const rgignoreLines = linesBy((line) =>
  line.startsWith('#')
    ? undefined
    : { start: 0, end: line.endsWith('\\ ') ? line.length : line.trimEnd().length },
);

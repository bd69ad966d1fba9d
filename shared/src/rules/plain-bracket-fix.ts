import { escapeText } from '../syntax/escape.js';
import type { Entry } from '../syntax/entry.js';
import { replacing, type Fix } from './rule.js';

/** Makes the `[` at an offset a plain character. */
export function plainBracketFix(entry: Entry, at: number): Fix | undefined {
  const escaped = escapeText('[', entry.pattern.dialect);
  return escaped === undefined
    ? undefined
    : replacing(entry, { start: at, end: at + 1 }, escaped, `Match a plain [ with ${escaped}`, 'guess');
}

import type { Dialect } from './dialect.js';
import { parse } from './parse.js';
import type { Pattern } from './tree.js';

const MAX_KEPT = 20_000;
const LONGEST_KEPT = 200;

const trees = new WeakMap<Dialect, Map<string, Pattern>>();

/**
 * `parse`, with a memory. A tree's offsets are into its own text, so it serves wherever an edit
 * moves its line.
 */
export function parseCached(text: string, dialect: Dialect, start: number, end: number): Pattern {
  let known = trees.get(dialect);
  if (!known || known.size > MAX_KEPT) trees.set(dialect, (known = new Map<string, Pattern>()));
  const earlier = known.get(text);
  if (earlier?.start === start && earlier.end === end) return earlier;
  // A slice would keep its whole document alive.
  const pattern = parse(text.length <= LONGEST_KEPT ? [...text].join('') : text, dialect, {
    start,
    end,
  });
  if (text.length <= LONGEST_KEPT) known.set(pattern.text, pattern);
  return pattern;
}

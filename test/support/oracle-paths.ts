// Paths in the cases and answers of oracles.

/** The paths in order and without repeats, so that two answers compare as sets. */
export function sorted(paths: Iterable<string>): string[] {
  return [...new Set(paths)].sort();
}

/**
 * Whether a pattern is absolute, or climbs more than `depth` folders. A `..` counts even if it is
 * escaped or bracketed.
 */
export function leavesTree(pattern: string, depth = 0): boolean {
  if (pattern.startsWith('/')) return true;
  for (const name of pattern.replace(/[\\[\]{}]/g, '').split('/')) {
    if (name.split(',').includes('..')) depth--;
    else if (!['', '.', '**'].includes(name)) depth++;
    if (depth < 0) return true;
  }
  return false;
}

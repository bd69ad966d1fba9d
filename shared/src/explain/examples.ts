// Made-up names for a pattern that matches no real file. Each is checked against the automaton.
import { nodeTest } from '../matching/compile.js';
import { likelyPath, SAMPLE_FOLDERS, SAMPLE_WORDS } from '../matching/sample-path.js';
import type { Entry } from '../syntax/entry.js';
import { isInverted } from '../syntax/path-set.js';
import { isTooLongToReason } from '../syntax/tree.js';

export function exampleNames(entry: Entry, paths: boolean): string[] {
  const { pattern } = entry;
  if (pattern.nodes.length === 0 || isInverted(entry) || isTooLongToReason(pattern)) return [];
  const matches = nodeTest(pattern.nodes, pattern.dialect);
  const impossible = pattern.dialect.expansion || !paths ? /^$/ : /(^|\/)\.{0,2}(\/|$)/;
  const names = SAMPLE_WORDS.flatMap((_, variant) => {
    const name = likelyPath(entry, variant);
    if (!matches(name) || impossible.test(name)) return [];
    return (
      (entry.floating ? SAMPLE_FOLDERS[Math.min(variant, 1)]! : '') +
      name +
      (entry.foldersOnly ? '/' : '')
    );
  });
  return [...new Set(names)].slice(0, 2);
}

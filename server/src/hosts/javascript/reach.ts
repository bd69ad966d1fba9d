import { fixedFolder } from '#server/formats/rewritten.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isRejected, literalText, segmentsOf, unevaluated, whyNotEvaluated } from '#shared/syntax/tree.js';
import { commonFolder, isWithin, rootOf } from '#shared/text/paths.js';

/** The folder to walk: `folder`, or one above it if an entry leads to something outside. */
export function walkRoot(folder: string, entries: readonly Entry[], view: WorkspaceView): string {
  const outside = entries
    .filter((entry) => !entry.negated && entry.pattern.problems.length === 0)
    .map(fixedFolder)
    .filter((start) => !isWithin(folder, start));
  return outside.filter((start) => start !== rootOf(start) && view.kindOf(start) === 'folder').reduce(commonFolder, folder);
}

export function unlessWholeDisk(entry: Entry): Entry {
  const [first] = segmentsOf(entry.pattern.nodes);
  const everywhere = !entry.negated && entry.base === rootOf(entry.base) && literalText(first!) === undefined && hasAnswer(entry);
  return everywhere ? notEvaluated(entry, 'It starts at the root of the file system, which is not searched.') : entry;
}

export function hasAnswer({ pattern }: Entry): boolean {
  return whyNotEvaluated(pattern) === undefined && !isRejected(pattern);
}

export function notEvaluated(entry: Entry, detail: string): Entry {
  return { ...entry, matchedAs: undefined, pattern: unevaluated(entry.pattern, detail) };
}

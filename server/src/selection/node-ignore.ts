// The lists of tools that are built on version 7 of the npm package `ignore`.
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { memoize } from '#shared/text/cache.js';
import { joinPath } from '#shared/text/paths.js';
import { readLineList } from '../formats/line-list.js';
import { reportUnanswered } from '../formats/unanswered.js';
import { gitLines } from '../readers/lines.js';
import { list } from './list.js';
import { custom, type List, type Selection } from './selection.js';

/**
 * A folder is tried with a slash after its name, and two final stars after an escaped slash may be
 * empty. So such a line also matches the folder before them, though not a file of that name.
 */
function parentEntry(entry: Entry): Entry | undefined {
  const { pattern, foldersOnly } = entry;
  const [slash, stars] = pattern.nodes.slice(-2);
  if (foldersOnly || slash?.kind !== 'separator' || stars?.kind !== 'star') return undefined;
  if (stars.end - stars.start < 2) return undefined;
  return {
    ...entry,
    foldersOnly: true,
    pattern: { ...pattern, nodes: pattern.nodes.slice(0, -2) },
  };
}

const withParents = memoize((entries: List): List =>
  entries.some(parentEntry)
    ? entries.flatMap((entry) => [parentEntry(entry) ?? [], entry].flat())
    : entries,
);

/** The files that the entries make the package ignore. */
export function nodeIgnoreList(entries: List): Selection {
  return list(withParents(entries));
}

/** The same for a file in the root, which selects nothing if there is no such file. */
export function nodeIgnoreFile(name: string, format: ListFormat): Selection {
  return custom(async (scope) => {
    const { root, view } = scope;
    const file = view.file(joinPath(root, name));
    const entries = file ? await view.run(readLineList(file, format, gitLines).wait()) : [];
    return nodeIgnoreList(reportUnanswered(entries, view)).start(scope);
  });
}

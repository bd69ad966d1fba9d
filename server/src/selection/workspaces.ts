// Package managers take a folder as a workspace if a pattern names it, no exception does, and it
// holds a manifest.
import type { EntrySet } from '#shared/matching/list-matcher.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { relativePath } from '#shared/text/paths.js';
import { namedFromAbove } from '../formats/rewritten.js';
import type { Folder } from '../workspace/folder.js';
import { deciding } from './deciding.js';
import { winnerOf } from './list.js';
import type { List, Selection } from './selection.js';
import { sharedVerdictOf, type Verdict } from './verdict.js';

export interface Discovery {
  /** The list's own folder. */
  readonly folder: string;
  readonly manifests: readonly string[];
  /**
   * Matches the folders that are never entered, by their path from the list's folder, such as
   * `../a/node_modules`.
   */
  readonly skipped: RegExp;
  /**
   * Given the entries that match a folder, of which one at least is not negated. The default
   * follows their format.
   */
  decide?(matches: EntrySet, folder: Folder): Verdict | undefined;
}

/** Selects folders, and no files. */
export function workspaces(entries: List, discovery: Discovery): Selection {
  const { manifests, skipped } = discovery;
  const finders = entries.filter(({ negated }) => !negated);
  return deciding(
    [finders, entries],
    {
      enters: ({ cursors: [finding], folder }) =>
        folder.name !== '.git' &&
        (!finding.dead || finding.own.last !== undefined) &&
        !skipped.test(relativePath(discovery.folder, folder.path)),
      folder({ cursors: [finding, all], folder }) {
        if (!finding.own.last || !manifests.some((name) => folder.hasFile(name))) return undefined;
        return (
          discovery.decide?.(all.own, folder) ??
          sharedVerdictOf(winnerOf(all.own, entries[0]!.format))
        );
      },
    },
    [entries],
  );
}

export function namingBase(entry: Entry): Entry {
  return entry.pattern.nodes.length === 0 && entry.source.text.includes('.')
    ? namedFromAbove(entry)
    : entry;
}

export const workspaceEffects = {
  effect: including('Includes the packages in', 'a workspace package', 'included'),
  negatedEffect: excluding('Leaves out', 'left out', 'left out'),
};

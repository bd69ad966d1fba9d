// Any entry that is switched on excludes. One with a `when` does so only beside the sibling that it
// names.
import { deciding } from '#server/selection/deciding.js';
import type { List, Selection } from '#server/selection/selection.js';
import { UNDECIDED, verdictOf, type Verdict } from '#server/selection/verdict.js';
import type { Folder } from '#server/workspace/folder.js';
import type { EntrySet } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { memoize } from '#shared/text/cache.js';

export interface Exclusion {
  readonly entry: Entry;
  readonly when?: string;
}

const namesIn = memoize((files: readonly string[]) => new Set(files));

function hasSibling(folder: Folder, name: string, when: string): boolean {
  const dot = name.lastIndexOf('.');
  const sibling = when.replace('$(basename)', () => (dot > 0 ? name.slice(0, dot) : name));
  return namesIn(folder.files).has(sibling) || folder.hasFolder(sibling);
}

/**
 * `exclusions` are the weakest first. A folder that only a built-in entry excludes is still
 * entered, so that the user's entries count there.
 */
export function excluded(exclusions: readonly Exclusion[], ordered: readonly List[]): Selection {
  const byEntry = new Map(exclusions.map((exclusion) => [exclusion.entry, exclusion]));
  const noSibling: Verdict = {
    selected: false,
    reason: 'kept because the file that `when` names is missing',
    seenBy: (entry) => (byEntry.has(entry) ? noSibling : UNDECIDED),
  };
  const decide = (
    { entries }: EntrySet,
    inherited: Verdict,
    folder: Folder,
    name: string,
  ): Verdict => {
    let verdict = inherited;
    for (const entry of entries) {
      const { when } = byEntry.get(entry)!;
      if (when === undefined || hasSibling(folder, name, when)) verdict = verdictOf(entry);
      else if (!verdict.selected) verdict = noSibling;
    }
    return verdict;
  };
  return deciding(
    [[...byEntry.keys()]],
    {
      file: ({ cursors: [cursor], inherited, folder }, name) =>
        decide(cursor.match(name), inherited, folder, name),
      handDown: ({ cursors: [cursor], inherited, folder }) =>
        decide(cursor.own, inherited, folder.parent!, folder.name),
      subtree({ cursors: [cursor], inherited }) {
        // A pattern for the absolute path can match a folder above the workspace.
        if (inherited === UNDECIDED && cursor.covering.last) return verdictOf(cursor.covering.last);
        return inherited.decider || cursor.dead ? inherited : undefined;
      },
    },
    ordered,
  );
}

import type { Folder } from '#server/workspace/file-index.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { matcherOf, type Cursor } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';

/** This runs while a document is read, which cannot pause. */
const MAX_FOLDERS = 20_000;

export interface FolderMatches {
  /** The nearest first. */
  readonly matches: readonly { readonly folder: Folder; readonly entries: readonly Entry[] }[];
  /** The entries that surely match no folder and no file under the root. */
  readonly unmatched: ReadonlySet<Entry>;
}

/** The folders under `root` that some entry matches, through symlinks too. Those named in `skipped` are not entered. */
export function matchingFolders(entries: readonly Entry[], root: string, skipped: readonly string[], view: WorkspaceView): FolderMatches {
  const matches: FolderMatches['matches'][number][] = [];
  const unmatched = new Set(entries);
  const pending: [Folder, Cursor][] = entries.length > 0 ? [[view.folder(root), matcherOf(entries).cursorAt(root)]] : [];
  for (const [parent, above] of pending) {
    // To Cargo, a final `**` matches folders only.
    const ofFiles = parent.files.flatMap((name) => above.match(name).entries);
    for (const entry of ofFiles) if (entry.pattern.nodes.at(-1)?.kind !== 'globstar') unmatched.delete(entry);
    const linked = parent.files.flatMap((name) => parent.throughLink(name) ?? []).filter((folder) => !folder.loops);
    for (const folder of [...parent.folders, ...linked]) {
      if (skipped.includes(folder.name)) continue;
      const cursor = above.enter(folder.name);
      if (cursor.own.last) matches.push({ folder, entries: cursor.own.entries });
      for (const entry of cursor.own.entries) unmatched.delete(entry);
      if (!cursor.dead && pending.length < MAX_FOLDERS) pending.push([folder, cursor]);
    }
  }
  return { matches, unmatched: pending.length < MAX_FOLDERS ? unmatched : new Set() };
}

import { matcherOf, type Cursor } from '../../../../shared/src/matching/list-matcher.js';
import type { Entry } from '../../../../shared/src/syntax/entry.js';
import type { Folder } from '../../workspace/file-index.js';
import type { WorkspaceView } from '../../workspace/view.js';

/** This runs while a document is read, which cannot pause. */
const MOST_FOLDERS = 20_000;

export interface FolderMatch {
  readonly folder: Folder;
  readonly entries: readonly Entry[];
}

/** The folders under `root` that some entry matches, the nearest first. Those named in `skipped` are not entered. */
export function matchingFolders(entries: readonly Entry[], root: string, skipped: readonly string[], view: WorkspaceView): FolderMatch[] {
  const found: FolderMatch[] = [];
  const pending: [Folder, Cursor][] = entries.length > 0 ? [[view.folder(root), matcherOf(entries).cursorAt(root)]] : [];
  for (const [parent, above] of pending) {
    for (const folder of parent.folders) {
      if (skipped.includes(folder.name)) continue;
      const cursor = above.enter(folder.name);
      if (cursor.own.last) found.push({ folder, entries: cursor.own.entries });
      if (!cursor.dead && pending.length < MOST_FOLDERS) pending.push([folder, cursor]);
    }
  }
  return found;
}

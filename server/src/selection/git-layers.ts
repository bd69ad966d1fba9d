import { Cursor, matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { Folder } from '../workspace/folder.js';
import type { List } from './selection.js';
/**
 * The ignore files that hold in one folder, the strongest first. Each document's walk starts with
 * the way down to its own folder, so the last step from here is remembered.
 */
export class GitLayers {
  private lastEntered: { readonly name: string; readonly inside: GitLayers } | undefined;
  private lastAdded: { readonly entries: List; readonly layers: GitLayers } | undefined;

  constructor(
    private readonly cursors: readonly Cursor[] = [],
    /** The entry that decides this folder itself. */
    readonly decider?: Entry,
  ) {}

  /** With a stronger list, whose patterns start in `folder`. */
  with(entries: List, folder: string): GitLayers {
    if (this.lastAdded?.entries !== entries) {
      const layers = new GitLayers([matcherOf(entries).cursorAt(folder), ...this.cursors]);
      this.lastAdded = { entries, layers };
    }
    return this.lastAdded.layers;
  }

  enter(folder: Folder): GitLayers {
    const { name } = folder;
    if (this.lastEntered?.name === name) return this.lastEntered.inside;
    const cursors: Cursor[] = [];
    let decider: Entry | undefined;
    for (const cursor of this.cursors) {
      const inner = cursor.enter(name);
      decider ??= inner.own.last;
      if (!inner.dead) cursors.push(inner);
    }
    const inside = new GitLayers(cursors, decider);
    // Rules also ask about folders that are not there, and no other document will.
    if (folder.loaded && !folder.error) this.lastEntered = { name, inside };
    return inside;
  }

  /** The entry that decides a file here. */
  deciderOf(name: string): Entry | undefined {
    for (const cursor of this.cursors) {
      const decider = cursor.match(name).last;
      if (decider) return decider;
    }
    return undefined;
  }
}

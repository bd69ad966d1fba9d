// The folders that a settings file speaks for.
import { onlyWithin } from '#server/hosts/config/judges.js';
import { get, itemsOf, textAt, type Value } from '#server/readers/value.js';
import { skipping } from '#server/selection/list.js';
import type { FolderMatcher, Subject } from '#server/selection/pattern-list.js';
import type { Entry } from '#shared/syntax/entry.js';
import { commonFolder, parentOf, resolvePath, rootOf } from '#shared/text/paths.js';

export class Scope {
  /** The nearest folder that holds them all. */
  readonly root: string;

  constructor(private readonly folders: readonly string[]) {
    this.root = folders.reduce(commonFolder);
  }

  static ofWorkspaceFile(path: string, document: Value): Scope {
    const written = itemsOf(get(document, 'folders')).flatMap((folder) => textAt(folder, 'path') ?? []);
    const folders = written
      .map((folder) => resolvePath(parentOf(path), folder.replaceAll('\\', '/')))
      .filter((folder) => rootOf(folder) === rootOf(path));
    return new Scope(folders.length > 0 ? [...new Set(folders)] : [parentOf(path)]);
  }

  /** Makes an entry that was read from `root` start from each folder. */
  spread(entry: Entry): Entry {
    return this.folders.length > 1 && entry.base === this.root
      ? { ...entry, starts: { folders: this.folders, name: 'each workspace folder' } }
      : entry;
  }

  subject(judge: () => FolderMatcher): Subject {
    return { kind: 'tree', root: this.root, judge: () => onlyWithin(this.folders, this.root, skipping(['.git'], judge())) };
  }
}

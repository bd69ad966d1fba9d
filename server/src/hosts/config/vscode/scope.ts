// The folders that a settings file speaks for.
import { commonFolder, parentOf, resolvePath, rootOf } from '../../../../../shared/src/paths.js';
import type { Entry } from '../../../../../shared/src/syntax/entry.js';
import type { Judge, Subject } from '../../host.js';
import { skipping } from '../../list-judge.js';
import { get, itemsOf, textAt, type Value } from '../../readers/value.js';
import { onlyWithin } from '../judges.js';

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

  subject(judge: () => Judge): Subject {
    return { kind: 'tree', root: this.root, judge: () => onlyWithin(this.folders, this.root, skipping(['.git'], judge())) };
  }
}

// Our own watching, one folder at a time, for whatever the client does not watch.
import { watch, type FSWatcher } from 'node:fs';
import { ancestorsOf, joinPath, nameOf } from '../../../shared/src/paths.js';
import { diskPath, errorCode } from './disk.js';
import { decodeBytes } from './encoding.js';

export interface Change {
  readonly path: string;
  /** Whether the path may have come or gone, as opposed to a change of its content. */
  readonly structural: boolean;
}

export interface WatcherEvents {
  changed(change: Change): void;
  /** Called once, when the system has no more watchers to give. */
  exhausted(): void;
}

export class Watcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private exhausted = false;

  constructor(
    private readonly events: WatcherEvents,
    private readonly start: typeof watch = watch,
  ) {}

  /** Watches a folder's own entries. False if there is no such folder. */
  watch(folder: string): boolean {
    if (this.watchers.has(folder)) return true;
    try {
      const watcher = this.start(diskPath(folder), { persistent: false, encoding: 'buffer' }, (event, bytes) => {
        const name = bytes && decodeBytes(bytes);
        if (name) this.events.changed({ path: joinPath(folder, name), structural: event === 'rename' });
        // A folder's own removal is reported under its own name.
        if (!name || (event === 'rename' && name === nameOf(folder))) this.events.changed({ path: folder, structural: true });
      });
      watcher.on('error', () => this.events.changed({ path: folder, structural: true }));
      this.watchers.set(folder, watcher);
    } catch (error) {
      const code = errorCode(error);
      if (code !== 'ENOSPC' && code !== 'EMFILE') return false;
      if (!this.exhausted) this.events.exhausted();
      this.exhausted = true;
    }
    return true;
  }

  /** Watches for a file, which may lie in folders that do not exist yet. */
  watchFile(path: string): void {
    ancestorsOf(path)
      .slice(1)
      .some((folder) => this.watch(folder));
  }

  unwatch(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  close(): void {
    for (const folder of this.watchers.keys()) this.unwatch(folder);
  }
}

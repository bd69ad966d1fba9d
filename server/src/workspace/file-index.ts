// The index is one sparse tree of the whole file system. A folder is listed when a walk first
// enters it and stays in memory until an event says that it changed, so only what some pattern can
// reach is ever read.
import { getOrCreate } from '#shared/text/cache.js';
import { limits } from '#shared/text/limits.js';
import { isWithin, nameOf, namesBetween, rootOf } from '#shared/text/paths.js';
import { realDisk, type Disk, type Listing } from './disk.js';
import { Folder } from './folder.js';

const SHARING_FROM = 100_000;
const MAX_FOUND = 2000;

export interface IndexObserver {
  /** Called before a folder is read, so that no change can fall between the read and the watch. */
  listing(path: string): void;
  dropped(path: string): void;
}

/** Paths that git lists and a sparse checkout leaves off the disk. */
export interface SparsePaths {
  readonly root: string;
  kindOf(path: string): 'file' | 'folder' | undefined;
  namesIn(folder: string): Pick<Listing, 'files' | 'folders'>;
}

export class FileIndex {
  observer: IndexObserver | undefined;
  /** The files and folders held. */
  size = 0;
  /** Whether any symlink has been seen. */
  hasLinks = false;
  /** The folders that were asked for lately, by path. */
  private readonly found = new Map<string, Folder>();
  private readonly sharedNames = new Map<string, string>();
  private readonly roots = new Map<string, Folder>();
  private sparse: readonly SparsePaths[] = [];

  constructor(
    private readonly limit: number = limits.indexedFiles,

    readonly disk: Disk = realDisk,
  ) {}

  /**
   * A large tree repeats a few names, such as `index.js`, very many times. One string then serves
   * for all.
   */
  shareNames(names: string[]): void {
    if (this.size < SHARING_FROM) return;
    if (this.sharedNames.size > SHARING_FROM) this.sharedNames.clear();
    for (let at = 0; at < names.length; at++) {
      const name = names[at]!;
      const known = this.sharedNames.get(name);
      if (known === undefined) this.sharedNames.set(name, name);
      else names[at] = known;
    }
  }

  /** Says what the sparse checkout at `root` leaves out, if it is one. */
  setSparse(root: string, paths: SparsePaths | undefined): void {
    if (this.sparse.find((known) => known.root === root) === paths) return;
    this.sparse = [
      ...this.sparse.filter((known) => known.root !== root),
      ...(paths ? [paths] : []),
    ].sort((a, b) => b.root.length - a.root.length);
    for (const folder of this.folder(root).subtree()) folder.unload();
  }

  sparseOf(path: string): SparsePaths | undefined {
    return this.sparse.find(({ root }) => isWithin(root, path));
  }

  sparseKindOf(path: string): 'file' | 'folder' | undefined {
    return this.sparseOf(path)?.kindOf(path);
  }

  *loadedFolders(): Generator<Folder> {
    for (const root of this.roots.values())
      for (const folder of root.subtree()) if (folder.loaded) yield folder;
  }

  get full(): boolean {
    return this.size >= this.limit;
  }

  /** Reads nothing yet, and does not check that the folder exists. */
  folder(path: string): Folder {
    const known = this.found.get(path);
    if (known) return known;
    const rootPath = rootOf(path);
    const root = getOrCreate(
      this.roots,
      rootPath,
      () => new Folder(this, undefined, nameOf(rootPath), rootPath),
    );
    const folder = namesBetween(rootPath, path).reduce((above, name) => above.child(name), root);
    if (this.found.size >= MAX_FOUND) this.found.clear();
    this.found.set(path, folder);
    return folder;
  }

  changed(path: string, structural: boolean): void {
    this.found.clear();
    const rootPath = rootOf(path);
    if (path === rootPath) this.roots.get(rootPath)?.drop();
    else this.roots.get(rootPath)?.changed(namesBetween(rootPath, path), structural);
  }
}

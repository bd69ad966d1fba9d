import { getOrCreate } from '#shared/text/cache.js';
import { isWithin, joinPath, nameOf, parentOf, type CanonicalPath } from '#shared/text/paths.js';
import { SourceFile } from '#shared/text/source-file.js';
import type { Disk, ReadFailure } from './disk.js';
import { decodeFile } from './encoding.js';
import { FileIndex } from './file-index.js';
import { listedName } from './spelling.js';
import type { Change } from './watcher.js';

function remembered<T>(store: Map<string, unknown>, key: string, make: () => T): T {
  if (!store.has(key)) store.set(key, make());
  return store.get(key) as T;
}

interface Overlay {
  readonly text: string;
  /** The text as a file, and the version on disk that it was compared with. */
  compared?: { readonly saved: SourceFile | undefined; readonly file: SourceFile };
}

/**
 * What is known of the disk and of the editor's unsaved text. Analyses read it through a
 * `WorkspaceView`.
 */
export class Workspace {
  /** The workspace folders. */
  roots: readonly CanonicalPath[] = [];
  /** Whether programs may be started. */
  trusted = true;
  /** The editor's `globsight` settings. */
  clientSettings: unknown;
  environment: NodeJS.ProcessEnv = process.env;
  /** The commit that moves are taken from, if any. */
  baseRevision: string | undefined = 'HEAD';
  /** The commit whose history is read. */
  head = 'HEAD';
  /** Whether hints are shown. If not, the work that can only find hints is left out. */
  showsHints = true;
  /** Called before a path is first read. */
  onRead: ((path: string) => void) | undefined;

  private readonly overlays = new Map<string, Overlay>();
  private overlayFolders: Set<string> | undefined;
  private readonly facts = new Map<string, Map<string, unknown>>();

  /** When each path that there are facts about was first read. */
  readonly factTimes = new Map<string, number>();
  private readonly openCaches = new Map<string, Map<string, unknown>>();
  private readonly treeCache = new Map<string, unknown>();
  private readonly walkCache = new Map<string, unknown>();
  private readonly snapshotCache = new Map<string, unknown>();

  constructor(readonly index: FileIndex = new FileIndex()) {}

  /** The same folders and settings on another disk, and the same unsaved text if that is wanted. */
  on(disk: Disk, withUnsaved: boolean = true): Workspace {
    const other = new Workspace(new FileIndex(undefined, disk));
    const { roots, trusted, clientSettings, environment, showsHints } = this;
    for (const [path, { text }] of withUnsaved ? this.overlays : [])
      other.overlays.set(path, { text });
    return Object.assign(other, { roots, trusted, clientSettings, environment, showsHints });
  }

  /** A path in our syntax, with each name that is there spelt as its folder lists it. */
  pathOf(path: string): CanonicalPath {
    const known = this.untilTreeChange('spellings', () => new Map<string, string>());
    const spell = (written: string): string =>
      getOrCreate(known, written, () => {
        if (parentOf(written) === written) return written;
        const folder = spell(parentOf(written));
        return joinPath(folder, listedName(this.index.disk, folder, nameOf(written)));
      });
    return spell(path) as CanonicalPath;
  }

  /** The innermost workspace folder that holds a path. */
  rootOf(path: string): string | undefined {
    let found: string | undefined;
    for (const root of this.roots)
      if (root.length > (found?.length ?? 0) && isWithin(root, path)) found = root;
    return found;
  }

  /** Makes the editor's text stand in for a file. Without `text`, the disk counts again. */
  overlay(path: CanonicalPath, text: string | undefined): void {
    this.overlayFolders = undefined;
    this.snapshotCache.clear();
    if (text !== undefined) this.overlays.set(path, { text: text.replace(/^\ufeff/, '') });
    else for (const store of [this.overlays, this.openCaches]) store.delete(path);
  }

  /** It spares a walk from making a path for each folder. */
  hasOverlayIn(folder: string): boolean {
    return (this.overlayFolders ??= new Set([...this.overlays.keys()].map(parentOf))).has(folder);
  }

  hasOverlay(path: string): boolean {
    return this.overlays.has(path);
  }

  /** A file with the editor's unsaved text. */
  file(path: string): SourceFile | ReadFailure {
    const overlay = this.overlays.get(path);
    if (!overlay) return this.read(path);
    const saved = this.savedFile(path);
    if (overlay.compared && overlay.compared.saved === saved) return overlay.compared.file;
    // An editor shows a stray byte as U+FFFD.
    const shown =
      saved?.encoding === 'bytes' ? saved.text.replace(/\p{Cs}/gu, '\ufffd') : undefined;
    const unchanged = saved && (saved.text === overlay.text || shown === overlay.text);
    overlay.compared = {
      saved,
      file: unchanged ? saved : new SourceFile(path, overlay.text, saved?.encoding),
    };
    return overlay.compared.file;
  }

  savedFile(path: string): SourceFile | undefined {
    const result = this.read(path);
    return result instanceof SourceFile ? result : undefined;
  }

  /** The file on disk. */
  read(path: string): SourceFile | ReadFailure {
    return this.fact(path, 'text', () => {
      const bytes = this.index.disk.read(path);
      return 'failure' in bytes ? bytes : decodeFile(path, bytes);
    });
  }

  /** Something learnt from the disk, kept until `path` changes. */
  fact<T>(path: string, key: string, learn: () => T): T {
    let known = this.facts.get(path);
    if (!known) {
      this.onRead?.(path);
      this.factTimes.set(path, Date.now());
      this.facts.set(path, (known = new Map<string, unknown>()));
    }
    return remembered(known, key, learn);
  }

  /** A cache that lives across a document's versions, for as long as it is open. */
  whileOpen<T>(path: string, key: string, make: () => T): T {
    if (!this.hasOverlay(path)) return make();
    const cache = getOrCreate(this.openCaches, path, () => new Map<string, unknown>());
    return remembered(cache, key, make);
  }

  /** A cache that lives until a file or folder comes or goes. */
  untilTreeChange<T>(key: string, make: () => T): T {
    return remembered(this.treeCache, key, make);
  }

  /** The same for what a walk of the index can make again, so that `release` may drop it. */
  fromIndex<T>(key: string, make: () => T): T {
    return remembered(this.walkCache, key, make);
  }

  /**
   * Frees what is cheap to get again: the files' texts, and with them all that was parsed or
   * compiled from one. The index and git's answers stay.
   */
  release(): void {
    this.walkCache.clear();
    for (const [path, known] of this.facts)
      if (known.delete('text') && known.size === 0) this.facts.delete(path);
  }

  /** A cache that lives until anything changes, on disk or in the editor. */
  untilAnyChange<T>(key: string, make: () => T): T {
    return remembered(this.snapshotCache, key, make);
  }

  /** Forgets what the changes outdate. Returns the paths of the facts that went. */
  apply(changes: readonly Change[]): string[] {
    this.snapshotCache.clear();
    const moved = new Set<string>();
    const outdated: string[] = [];
    for (const { path, structural } of changes) {
      this.index.changed(path, structural);
      if (structural) moved.add(path);
      if (this.facts.delete(path)) outdated.push(path);
    }
    if ([...moved].some((path) => !path.includes('/.git/')))
      for (const cache of [this.treeCache, this.walkCache]) cache.clear();
    for (const path of moved.size > 0 ? this.facts.keys() : []) {
      let above = path;
      while (!moved.has(above) && above !== parentOf(above)) above = parentOf(above);
      if (moved.has(above) && this.facts.delete(path)) outdated.push(path);
    }
    for (const path of outdated) this.factTimes.delete(path);
    return outdated;
  }
}

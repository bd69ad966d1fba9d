import { isWithin, joinPath, nameOf, parentOf } from '../../../shared/src/paths.js';
import type { SourceFile } from '../../../shared/src/syntax/source-file.js';
import { statOf } from './disk.js';
import { asUtf8 } from './encoding.js';
import type { Folder } from './file-index.js';
import { readSettings, SETTINGS_FILE, type Settings } from './settings.js';
import type { Change } from './watcher.js';
import type { Workspace } from './workspace.js';

/** The workspace as one analysis reads it. It notes what was read, so that other changes leave the analysis alone. */
export class WorkspaceView {
  private readonly paths = new Set<string>();
  private readonly names = new Set<string>();
  private readonly trees = new Set<string>();
  /** Set by whoever reads file sizes. */
  readsSizes = false;
  private changed = false;
  private lastSettings: { readonly root: string; readonly settings: Settings } | undefined;

  /** `standIn` takes its file's place, to see what another version of it would do. Such a view is outdated along with its `owner`. */
  constructor(
    readonly workspace: Workspace,
    private readonly standIn?: SourceFile,
    private readonly owner?: WorkspaceView,
  ) {}

  /** Whether something that was read has changed. Work that is still going on should stop. */
  get outdated(): boolean {
    return this.changed || this.owner?.outdated === true;
  }

  outdate(): void {
    this.changed = true;
  }

  /** A file as a tool that knows only UTF-8 reads it, with the editor's unsaved text. */
  file(path: string): SourceFile | undefined {
    const file = this.decodedFile(path);
    return file && asUtf8(file);
  }

  /** The same for a tool that reads UTF-16 too. */
  decodedFile(path: string): SourceFile | undefined {
    this.paths.add(path);
    return path === this.standIn?.path ? this.standIn : this.workspace.file(path);
  }

  /** Like `file`, but without a call to the system for each folder that has none. */
  fileIn(folder: Folder, name: string): SourceFile | undefined {
    this.names.add(name);
    const path = joinPath(folder.path, name);
    return folder.hasFile(name) || this.workspace.hasOverlay(path) || path === this.standIn?.path ? this.file(path) : undefined;
  }

  /** What a path is, through symlinks. */
  kindOf(path: string): 'file' | 'folder' | undefined {
    return this.fact(path, 'kind', () => {
      const stats = statOf(path);
      return stats && (stats.isDirectory() ? 'folder' : 'file');
    });
  }

  fact<T>(path: string, key: string, learn: () => T): T {
    this.paths.add(path);
    return this.workspace.fact(path, key, learn);
  }

  /** A folder of the index, to list or to walk down from. */
  folder(path: string): Folder {
    this.trees.add(path);
    return this.workspace.index.folder(path);
  }

  /** A folder that is only passed through, on the way down to another. */
  passage(path: string): Folder {
    return this.workspace.index.folder(path);
  }

  /** The workspace folder that holds a file, or else the file's own folder. */
  rootOf(path: string): string {
    return this.workspace.rootOf(path) ?? parentOf(path);
  }

  /** The settings that hold for a file. */
  settings(path: string): Settings {
    const root = this.rootOf(path);
    if (this.lastSettings?.root !== root)
      this.lastSettings = { root, settings: readSettings(this.workspace.clientSettings, this.decodedFile(joinPath(root, SETTINGS_FILE))) };
    return this.lastSettings.settings;
  }

  dependsOnText(path: string): boolean {
    return this.paths.has(path) || (this.names.has(nameOf(path)) && this.reaches(path));
  }

  dependsOn({ path, structural }: Change): boolean {
    if (this.paths.has(path)) return true;
    // Git's own bookkeeping changes all the time, and matters only to whoever lists a part of it, such as the refs.
    if (path.includes('/.git/')) return structural && [...this.trees].some((tree) => tree.includes('/.git/') && isWithin(tree, path));
    return (structural || this.readsSizes) && this.reaches(path);
  }

  private reaches(path: string): boolean {
    for (const tree of this.trees)
      if (isWithin(tree, path) || isWithin(path, tree) || (this.names.has(nameOf(path)) && isWithin(parentOf(path), tree))) return true;
    return false;
  }
}

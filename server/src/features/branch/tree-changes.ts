// What has happened to the files since a commit: which have come, gone, moved or been rewritten.
import { gitViewOf } from '#server/scan/git-view.js';
import { MatchSet } from '#server/scan/match-set.js';
import { scanTree } from '#server/scan/scan.js';
import { INSTALL_FOLDERS, installFolderOf, isInstallFolder } from '#server/scan/well-known.js';
import { skipping } from '#server/selection/filters.js';
import { gitIgnored } from '#server/selection/git.js';
import { treeOf } from '#server/selection/pattern-list.js';
import type { EarlierState } from '#server/workspace/git/earlier-state.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { getOrCreate } from '#shared/text/cache.js';
import { isWithin, joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import type { Work } from '#shared/text/work.js';

/** A file or folder that is there on both sides. */
export interface Item {
  readonly path: string;
  readonly oldPath: string;
  /** A folder of installed packages is one item, since nobody wants to read its files. */
  readonly kind: 'file' | 'folder' | 'install';
}

export class TreeChanges {
  /** The files that git does not ignore today. */
  readonly files = new Set<string>();
  /** Those of the commit that are no longer under their path. */
  readonly gone: string[] = [];
  /** The paths that are there on one side only, with both paths of a move. */
  readonly oneSided = new Set<string>();
  /** The files whose fate can differ under a config that has not changed. */
  readonly disturbed: Item[] = [];
  readonly installs: Item[] = [];
  /** Untracked files that git ignored at the commit. They have likely been there all along. */
  private readonly uncovered = new Set<string>();
  private readonly differing = new Map<string, boolean>();
  private readonly folderOrigins: ReadonlyMap<string, string>;

  private constructor(
    readonly root: string,
    private readonly view: WorkspaceView,
    readonly earlier: EarlierState,
  ) {
    this.folderOrigins = new Map(Array.from(earlier.moves.folders, ([from, to]) => [to, from]));
  }

  static async under(
    root: string,
    view: WorkspaceView,
    earlier: EarlierState,
  ): Promise<TreeChanges> {
    const changes = new TreeChanges(root, view, earlier);
    const tree = treeOf(skipping(INSTALL_FOLDERS, gitIgnored), { root, view });
    const [present, git, oldGit] = await Promise.all([
      scanTree(tree, { selected: false }, view),
      gitViewOf(view, root),
      gitViewOf(new WorkspaceView(earlier.workspace), root),
    ]);
    if (present.gap) view.addUnknown({ path: root, message: present.gap, scope: 'file' });
    const isUncovered = (path: string): boolean =>
      !git.isTracked(path) && oldGit.isIgnored(path, false);
    await view.run(changes.read(present, isUncovered));
    return changes;
  }

  private *read(present: MatchSet, isUncovered: (path: string) => boolean): Work {
    const { root, view, files, oneSided, disturbed } = this;
    const { repository, disk, origins } = this.earlier;
    const committed = new Set<string>();
    for (const name of disk.hashes.keys()) {
      const path = joinPath(repository.root, name);
      if (isWithin(root, path) && installFolderOf(root, path) === undefined) committed.add(path);
      if (committed.size % 1000 === 0) yield;
    }
    const inPlace = (path: string, kind: Item['kind'] = 'file'): Item => ({
      path,
      oldPath: path,
      kind,
    });
    for (const { folder, names, marks } of present.groups) {
      for (const inner of view.folderUntracked(folder).folders)
        if (isInstallFolder(inner.name)) this.installs.push(inPlace(inner.path, 'install'));
      for (const name of names.filter((_, at) => marks[at]!.kind === 'file')) {
        const path = joinPath(folder, name);
        files.add(path);
        if (committed.delete(path)) continue;
        if (!origins.has(path) && isUncovered(path)) this.uncovered.add(path);
        else if (disk.differs(path)) oneSided.add(path);
      }
      yield;
    }
    for (const path of committed) {
      // One that is still there has been taken out of git's index, and is now ignored.
      if (view.folderUntracked(parentOf(path)).hasFile(nameOf(path))) disturbed.push(inPlace(path));
      else this.gone.push(path);
      yield;
    }
    for (const path of this.gone) oneSided.add(path);
    for (const [path, oldPath] of origins)
      if (files.has(path)) disturbed.push({ path, oldPath, kind: 'file' });
    for (const path of this.uncovered) disturbed.push(inPlace(path));

    // A file can hide another of the same stem, as `a.ts` hides `a.js` from tsc.
    const stemOf = (path: string): string => {
      const dot = path.indexOf('.', path.lastIndexOf('/') + 2);
      return dot < 0 ? path : path.slice(0, dot);
    };
    const stems = new Set(Array.from(oneSided, stemOf));
    let count = 0;
    for (const path of stems.size > 0 ? files : []) {
      if (stems.has(stemOf(path)) && !oneSided.has(path)) disturbed.push(inPlace(path));
      if (++count % 1000 === 0) yield;
    }
  }

  /** A match of either side as an item, if it is there on both. A moved file is found otherwise. */
  itemAt(path: string, isFolder: boolean): Item | undefined {
    if (!isFolder)
      return this.oneSided.has(path) ? undefined : { path, oldPath: path, kind: 'file' };
    const { disk, moves } = this.earlier;
    const now = moves.folders.get(path) ?? path;
    const oldPath = disk.kindOf(now) ? now : this.folderOrigins.get(now);
    return oldPath !== undefined && this.view.kindOf(now)
      ? { path: now, oldPath, kind: 'folder' }
      : undefined;
  }

  /** Whether git has, or could have, a file on both sides. */
  isInGit({ path, kind }: Item): boolean {
    return kind === 'folder' || (this.files.has(path) && !this.uncovered.has(path));
  }

  /** Whether whoever reads a path finds something else there than at the commit. */
  differs(path: string): boolean {
    const { workspace } = this.view;
    return getOrCreate(
      this.differing,
      path,
      () =>
        (workspace.hasOverlay(path) && workspace.file(path) !== workspace.savedFile(path)) ||
        this.earlier.disk.differs(path),
    );
  }
}

// Walks the index with a list's automaton and its tool's matcher. Folders already in memory come
// first, then those that have to be read, then the unread ones that the tool has already decided,
// such as ignored ones, and last the installed packages.
import { effortSpent } from '#shared/matching/automaton.js';
import { compileList, type Cursor } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { limits } from '#shared/text/limits.js';
import { relativePath } from '#shared/text/paths.js';
import { formatNumber } from '#shared/text/phrase.js';
import type { Work } from '#shared/text/work.js';
import type { FolderMatcher } from '../selection/folder-matcher.js';
import type { Tree } from '../selection/pattern-list.js';
import { describeError } from '../workspace/disk.js';
import type { Folder } from '../workspace/folder.js';
import type { WorkspaceView } from '../workspace/view.js';
import type { MatchSet } from './match-set.js';
import { isInstallFolder } from './well-known.js';

/** What to collect: what a list's entries reach, or all files with a certain verdict. */
export type WalkFilter =
  | { readonly entries: readonly Entry[] }
  | { readonly selected: boolean; readonly named?: (name: string, folder: string) => boolean };

/** Some of a tree's folders. What lies in those that have not been read yet belongs to it too. */
export interface TreePart {
  /** Those whose subfolders are wanted as items, each with the files that are wanted in it. */
  readonly folders: ReadonlyMap<Folder, readonly string[]>;
  /** Those and all above them. */
  readonly ways: ReadonlySet<Folder>;
}

interface Frame {
  readonly folder: Folder;
  readonly matcher: FolderMatcher;
  readonly cursor: Cursor | undefined;
  /** Whether the way here went through a symlink. */
  readonly linked?: boolean;
  /** Whether its names are wanted, and whether all below it is. */
  readonly wanted: 'no' | 'names' | 'all';
  /** Whether its own name is. */
  readonly named: boolean;
}

const NO_ENTRIES: readonly Entry[] = [];
const FILES_PER_STEP = 2000;
const EFFORT_PER_STEP = 2000;

/**
 * Symlinks can lead to one folder by very many routes. This keeps a walk in proportion to the
 * folders that really exist.
 */
class RouteBudget {
  private readonly seen = new Set<string>();
  private left: number = limits.repeatedNames;

  /**
   * Whether to enter a folder that a symlink has led to. Each real folder is entered once at least.
   */
  admits(folder: Folder): boolean {
    const repeated = this.seen.has(folder.realPath);
    if (repeated && this.left <= 0) return false;
    this.seen.add(folder.realPath);
    // Listing a folder costs about as much as ten of its names.
    const cost = 10 + folder.files.length + folder.folders.length;
    this.left += repeated ? -cost : cost;
    return true;
  }
}

export function* walk(
  tree: Pick<Tree, 'root' | 'followsLinks' | 'skips'>,
  top: FolderMatcher,
  filter: WalkFilter,
  view: WorkspaceView,
  matchSet: MatchSet,
  part?: TreePart,
): Work {
  const { index } = view.workspace;
  const { selected, named } =
    'selected' in filter ? filter : { selected: undefined, named: undefined };
  const root = view.folder(tree.root);
  const cursor =
    'entries' in filter
      ? (yield* compileList(filter.entries).wait()).cursorAt(tree.root)
      : undefined;
  const wantedIn = (folder: Folder): Frame['wanted'] => {
    if (!part || !folder.loaded) return 'all';
    return part.folders.has(folder) ? 'names' : 'no';
  };
  const loaded: Frame[] = [
    { folder: root, matcher: top, cursor, wanted: wantedIn(root), named: !part },
  ];
  const unread: Frame[] = [];
  const decided: Frame[] = [];
  const installed: Frame[] = [];

  const routes = new RouteBudget();

  const enter = (above: Frame, folder: Folder, linked = above.linked): void => {
    if ((above.wanted === 'no' && !part!.ways.has(folder)) || tree.skips?.(folder)) return;
    const cursor = above.cursor?.enter(folder.name);
    if (cursor?.dead && !cursor.covering.last && !cursor.own.last) return;
    const matcher = above.matcher.folder(folder);
    if (!matcher || (selected !== undefined && matcher.subtreeVerdict?.selected === !selected))
      return;
    const later = matcher.subtreeVerdict ? decided : unread;
    // The order of a finding's paths must not depend on what other walks have read.
    const queue = folder.loaded || tree.skips ? loaded : later;
    const wanted = above.wanted === 'all' ? 'all' : wantedIn(folder);
    (isInstallFolder(folder.name) ? installed : queue).push({
      folder,
      matcher,
      cursor,
      linked,
      wanted,
      named: above.wanted !== 'no',
    });
  };

  let effortAtPause = effortSpent();
  const isDue = (): boolean => effortSpent() - effortAtPause > EFFORT_PER_STEP;
  function* pause(): Work {
    yield;
    effortAtPause = effortSpent();
  }

  /** Returns the index of the first file that is left for the next step. */
  const addFiles = (frame: Frame, files: readonly string[], from: number): number => {
    const { folder, matcher, cursor } = frame;
    const { path } = folder;
    const end = Math.min(files.length, from + FILES_PER_STEP);
    for (let at = from; at < end; at++) {
      if (at > from && isDue()) return at;
      const name = files[at]!;
      const linked = tree.followsLinks ? folder.throughLink(name) : undefined;
      if (linked && !linked.loops) enter(frame, linked, true);
      // What a tool ends up with is only what the disk has.
      if (linked || named?.(name, path) === false || (!cursor && folder.isSparse(name))) continue;
      const entries = cursor ? cursor.reach(name).entries : NO_ENTRIES;
      const verdict =
        cursor && entries.length === 0 ? undefined : matcher.file(name, folder.kindOf(name));
      if (verdict && verdict.selected === (selected ?? verdict.selected))
        matchSet.add(path, name, 'file', entries, verdict);
    }
    return end;
  };

  const next = (): Frame | undefined => {
    const own = loaded.pop() ?? unread.pop() ?? decided.pop();
    if (!own && installed.length > 0)
      matchSet.startInstalled(installed.map(({ folder }) => folder.path));
    return own ?? installed.pop();
  };

  let steps = 0;
  for (let frame = next(); frame; frame = next()) {
    const { folder, matcher, cursor } = frame;
    if (!folder.loaded && index.full) {
      matchSet.gap = `the index is full at ${formatNumber(index.size)} files`;
      continue;
    }
    steps += folder.loaded ? 10 : FILES_PER_STEP;
    if (frame.linked && !routes.admits(folder)) {
      matchSet.gap ??= 'symlinks lead to the same folders by more routes than are followed';
      continue;
    }
    if (folder.error && folder.error !== 'ENOENT' && folder.error !== 'ENOTDIR') {
      matchSet.gap ??= `${relativePath(tree.root, folder.path) || '.'}/ cannot be read: ${describeError(folder.error)}`;
    }
    const own = frame.named && folder.parent ? matcher.folderVerdict() : undefined;
    const reached = own && cursor?.covering.union(cursor.own).entries;
    if (own && (reached ? reached.length > 0 : own.selected === selected && !named))
      matchSet.add(folder.parent!.path, folder.name, 'folder', reached ?? NO_ENTRIES, own);
    if (frame.wanted === 'no' && !part!.ways.has(folder)) continue;
    if (matcher.isBoundary() || (cursor?.dead && !cursor.covering.last)) continue;
    const preparing = matcher.prepare();
    if (preparing) yield* preparing;

    const files = frame.wanted === 'names' ? part!.folders.get(folder)! : folder.files;
    const count = frame.wanted === 'no' ? 0 : files.length;
    for (let from = 0; from < count; from = addFiles(frame, files, from))
      if (from > 0) yield* pause();
    if (count > 0 && files === folder.files) matchSet.endFolder(folder.path, files);
    const { folders } = folder;
    for (let at = folders.length - 1; at >= 0; at--) {
      enter(frame, folders[at]!);
      if (isDue()) yield* pause();
    }
    steps += count;
    if (steps >= FILES_PER_STEP || isDue()) {
      steps = 0;
      yield* pause();
    }
  }
}

// After an edit, only the files that an old or a new line reaches can end otherwise. Those are
// matched again, and all other matches are carried over.
import { compileList, type Cursor } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { getOrCreate } from '#shared/text/cache.js';
import type { Work } from '#shared/text/work.js';
import type { FolderMatcher } from '../selection/folder-matcher.js';
import type { Tree } from '../selection/pattern-list.js';
import type { List } from '../selection/selection.js';
import { verdictOf, type Verdict } from '../selection/verdict.js';
import type { Folder } from '../workspace/folder.js';
import type { WorkspaceView } from '../workspace/view.js';
import type { Group, Mark, MatchSet } from './match-set.js';
import { walk, type TreePart } from './walk.js';

/** With more lines changed, most folders would be walked anyway. */
const MAX_CHANGED = 24;
const FOLDERS_PER_STEP = 64;

/** A finished scan of a list, since which nothing has changed but the list's own text. */
export interface EarlierScan {
  readonly entries: List;
  readonly root: string;
  readonly matchSet: MatchSet;
}

function isSameLine(a: Entry, b: Entry): boolean {
  return (
    a.source.text === b.source.text &&
    a.format === b.format &&
    a.base === b.base &&
    a.effect.id === b.effect.id
  );
}

/** For each old entry that is still there its new index, and the entries that are new. */
function compare(before: List, after: List): { kept: Map<Entry, number>; added: List } {
  const shorter = Math.min(before.length, after.length);
  const kept = new Map<Entry, number>();
  let [head, tail] = [0, 0];
  for (; head < shorter && isSameLine(before[head]!, after[head]!); head++)
    kept.set(before[head]!, head);
  for (; head + tail < shorter && isSameLine(before.at(-1 - tail)!, after.at(-1 - tail)!); tail++)
    kept.set(before.at(-1 - tail)!, after.length - 1 - tail);
  return { kept, added: after.slice(head, after.length - tail) };
}

/** By folder, the files that are matched again. Its subfolders are too, as items. */
type Changed = Map<Folder, readonly string[]>;

/** What some entries reach, as far as the index has been read. */
function* reachedBy(entries: List, root: Folder): Work<Changed> {
  const reached: Changed = new Map();
  if (entries.length === 0) return reached;
  const pending: [Folder, Cursor][] = [
    [root, (yield* compileList(entries).wait()).cursorAt(root.path)],
  ];
  for (let steps = 0, next = pending.pop(); next; next = pending.pop()) {
    const [folder, cursor] = next;
    if (!folder.loaded || cursor.covering.last)
      reached.set(folder, folder.loaded ? folder.files : []);
    else {
      const files = folder.files.filter((name) => cursor.match(name).last);
      if (files.length > 0) reached.set(folder, files);
    }
    for (const child of folder.loaded ? folder.folders : []) {
      const inner = cursor.enter(child.name);
      // A tool may take a folder as one item.
      if (inner.own.last && !reached.has(folder)) reached.set(folder, []);
      if (child.name !== '.git' && (!inner.dead || inner.covering.last))
        pending.push([child, inner]);
    }
    if (++steps % FOLDERS_PER_STEP === 0) yield;
  }
  return reached;
}

function partOf(folders: Changed): TreePart {
  const ways = new Set<Folder>();
  for (const folder of folders.keys())
    for (let above: Folder | undefined = folder; above && !ways.has(above); above = above.parent)
      ways.add(above);
  return { folders, ways };
}

/** The files of a folder's group that are not matched again, if there are any. */
function without(group: Group, folder: Folder, files: readonly string[]): Group | undefined {
  if (files === folder.files) return undefined;
  const again = new Set(files);
  const stays = (_: unknown, at: number): boolean =>
    group.marks[at]!.kind === 'file' && !again.has(group.names[at]!);
  const names = group.names.filter(stays);
  return names.length > 0 ? { ...group, names, marks: group.marks.filter(stays) } : undefined;
}

/** Fills a match set as a walk of the whole tree would. */
export function* rescan(
  earlier: EarlierScan,
  entries: List,
  tree: Tree,
  matcher: FolderMatcher,
  view: WorkspaceView,
  matchSet: MatchSet,
): Work {
  const { kept, added } = compare(earlier.entries, entries);
  const { marks, groups } = earlier.matchSet;
  const isPortable = ({ verdict }: Mark): boolean =>
    !verdict.seenBy && (!verdict.decider || verdict === verdictOf(verdict.decider));
  const removed = earlier.entries.length - kept.size;
  if (
    earlier.root !== tree.root ||
    added.length + removed > MAX_CHANGED ||
    !marks.every(isPortable)
  )
    return yield* walk(tree, matcher, { entries }, view, matchSet);

  const { installed } = earlier.matchSet;
  matchSet.installed = installed && { folders: installed.folders };
  const list = yield* compileList(entries).wait();
  const renewed = (verdict: Verdict): Verdict => {
    const index = verdict.decider && kept.get(verdict.decider);
    return index === undefined ? verdict : verdictOf(entries[index]);
  };
  const successors = new Map<Mark, Mark>();
  const successorOf = (mark: Mark): Mark =>
    getOrCreate(successors, mark, () => {
      const reaching = list.setOf(mark.entries.map((entry) => kept.get(entry)!)).entries;
      return matchSet.markOf(reaching, renewed(mark.verdict), mark.kind);
    });

  const stale = new Set(marks.filter((mark) => mark.entries.some((entry) => !kept.has(entry))));
  const changed = yield* reachedBy(added, view.folder(tree.root));
  const byPath = new Map(Array.from(changed.keys(), (folder) => [folder.path, folder]));
  // A folder can have several groups, so all its changes are found before any is carried over.
  for (const { folder: path, names, marks: own } of stale.size > 0 ? groups : []) {
    if (!own.some((mark, at) => mark !== own[at - 1] && stale.has(mark))) continue;
    const folder = getOrCreate(byPath, path, () => view.folderUntracked(path));
    const known = changed.get(folder) ?? [];
    if (known === folder.files) continue;
    const lost = names.filter((_, at) => own[at]!.kind === 'file' && stale.has(own[at]!));
    changed.set(folder, known.length > 0 ? [...new Set([...known, ...lost])] : lost);
  }
  for (const [at, group] of groups.entries()) {
    const folder = byPath.get(group.folder);
    const left = folder ? without(group, folder, changed.get(folder)!) : group;
    if (left) matchSet.carryOver(left, successorOf);
    if (at % FOLDERS_PER_STEP === 0) yield;
  }
  yield* walk(tree, matcher, { entries }, view, matchSet, partOf(changed));
}

// After an edit, only the files that an old or a new line reaches can end otherwise. The folders
// that hold such files are walked again, and the matches in all others are carried over.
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
import type { Mark, MatchSet } from './match-set.js';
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

/** The folders in which some entries reach a name, as far as the index has been read. */
function* reachedFolders(entries: List, root: Folder): Work<Set<Folder>> {
  const reached = new Set<Folder>();
  if (entries.length === 0) return reached;
  const pending: [Folder, Cursor][] = [
    [root, (yield* compileList(entries).wait()).cursorAt(root.path)],
  ];
  for (let steps = 0, next = pending.pop(); next; next = pending.pop()) {
    const [folder, cursor] = next;
    if (
      !folder.loaded ||
      cursor.covering.last ||
      (cursor.reachesFiles && folder.files.some((name) => cursor.match(name).last))
    )
      reached.add(folder);
    for (const child of folder.loaded ? folder.folders : []) {
      const inner = cursor.enter(child.name);
      // A tool may take a folder as one item.
      if (inner.own.last) reached.add(folder);
      if (child.name !== '.git' && (!inner.dead || inner.covering.last))
        pending.push([child, inner]);
    }
    if (++steps % FOLDERS_PER_STEP === 0) yield;
  }
  return reached;
}

function partOf(folders: ReadonlySet<Folder>): TreePart {
  const ways = new Set<Folder>();
  for (const folder of folders)
    for (let above: Folder | undefined = folder; above && !ways.has(above); above = above.parent)
      ways.add(above);
  return { folders, ways };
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
  const changed = yield* reachedFolders(added, view.folder(tree.root));
  for (const { folder, marks: own } of stale.size > 0 ? groups : [])
    if (own.some((mark, at) => mark !== own[at - 1] && stale.has(mark)))
      changed.add(view.folderUntracked(folder));
  const paths = new Set(Array.from(changed, ({ path }) => path));
  for (const [at, group] of groups.entries()) {
    if (!paths.has(group.folder)) matchSet.carryOver(group, successorOf);
    if (at % FOLDERS_PER_STEP === 0) yield;
  }
  yield* walk(tree, matcher, { entries }, view, matchSet, partOf(changed));
}

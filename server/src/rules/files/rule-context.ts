import { gitViewOf } from '#server/scan/git-view.js';
import type { MatchSet } from '#server/scan/match-set.js';
import { verdictAt } from '#server/scan/verdict-at.js';
import { installFolderOf } from '#server/scan/well-known.js';
import { TRACKED } from '#server/selection/git.js';
import type { PatternList } from '#server/selection/pattern-list.js';
import type { Verdict } from '#server/selection/verdict.js';
import type { Commit, Removal } from '#server/workspace/git/history.js';
import { movesIn, type Moves } from '#server/workspace/git/moves.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { likelyPath } from '#shared/matching/sample-path.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isInverted } from '#shared/syntax/path-set.js';
import { literalText } from '#shared/syntax/tree.js';
import { getOrCreate, memoize } from '#shared/text/cache.js';
import {
  isWithin,
  joinPath,
  nameOf,
  parentOf,
  relativePath,
  resolvePath,
} from '#shared/text/paths.js';
import { andMore, quote } from '#shared/text/phrase.js';
import { mapWork } from '#shared/text/work.js';
import type { Rule } from '../rule.js';

/** What git's history says of an entry that matches nothing. */
export interface Departure {
  /**
   * The last file that it matched, and the commit that took that away. It is `undefined` if it
   * matched no committed file, and only a folder on its way is gone.
   */
  readonly last: Removal | undefined;
  /** The commit that took most of those files away. */
  readonly commit: Commit;
  /** Where they are now. */
  readonly moves: Moves;
  /** Whether it is known that they are nowhere. */
  readonly deleted: boolean;
}

/** A commit as a message names it: "commit 1a2b3c4 (2024-05-31)". */
export function describeCommit({ hash, date }: Commit): string {
  return `commit ${hash.slice(0, 7)} (${date})`;
}

/** What a rule can see: the entry, its list and its matches. */
export interface RuleContext {
  readonly entry: Entry;
  readonly list: PatternList;
  readonly matchSet: MatchSet;
  readonly view: WorkspaceView;
  /** Whether the entry matches nothing. */
  readonly empty: boolean;
  /**
   * For a rule that asks with `seesAllFiles`: some of the absolute paths that the entry matches.
   */
  readonly hits: readonly string[];
  /** What git shows to have moved. */
  readonly moves: Moves;
  readonly departure?: Departure;
  /** The list's own verdict. */
  verdictAt(path: string): Verdict | undefined;
  isGitIgnored(path: string, isFolder?: boolean): boolean;
  isTracked(path: string): boolean;
  /** Set where git ignores case: how a tracked path is spelt in a fresh clone. */
  readonly inClone: ((path: string) => string | undefined) | undefined;
}

const NO_HITS: readonly string[] = [];

/** The context of each of a list's entries. `forGit` is told what git could not answer. */
export async function contextsOf(
  entries: readonly Entry[],
  list: PatternList,
  matchSet: MatchSet,
  view: WorkspaceView,
  forGit: WorkspaceView,
): Promise<RuleContext[]> {
  const tree = list.subject.kind === 'tree' ? list.subject : undefined;
  const folder = parentOf(entries[0]!.source.file.path);
  const [git, matcher, moves] = await Promise.all([
    gitViewOf(forGit, tree?.root ?? folder),
    tree?.matcher(),
    movesIn(forGit, repositoryOf(forGit, folder)),
  ]);
  const { isIgnored: isGitIgnored, isTracked, inClone } = git;
  const verdictOn = (path: string): Verdict | undefined =>
    tree && verdictAt(matcher!, tree.root, path, view);
  const shared = {
    list,
    matchSet,
    view,
    hits: NO_HITS,
    moves,
    verdictAt: verdictOn,
    isGitIgnored,
    isTracked,
    inClone,
  };
  return view.run(
    mapWork(entries, (entry) => ({
      entry,
      empty: matchSet.marksOf(entry).length === 0,
      ...shared,
    })),
  );
}

/** A rule that needs the files. */
export interface FilesRule extends Rule<RuleContext> {
  /**
   * Runs the rule only where this holds, with the entry also tried on the files that its tool
   * passes over.
   */
  seesAllFiles?(context: RuleContext): boolean;
}

/** Paths as a message about an entry names them: "`a.js` and 2 more". */
export function describePaths({ listFolder, base }: Entry, paths: readonly string[]): string {
  const more = andMore(paths.length);
  return quote(relativePath(listFolder ?? base, paths[0]!)) + more;
}

export function isExclusion({ effect }: Entry): boolean {
  return effect.id === 'exclude';
}

/**
 * Whether a path would end otherwise if the entry reached it. A line that says the opposite of the
 * path on purpose has dealt with it.
 */
export function wouldChange(context: RuleContext, path: string): boolean {
  const { entry, list } = context;
  const verdict = context.verdictAt(path);
  // A tool may stay out of the folders that no entry selects.
  if (!verdict)
    return (entry.format.role === 'selects' || list.subject.kind === 'words') && !entry.negated;
  if (entry.negated) return verdict.selected || verdict === TRACKED;
  if (list.about === 'untracked' && context.isTracked(path)) return false;
  const { selected, decider } = verdict;
  if (!selected) return decider === undefined || isOverruledBy(decider, entry);
  return decider !== undefined && decider.effect.id !== entry.effect.id;
}

/** Whether an entry would have the last word over a broad exception. */
function isOverruledBy({ source, span, pattern }: Entry, entry: Entry): boolean {
  const isEarlier = source.file.path === entry.source.file.path && span.start < entry.span.start;
  return (
    isEarlier && entry.format.precedence !== 'negation' && literalText(pattern.nodes) === undefined
  );
}

/** Whether it is there to find files, as an entry of tsconfig's `include` is. */
export function isSelection(entry: Entry): boolean {
  const { format, negated, pattern } = entry;
  return format.role === 'selects' && !negated && !isInverted(entry) && pattern.nodes.length > 0;
}

/** Whether a file is installed, or is made by a build or a run, and so is nobody's source. */
export function isGenerated(context: RuleContext, path: string): boolean {
  return installFolderOf(context.entry.base, path) !== undefined || context.isGitIgnored(path);
}

/** Whether the entry points at what git ignores, or into an empty folder, such as a submodule. */
export function mayComeLater(context: RuleContext): boolean {
  const isIgnored = (path: string): boolean =>
    context.isGitIgnored(path, false) || context.isGitIgnored(joinPath(path, 'index.js'), false);
  return getOrCreate(
    comingLater(context.matchSet),
    context.entry,
    () => likelyPaths(context.entry).some(isIgnored) || isInEmptyFolder(context),
  );
}

/** Several rules ask this of each entry that matches nothing. */
const comingLater = memoize((_matchSet: MatchSet) => new Map<Entry, boolean>());

function likelyPaths(entry: Entry): string[] {
  return [0, 1].map((variant) => resolvePath(entry.base, likelyPath(entry, variant)));
}

/** Whether the entry points into an empty folder, such as a submodule that is not checked out. */
export function isInEmptyFolder({ entry, view }: RuleContext): boolean {
  return likelyPaths(entry).some((path) => {
    let deepest = view.folderUntracked(path);
    while (isWithin(entry.base, deepest.path) && deepest.error !== undefined && deepest.parent)
      deepest = deepest.parent;
    return deepest.path !== entry.base && deepest.files.length + deepest.folders.length === 0;
  });
}

export function patternOf({ pattern }: Entry): string {
  return pattern.text.slice(pattern.start, pattern.end);
}

/** Whether an entry's text holds the whole name of a file or folder. */
export function namesPath({ source }: Entry, path: string): boolean {
  return source.text
    .replace(/\\(?=\W)/g, '')
    .split(/[/\\^$()|!*]/)
    .includes(nameOf(path));
}

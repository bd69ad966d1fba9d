// What git's history says of an entry that matches nothing: when it last matched, and where those
// files are now.
import { ListMatcher, matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isInverted, startsOf } from '#shared/syntax/path-set.js';
import { literalPrefix, literalText, segmentsOf } from '#shared/syntax/tree.js';
import { append } from '#shared/text/cache.js';
import { isWithin, joinPath, nameOf, parentOf, resolvePath } from '#shared/text/paths.js';
import { someWork, type Work } from '#shared/text/work.js';
import { namedPaths } from '../rules/files/retarget.js';
import {
  isExclusion,
  mayComeLater,
  type Departure,
  type RuleContext,
} from '../rules/files/rule-context.js';
import { matchCandidates } from '../scan/candidate-patterns.js';
import { ANY_NAME } from '../selection/folder-matcher.js';
import { isOfFolders } from '../selection/pattern-list.js';
import { History, historyOf, type Commit, type Removal } from '../workspace/git/history.js';
import { movedFolders } from '../workspace/git/moves.js';
import { repositoryOf } from '../workspace/git/repository.js';
import { WorkspaceView } from '../workspace/view.js';

/** Of the commits that took an entry's files, this many of the latest are weighed. */
const LATEST_COMMITS = 3;
/** So many files that have moved more than once are followed, each through so many commits. */
const MAX_FOLLOWED = 8;
const MAX_STEPS = 6;

/** The contexts, each with what the history says of its entry if that matches nothing. */
export async function withDepartures(
  contexts: readonly RuleContext[],
  isWanted: (context: RuleContext) => boolean = mayBeStale,
): Promise<RuleContext[]> {
  const { view, entry, list } = contexts[0] ?? {};
  if (!view || !entry || !list || !('root' in list.subject)) return [...contexts];
  const dead = contexts.filter((one) => one.empty && !isInverted(one.entry));
  if (!(await view.run(someWork(dead, isWanted)))) return [...contexts];
  const history = await historyOf(
    view,
    repositoryOf(view.fork(), parentOf(entry.source.file.path)),
  );
  const lost = (await view.run(lostByEach(dead, history, isWanted))).filter(
    ({ removals }) => removals.length > 0,
  );
  // A tool can pass over files that an entry does match, as pre-commit does with other types.
  const hits = await view.run(
    matchCandidates(
      lost.map(({ context }) => context.entry),
      list.subject,
      view,
    ),
  );
  const departures = new Map<RuleContext, Departure>();
  for (const { context, ...loss } of lost)
    if (hits.get(context.entry)!.length === 0)
      departures.set(context, await departureOf(loss, history, view));
  return contexts.map((one) =>
    departures.has(one) ? { ...one, departure: departures.get(one) } : one,
  );
}

/** What git ignores is made by a build now, whatever was once committed there. */
function mayBeStale(context: RuleContext): boolean {
  // Where the folders to start from are gone, the fault is with whatever names those.
  if (startsOf(context.entry)?.folders.every((folder) => !context.view.kindOf(folder)))
    return false;
  return !mayComeLater(context) || goneFolder(context) !== undefined;
}

/**
 * The outermost folder on the way to an entry's files that is not there, and that no build makes.
 */
function goneFolder(context: RuleContext): string | undefined {
  const { entry, view } = context;
  const named = namedPaths(entry);
  // What an exclusion names in full may be a build's output, whatever was once committed there.
  const folders =
    isExclusion(entry) && literalText(entry.pattern.nodes) !== undefined
      ? named.slice(0, -1)
      : named;
  const gone = folders.find((path) => !view.kindOf(path));
  const isOutput = gone !== undefined && context.isGitIgnored(joinPath(gone, ANY_NAME), false);
  return isOutput ? undefined : gone;
}

interface Loss {
  readonly removals: readonly Removal[];
  readonly matched: boolean;
}

function* lostByEach(
  contexts: readonly RuleContext[],
  history: History,
  isWanted: (context: RuleContext) => boolean,
): Work<(Loss & { context: RuleContext })[]> {
  const losses: (Loss & { context: RuleContext })[] = [];
  for (const context of contexts) {
    const { entry, list } = context;
    yield;
    if (history.startingWith(entry.base).length === 0 || !isWanted(context)) continue;
    const root = list.subject.kind === 'tree' ? list.subject.root : entry.base;
    let matcher: ListMatcher<Entry> | undefined;
    const reaches = (path: string): boolean => {
      const cursor = (matcher ??= matcherOf([entry])).cursorAt(parentOf(path));
      return (
        (isOfFolders(list.subject) ? cursor.own : cursor.reach(nameOf(path))).last !== undefined
      );
    };
    const isAnywhere =
      entry.floating || startsOf(entry) || entry.pattern.dialect.letterCase !== 'sensitive';
    const start = isAnywhere ? [] : literalPrefix(segmentsOf(entry.pattern.nodes));
    const reached: Removal[] = [];
    for (const [at, removal] of history
      .startingWith(resolvePath(entry.base, start.join('/')))
      .entries()) {
      if (isWithin(root, removal.path) && reaches(removal.path)) reached.push(removal);
      if (at % 256 === 0) yield;
    }
    // An entry for a build's output has matched no commit's files, but its folder held some.
    const folder = reached.length === 0 || mayComeLater(context) ? goneFolder(context) : undefined;
    const removals = folder === undefined ? reached : history.startingWith(`${folder}/`);
    losses.push({ context, removals, matched: folder === undefined });
  }
  return losses;
}

async function departureOf(
  { removals, matched }: Loss,
  history: History,
  view: WorkspaceView,
): Promise<Departure> {
  const byCommit = new Map<Commit, string[]>();
  for (const { commit, path } of removals) append(byCommit, commit, path);
  const latest = [...byCommit].sort(([a], [b]) => a.age - b.age).slice(0, LATEST_COMMITS);
  // A straggler may have gone after the move that mattered.
  const [commit, paths] = latest.toSorted(([, a], [, b]) => b.length - a.length)[0]!;
  const renames = await history.renamesIn(commit);
  const exists = (path: string): boolean =>
    view.folderUntracked(parentOf(path)).hasFile(nameOf(path));

  const renamed = paths.filter((path) => renames.files.has(path));
  const files = new Map<string, string>();
  let followed = 0;
  for (const from of renamed.length * 2 >= paths.length ? renamed : []) {
    let [to, since]: [string | undefined, Commit | undefined] = [renames.files.get(from), commit];
    const steps = exists(to!) || followed++ >= MAX_FOLLOWED ? 0 : MAX_STEPS;
    for (let step = 0; step < steps && to && since && !exists(to); step++) {
      since = history.removalAfter(to, since);
      to = since && (await history.renamesIn(since)).files.get(to);
    }
    if (to && exists(to)) files.set(from, to);
  }
  return {
    last: matched ? { commit: latest[0]![0], path: latest[0]![1][0]! } : undefined,
    commit,
    moves: { files, folders: movedFolders(files, (folder) => !view.kindOf(folder)) },
    deleted: files.size === 0 && renames.complete,
  };
}

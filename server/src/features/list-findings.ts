// The findings on one list that need more than the text of one entry.
import type { Entry } from '#shared/syntax/entry.js';
import { isTooLongToReason } from '#shared/syntax/tree.js';
import type { Work } from '#shared/text/work.js';
import { orderRules, treeRules } from '../rules/files/old-index.js';
import type { FilesRule, RuleContext } from '../rules/files/rule-context.js';
import { secretShips } from '../rules/files/secret-ships.js';
import { suspicionRules } from '../rules/registry.js';
import { findingOf, findingsOf, type Finding } from '../rules/rule.js';
import { matchCandidates } from '../scan/candidate-patterns.js';
import { gitViewOf, type GitView } from '../scan/git-view.js';
import type { MatchSet } from '../scan/match-set.js';
import { standingsOf } from '../scan/order.js';
import { verdictAt } from '../scan/verdict-at.js';
import type { PatternList, Tree } from '../selection/pattern-list.js';
import { runInSlices } from '../workspace/scheduler.js';
import type { Analysis } from './analysis.js';
import { leaksOf } from './leaks.js';

/** `isFaulted` says that an entry already has a finding. One cause gives one finding, so it gets no more. */
export async function listFindings(analysis: Analysis, list: PatternList, isFaulted: (entry: Entry) => boolean): Promise<Finding[]> {
  const { file, view } = analysis;
  const { subject } = list;
  if (list.guessed || (subject.kind !== 'tree' && subject.kind !== 'names')) return [];
  const run = <T>(work: Work<T>): Promise<T | undefined> => runInSlices(work, () => view.outdated);
  const forGit = view.fork();
  let git: Promise<GitView> | undefined;
  const gitView = (): Promise<GitView> => (git ??= gitViewOf(forGit, subject.kind === 'tree' ? subject.root : view.rootOf(file.path)));

  const matchSet = await analysis.scan(list).done;
  const open = new Set(
    list.entries.filter(
      (entry) =>
        entry.source.file.path === file.path &&
        !entry.quiet &&
        !matchSet.unanswered.has(entry) &&
        !isTooLongToReason(entry.pattern) &&
        !isFaulted(entry),
    ),
  );
  const findings: Finding[] = [];
  const report = (entry: Entry, finding: Finding | undefined): void => {
    if (!finding || !open.has(entry)) return;
    findings.push(finding);
    open.delete(entry);
  };

  /** Whether the files can be trusted as evidence. If not, the analysis is told why. */
  const isKnown = (cause: string | undefined): boolean => {
    if (cause !== undefined) analysis.unchecked.add(cause);
    return cause === undefined;
  };
  const gitIsKnown = (): boolean => isKnown(forGit.unknowns.find(({ scope }) => scope !== 'line')?.message);
  const counted = isKnown(matchSet.unknown);

  for (const entry of counted ? open : [])
    if (matchSet.marksOf(entry).length === 0 && !entry.pattern.dialect.followsLocale) report(entry, findingsOf(suspicionRules, entry)[0]);
  const standings = (await run(standingsOf(list, file.path, view))) ?? [];
  const ordered = standings.map((standing) => ({ entry: standing.entry, finding: findingsOf(orderRules, standing)[0] }));
  for (const { entry, finding } of ordered) if (finding?.severity !== 'hint') report(entry, finding);
  if (subject.kind === 'tree' && counted && open.size > 0 && isKnown(matchSet.gap) && matchSet.state === 'complete') {
    const contexts = await contextsOf(analysis, list, subject, matchSet, [...open], await gitView());
    const found = (await run(treeFindings(contexts, subject))) ?? [];
    for (const [entry, finding] of gitIsKnown() ? found : []) report(entry, finding);
  }
  for (const { entry, finding } of ordered) report(entry, finding);
  const leaks = await leaksOf(analysis, list, gitView);
  const shipsKnown =
    list.outcome?.ships && isKnown(analysis.unknownsOf(list.outcome).find(({ scope }) => scope !== 'line')?.message) && gitIsKnown();
  return [...findings, ...(shipsKnown ? leaks : []).flatMap((leak) => findingsOf([secretShips], leak))];
}

async function contextsOf(
  { view }: Analysis,
  list: PatternList,
  tree: Tree,
  matchSet: MatchSet,
  entries: readonly Entry[],
  git: GitView,
): Promise<RuleContext[]> {
  const judge = await tree.judge();
  const own: RuleContext['verdictAt'] = (path) => verdictAt(judge, tree.root, path, view);
  const isGitIgnored: RuleContext['isGitIgnored'] = (path, isFolder) => git.isIgnored(path, isFolder);
  const isTracked: RuleContext['isTracked'] = (path) => git.isTracked(path);
  return entries.map((entry) => ({
    entry,
    list,
    matchSet,
    view,
    empty: matchSet.marksOf(entry).length === 0,
    verdictAt: own,
    isGitIgnored,
    isTracked,
  }));
}

function* treeFindings(contexts: readonly RuleContext[], tree: Tree): Work<[Entry, Finding][]> {
  const candidates = new Map<FilesRule, Map<RuleContext, Entry>>(treeRules.map((rule) => [rule, new Map()]));
  for (const [rule, own] of candidates) {
    for (let at = 0; rule.candidate && at < contexts.length; at++) {
      const candidate = rule.candidate(contexts[at]!);
      if (candidate && own.set(contexts[at]!, candidate).size % 64 === 0) yield;
    }
  }
  const hits = yield* matchCandidates(
    [...candidates.values()].flatMap((own) => [...own.values()]),
    tree,
    contexts[0]!.view,
  );
  const findings: [Entry, Finding][] = [];
  for (const [rule, own] of candidates) {
    for (const context of rule.candidate ? own.keys() : contexts) {
      const paths = hits.get(own.get(context)!);
      const report = paths?.length === 0 && !rule.evenWithoutHits ? undefined : rule.check(context, paths ?? []);
      if (report) findings.push([context.entry, findingOf(rule, report)]);
      if (context.empty) yield;
    }
  }
  return findings;
}

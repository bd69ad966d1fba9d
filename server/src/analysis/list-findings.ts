// The findings on one list that need more than the text of one entry.
import { suspicionRules } from '../../../shared/src/rules/index.js';
import { findingOf, findingsOf, type Finding } from '../../../shared/src/rules/rule.js';
import type { Entry } from '../../../shared/src/syntax/entry.js';
import { isTooLongToReason } from '../../../shared/src/syntax/tree.js';
import type { Work } from '../../../shared/src/work.js';
import type { PatternList, Tree } from '../hosts/host.js';
import { paced } from '../workspace/scheduler.js';
import type { Analysis } from './analysis.js';
import { gitViewOf, type GitView } from './git-view.js';
import { leaksOf } from './leaks.js';
import { standingsOf } from './order.js';
import { orderRules, treeRules } from './rules/index.js';
import type { Scene, TreeRule } from './rules/scene.js';
import { secretShips } from './rules/secret-ships.js';
import type { Survey } from './survey.js';
import { runTrials } from './trials.js';
import { verdictAt } from './verdict-at.js';

/** `isFaulted` says that an entry already has a finding. One cause gives one finding, so it gets no more. */
export async function listFindings(analysis: Analysis, list: PatternList, isFaulted: (entry: Entry) => boolean): Promise<Finding[]> {
  const { file, view } = analysis;
  const { subject } = list;
  if (list.guessed || (subject.kind !== 'tree' && subject.kind !== 'names')) return [];
  const run = <T>(work: Work<T>): Promise<T | undefined> => paced(work, () => view.outdated);
  const forGit = view.fork();
  let git: Promise<GitView> | undefined;
  const gitView = (): Promise<GitView> => (git ??= gitViewOf(forGit, subject.kind === 'tree' ? subject.root : view.rootOf(file.path)));

  const survey = await analysis.survey(list).done;
  const open = new Set(
    list.entries.filter(
      (entry) =>
        entry.source.file.path === file.path &&
        !entry.quiet &&
        !survey.unanswered.has(entry) &&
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
  const counted = isKnown(survey.unknown);

  for (const entry of counted ? open : [])
    if (survey.marksOf(entry).length === 0 && !entry.pattern.dialect.followsLocale) report(entry, findingsOf(suspicionRules, entry)[0]);
  const standings = (await run(standingsOf(list, file.path, view))) ?? [];
  const ordered = standings.map((standing) => ({ entry: standing.entry, finding: findingsOf(orderRules, standing)[0] }));
  for (const { entry, finding } of ordered) if (finding?.severity !== 'hint') report(entry, finding);
  if (subject.kind === 'tree' && counted && open.size > 0 && isKnown(survey.gap) && survey.state === 'complete') {
    const scenes = await scenesOf(analysis, list, subject, survey, [...open], await gitView());
    const found = (await run(treeFindings(scenes, subject))) ?? [];
    for (const [entry, finding] of gitIsKnown() ? found : []) report(entry, finding);
  }
  for (const { entry, finding } of ordered) report(entry, finding);
  const leaks = await leaksOf(analysis, list, gitView);
  const shipsKnown =
    list.outcome?.ships && isKnown(analysis.unknownsOf(list.outcome).find(({ scope }) => scope !== 'line')?.message) && gitIsKnown();
  return [...findings, ...(shipsKnown ? leaks : []).flatMap((leak) => findingsOf([secretShips], leak))];
}

async function scenesOf(
  { view }: Analysis,
  list: PatternList,
  tree: Tree,
  survey: Survey,
  entries: readonly Entry[],
  git: GitView,
): Promise<Scene[]> {
  const judge = await tree.judge();
  const own: Scene['verdictAt'] = (path) => verdictAt(judge, tree.root, path, view);
  const isGitIgnored: Scene['isGitIgnored'] = (path, isFolder) => git.isIgnored(path, isFolder);
  const isTracked: Scene['isTracked'] = (path) => git.isTracked(path);
  return entries.map((entry) => ({
    entry,
    list,
    survey,
    view,
    empty: survey.marksOf(entry).length === 0,
    verdictAt: own,
    isGitIgnored,
    isTracked,
  }));
}

function* treeFindings(scenes: readonly Scene[], tree: Tree): Work<[Entry, Finding][]> {
  const trials = new Map<TreeRule, Map<Scene, Entry>>(treeRules.map((rule) => [rule, new Map()]));
  for (const [rule, own] of trials) {
    for (let at = 0; rule.trial && at < scenes.length; at++) {
      const trial = rule.trial(scenes[at]!);
      if (trial && own.set(scenes[at]!, trial).size % 64 === 0) yield;
    }
  }
  const hits = yield* runTrials(
    [...trials.values()].flatMap((own) => [...own.values()]),
    tree,
    scenes[0]!.view,
  );
  const findings: [Entry, Finding][] = [];
  for (const [rule, own] of trials) {
    for (const scene of rule.trial ? own.keys() : scenes) {
      const paths = hits.get(own.get(scene)!);
      const report = paths?.length === 0 && !rule.evenWithoutHits ? undefined : rule.check(scene, paths ?? []);
      if (report) findings.push([scene.entry, findingOf(rule, report)]);
      if (scene.empty) yield;
    }
  }
  return findings;
}

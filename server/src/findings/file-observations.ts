// What the rules make of a list's entries, given the files and their history.
import type { Entry } from '#shared/syntax/entry.js';
import type { Work } from '#shared/text/work.js';
import { Analysis } from '../analysis/analysis.js';
import { matchesNothing } from '../rules/files/matches-nothing.js';
import {
  contextsOf,
  isExclusion,
  isSelection,
  type FilesRule,
  type RuleContext,
} from '../rules/files/rule-context.js';
import {
  observationOf,
  rulesFor,
  rulesOn,
  runRules,
  type AnyRule,
  type Evidence,
  type Observation,
} from '../rules/rule.js';
import { onEntries, onFiles } from '../rules/stages.js';
import { countAlternatives } from '../scan/alternative-counts.js';
import { matchCandidates } from '../scan/candidate-patterns.js';
import { MatchSet } from '../scan/match-set.js';
import type { PatternList, Tree } from '../selection/pattern-list.js';
import { WorkspaceView } from '../workspace/view.js';
import { withDepartures } from './departure.js';
import { confirm, diagnose } from './diagnosis.js';
import { hiddenSources } from './hidden-sources.js';
import { misreadGlobs } from './misread-globs.js';

export interface FileObservations {
  readonly found: [Entry, Observation][];
  /** By entry, the codes of what else it could be said to be. */
  readonly diagnosed: Map<Entry, string[]>;
}

/**
 * Each dead alternative of the entries is judged as an entry too. `forGit` is told what git could
 * not answer, and `matters` says whether a kind of evidence would be reported here.
 */
export async function fileObservations(
  analysis: Analysis,
  list: PatternList,
  entries: readonly Entry[],
  rules: readonly AnyRule[],
  forGit: WorkspaceView,
  matters: (evidence: Evidence) => boolean,
): Promise<FileObservations> {
  const { view } = analysis;
  const matchSet = await analysis.sample(list);
  const parts = await view.run(deadAlternatives(entries, matchSet));
  const plain = await contextsOf([...entries, ...parts], list, matchSet, view, forGit);
  const contexts = matters('history') ? await withDepartures(plain) : plain;
  // An exclusion can still miss a secret where no other witness counts.
  const suspects = contexts.filter(
    ({ entry }) =>
      !entry.noSafeFixes && (matters('witness') || (matters('leak') && isExclusion(entry))),
  );
  const leads = await view.run(diagnose(rules, suspects));
  const found = [
    ...(await misreadGlobs(analysis, rules, contexts.slice(0, entries.length))),
    ...(await view.run(onEachContext(rulesOn(rules, onFiles), contexts, list.subject as Tree))),
    ...(matters('witness') ? await hiddenSources(rules, contexts) : []),
    ...(await confirm(analysis, list, leads)),
  ];
  if (found.every(([, { rule }]) => rule === matchesNothing))
    for (const one of runRules(rules, onEntries, contexts))
      found.push([contexts.find(({ entry }) => entry.span === one.span)!.entry, one]);

  const diagnosed = new Map<Entry, string[]>();
  for (const { entry, empty } of contexts) {
    const codes = leads.get(entry)?.map(({ rule }) => rule.code) ?? [];
    diagnosed.set(entry, empty && isSelection(entry) ? [...codes, matchesNothing.code] : codes);
  }
  return { found, diagnosed };
}

/** The alternatives that match nothing, in entries that match something. */
function* deadAlternatives(entries: readonly Entry[], matchSet: MatchSet): Work<Entry[]> {
  const dead: Entry[] = [];
  for (const entry of entries)
    if (matchSet.marksOf(entry).length > 0)
      for (const [part, count] of yield* countAlternatives(entry, matchSet, 1))
        if (count === 0) dead.push(part);
  return dead;
}

/**
 * Runs the rules that need the files. The entries that one wants tried on all files share a walk.
 */
function* onEachContext(
  rules: readonly FilesRule[],
  contexts: readonly RuleContext[],
  tree: Tree,
): Work<[Entry, Observation][]> {
  const found: [Entry, Observation][] = [];
  const { entry: first, view } = contexts[0]!;
  for (const rule of rulesFor(rules, first) as readonly FilesRule[]) {
    const own: RuleContext[] = [];
    for (const [at, context] of contexts.entries()) {
      if (rule.seesAllFiles?.(context) ?? true) own.push(context);
      if (rule.seesAllFiles && at % 32 === 0) yield;
    }
    const tried = rule.seesAllFiles ? own.map(({ entry }) => entry) : [];
    const hitsOf = yield* matchCandidates(tried, tree, view);
    for (const [at, context] of own.entries()) {
      const hits = hitsOf.get(context.entry);
      const [report] = rule.check(hits ? { ...context, hits } : context);
      if (report) found.push([context.entry, observationOf(rule, report)]);
      if (report || hits || at % 8 === 0) yield;
    }
  }
  return found;
}

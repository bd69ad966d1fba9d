// The findings on one list that need more than the text of one entry.
import type { Entry } from '#shared/syntax/entry.js';
import { isTooLongToReason } from '#shared/syntax/tree.js';
import { append } from '#shared/text/cache.js';
import { isWithin, rootOf } from '#shared/text/paths.js';
import { mapWork, type Work } from '#shared/text/work.js';
import type { Analysis } from '../analysis/analysis.js';
import { effectsOf } from '../edits/trial.js';
import { wholeEntry } from '../formats/alternatives.js';
import { hasAnswer } from '../formats/entries.js';
import { onDroppedFile } from '../rules/contradictions/dropped-file.js';
import { leftBehind } from '../rules/files/left-behind.js';
import { matchesNothing } from '../rules/files/matches-nothing.js';
import {
  contextsOf,
  isExclusion,
  isSelection,
  type FilesRule,
  type RuleContext,
} from '../rules/files/rule-context.js';
import { redundantPattern } from '../rules/order/redundant-pattern.js';
import {
  asHarmless,
  observationOf,
  rulesFor,
  rulesOn,
  runRules,
  withPatternName,
  type AnyRule,
  type Evidence,
  type Observation,
} from '../rules/rule.js';
import { onEntries, onFiles, onMatches, onOrder, onUnmatched } from '../rules/stages.js';
import { countAlternatives } from '../scan/alternative-counts.js';
import { matchCandidates } from '../scan/candidate-patterns.js';
import { MatchSet } from '../scan/match-set.js';
import { orderResultsOf } from '../scan/order.js';
import { installFolderOf } from '../scan/well-known.js';
import type { PatternList, Tree } from '../selection/pattern-list.js';
import type { Unknown } from '../workspace/view.js';
import { withDepartures } from './departure.js';
import { confirm, diagnose } from './diagnosis.js';
import { droppedFiles } from './dropped-files.js';
import { hiddenSources } from './hidden-sources.js';
import { leaksOf } from './leaks.js';
import { mergeRuns } from './merge-runs.js';
import { misreadGlobs } from './misread-globs.js';
import {
  bySeverity,
  circumstancesOf,
  isFailure,
  judged,
  severityOf,
  type Circumstance,
  type Finding,
} from './policy.js';

/** A finding on an alternative also quotes its whole entry, up to this length. */
const SHORT_ENTRY = 60;

/** By entry, what the rules have reported, in the order of their stages. */
type Reported = Map<Entry, Observation[]>;

/** `isSound` says that an entry's text has drawn no error or warning. */
export async function listFindings(
  analysis: Analysis,
  list: PatternList,
  rules: readonly AnyRule[],
  isSound: (entry: Entry) => boolean,
): Promise<Finding[]> {
  const { file, view } = analysis;
  const { subject } = list;
  if (subject.kind === 'words') return staleWords(analysis, list, isSound);
  if (subject.kind === 'strings') return [];
  const matchSet = await analysis.scan(list).done;
  const circumstances = circumstancesOf(analysis, list);
  const matters = (evidence: Evidence): boolean =>
    severityOf(evidence, circumstances) !== undefined;
  /** Whether the files can be trusted as evidence. If not, the analysis is told why. */
  const isKnown = (cause: string | undefined): boolean => {
    if (cause !== undefined) analysis.unchecked.add(cause);
    return cause === undefined;
  };
  const areKnown = (unknowns: readonly Unknown[]): boolean =>
    isKnown(unknowns.find(({ scope }) => scope !== 'line')?.message);
  const isCounted = isKnown(matchSet.unknown);

  const entries = list.entries.filter(
    (entry) =>
      entry.source.file.path === file.path &&
      entry.confidence !== 'doubtful' &&
      !isTooLongToReason(entry.pattern) &&
      isSound(entry),
  );
  const misread = await view.run(
    misreadEntries(matters('misread') ? entries : [], rules, matchSet),
  );
  if (isCounted) await acquit(analysis, list, misread);
  const reported: Reported = new Map(Array.from(misread, ([entry, one]) => [entry, [one]]));
  const answered = new Set(entries.filter((entry) => !matchSet.unanswered.has(entry)));
  const ordered = await view.run(orderResultsOf(list, file.path, view));
  await view.run(
    mapWork(
      ordered.filter(({ entry }) => answered.has(entry)),
      (result) => {
        for (const one of runRules(rules, onOrder, { ...result, list, matchSet }))
          append(reported, result.entry, one);
      },
    ),
  );

  const forGit = view.fork();
  const open = [...answered].filter((entry) => !misread.has(entry));
  /** By entry, the codes of what else it could be said to be. */
  const diagnosed = new Map<Entry, string[]>();
  if (subject.kind === 'tree' && isCounted && open.length > 0 && isKnown(matchSet.gap)) {
    const parts = await view.run(deadAlternatives(open, matchSet));
    const contexts = await withDepartures(
      await contextsOf([...open, ...parts], list, matchSet, view, forGit),
    );
    // An exclusion can still miss a secret where no other witness counts.
    const suspects = contexts.filter(
      ({ entry }) =>
        !entry.noSafeFixes && (matters('witness') || (matters('leak') && isExclusion(entry))),
    );
    const leads = await view.run(diagnose(rules, suspects));
    const found = [
      ...(await misreadGlobs(analysis, rules, contexts.slice(0, open.length))),
      ...(await view.run(onEachContext(rulesOn(rules, onFiles), contexts, subject))),
      ...(matters('witness') ? await hiddenSources(rules, contexts) : []),
      ...(await confirm(analysis, list, leads)),
    ];
    if (found.every(([, { rule }]) => rule === matchesNothing))
      for (const one of runRules(rules, onEntries, contexts))
        found.push([contexts.find(({ entry }) => entry.span === one.span)!.entry, one]);
    for (const [entry, one] of areKnown(forGit.unknowns) ? found : []) {
      const ofWhole = entry.partOf && reported.get(wholeEntry(entry));
      if (!ofWhole?.some(({ code }) => code === one.code)) append(reported, entry, one);
    }
    for (const { entry, empty } of contexts) {
      const codes = leads.get(entry)?.map(({ rule }) => rule.code) ?? [];
      diagnosed.set(entry, empty && isSelection(entry) ? [...codes, matchesNothing.code] : codes);
    }
  }

  const own = await view.run(
    mapWork(reported, ([entry, all]) =>
      oneFor(entry, all, circumstancesOf(analysis, list, entry), diagnosed.get(entry)),
    ),
  );
  const findings = mergeRuns(
    file,
    own.flat().sort((a, b) => a.span.start - b.span.start),
  );
  if (!isCounted || !(matters('witness') || matters('leak'))) return findings;
  const ofList = runRules(rules, onMatches, { list, matchSet, view });
  const needs = (await list.needs?.()) ?? [];
  const contradictions = [
    ...(await droppedFiles(analysis, list, needs)).flatMap((one) =>
      runRules(rules, onDroppedFile, one),
    ),
    ...(await leaksOf(analysis, list, rules, forGit, needs)),
  ];
  const unknowns = [...(list.outcome ? analysis.unknownsOf(list.outcome) : []), ...forGit.unknowns];
  const sure = contradictions.length === 0 || areKnown(unknowns) ? contradictions : [];
  return withoutExplained(
    findings,
    [...ofList, ...sure].flatMap((one) => judged(one, circumstances)),
  );
}

/** For each entry that matches nothing, the first rule that says how the tool misreads it. */
function* misreadEntries(
  entries: readonly Entry[],
  rules: readonly AnyRule[],
  matchSet: MatchSet,
): Work<Map<Entry, Observation>> {
  const misread = new Map<Entry, Observation>();
  for (const entry of entries) {
    // What is not evaluated can still be seen to be a regex, or a path from Windows.
    const mayMatch =
      !matchSet.unanswered.has(entry) &&
      (matchSet.unknown !== undefined || matchSet.marksOf(entry).length > 0);
    if (mayMatch || entry.pattern.dialect.followsLocale) continue;
    const [first] = runRules(rulesFor(rules, entry), onUnmatched, entry);
    if (first) misread.set(entry, first);
    yield;
  }
  return misread;
}

/**
 * A script's folder is only assumed, and its files may be made by an earlier line, so only the
 * history counts against its words. A word is not expanded unless it once matched something.
 */
async function staleWords(
  analysis: Analysis,
  list: PatternList,
  isSound: (entry: Entry) => boolean,
): Promise<Finding[]> {
  const { view } = analysis;
  const words = list.entries.filter(
    (entry) =>
      entry.confidence === 'exact' &&
      hasAnswer(entry) &&
      isSound(entry) &&
      isWithin(view.rootOf(analysis.file.path), entry.base),
  );
  if (list.about !== 'any' || words.length === 0) return [];
  const contexts = await withDepartures(
    await contextsOf(words, list, new MatchSet(), view, view.fork()),
  );
  return contexts
    .filter(({ departure }) => departure)
    .flatMap((context) => {
      const rules = matchesNothing.seesAllFiles!(context)
        ? [leftBehind, matchesNothing]
        : [leftBehind];
      const found = runRules(rules, onFiles, context);
      return found.length > 0
        ? oneFor(context.entry, found, circumstancesOf(analysis, list, context.entry))
        : [];
    });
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

/** A misread line does no harm if the tool does all that it was meant for anyway. */
async function acquit(
  analysis: Analysis,
  list: PatternList,
  misread: Map<Entry, Observation>,
): Promise<void> {
  const edits = [...misread].flatMap(([entry, { fixes }]) =>
    fixes.slice(0, 1).map((fix) => ({ entry, fix })),
  );
  for (const [entry, { needless }] of await effectsOf(analysis, list, edits))
    if (needless) misread.set(entry, asHarmless(misread.get(entry)!));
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

/**
 * One cause gives one finding. That an entry is misread explains all else. Otherwise the most
 * severe stands for the others, and that it is redundant says least.
 */
function oneFor(
  entry: Entry,
  all: readonly Observation[],
  circumstances: readonly Circumstance[],
  diagnosed: readonly string[] = [],
): Finding[] {
  const isRedundant = ({ rule }: Finding): number => Number(rule === redundantPattern);
  return (all[0]!.rule.on === onUnmatched ? all.slice(0, 1) : all)
    .flatMap((one) => judged(one, circumstances))
    .sort((a, b) => bySeverity(a, b) || isRedundant(a) - isRedundant(b))
    .slice(0, 1)
    .map((finding) => ({
      ...withPatternName(
        wholeEntry(entry).source.text.length > SHORT_ENTRY ? entry : wholeEntry(entry),
        finding,
      ),
      replaces: [...all.flatMap(({ code, replaces = [] }) => [code, ...replaces]), ...diagnosed],
    }));
}

/** A finding on an entry stands for one on the list, if its fix mends all the paths of that. */
function withoutExplained(onEntries: readonly Finding[], onList: readonly Finding[]): Finding[] {
  const findings = [...onEntries];
  const causes = new Map(
    findings.flatMap((one, at) =>
      (isFailure(one) ? (one.missed ?? []) : [])
        .flatMap((path) => [path, installFolderOf(rootOf(path), path) ?? path])
        .map((path) => [path, at] as const),
    ),
  );
  for (const finding of onList) {
    const places = finding.paths?.map((path) => causes.get(path)) ?? [undefined];
    if (places.includes(undefined)) findings.push(finding);
    else
      for (const at of new Set(places as number[]))
        findings[at] = {
          ...findings[at]!,
          replaces: [...(findings[at]!.replaces ?? []), finding.code],
        };
  }
  return findings;
}

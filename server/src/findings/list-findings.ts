// The findings on one list that need more than the text of one entry.
import type { Entry } from '#shared/syntax/entry.js';
import { isTooLongToReason } from '#shared/syntax/tree.js';
import { append } from '#shared/text/cache.js';
import { mapWork, type Work } from '#shared/text/work.js';
import type { Analysis } from '../analysis/analysis.js';
import { effectsOf } from '../edits/trial.js';
import { wholeEntry } from '../formats/alternatives.js';
import { onDroppedFile } from '../rules/contradictions/dropped-file.js';
import { asHarmless, rulesFor, runRules, type AnyRule, type Observation } from '../rules/rule.js';
import { onMatches, onOrder, onUnmatched } from '../rules/stages.js';
import { MatchSet } from '../scan/match-set.js';
import { allAgree, orderResultsOf } from '../scan/order.js';
import type { PatternList } from '../selection/pattern-list.js';
import type { Unknown } from '../workspace/view.js';
import { droppedFiles } from './dropped-files.js';
import { fileObservations } from './file-observations.js';
import { leaksOf } from './leaks.js';
import { mergeRuns } from './merge-runs.js';
import { oneFor, withoutExplained } from './one-cause.js';
import { circumstancesOf, evidenceShown, judged, type Finding } from './policy.js';
import { staleWords } from './stale-words.js';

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
  const matters = evidenceShown(analysis, list);
  if (subject.kind === 'words')
    return matters('history') ? staleWords(analysis, list, isSound) : [];
  if (subject.kind === 'strings') return [];
  const matchSet = await analysis.sample(list);
  const circumstances = circumstancesOf(analysis, list);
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
  // Entries that all agree can only be redundant.
  const isOrderShown = matters('dead') || (matters('text') && !allAgree(list.entries));
  const ordered = isOrderShown ? await view.run(orderResultsOf(list, file.path, view)) : [];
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
  let diagnosed = new Map<Entry, string[]>();
  if (subject.kind === 'tree' && isCounted && open.length > 0 && isKnown(matchSet.gap)) {
    const tried = await fileObservations(analysis, list, open, rules, forGit, matters);
    diagnosed = tried.diagnosed;
    for (const [entry, one] of areKnown(forGit.unknowns) ? tried.found : []) {
      const ofWhole = entry.partOf && reported.get(wholeEntry(entry));
      if (!ofWhole?.some(({ code }) => code === one.code)) append(reported, entry, one);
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

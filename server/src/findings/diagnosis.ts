// Why does an entry miss what it was meant for? The near-miss rules propose small edits, and all of
// them are matched in one walk. Warnings, hovers and the panel all read these leads. For a warning,
// the edit is also applied in memory, and the tool is asked again.
import type { Entry } from '#shared/syntax/entry.js';
import { isInverted } from '#shared/syntax/path-set.js';
import { append, memoize } from '#shared/text/cache.js';
import { commonFolder, isWithin, nameOf } from '#shared/text/paths.js';
import type { Work } from '#shared/text/work.js';
import { mapWork } from '#shared/text/work.js';
import type { Analysis, ListedEntry } from '../analysis/analysis.js';
import { effectsOf } from '../edits/trial.js';
import { hasAnswer } from '../formats/entries.js';
import { rereadEntry } from '../formats/read-entry.js';
import { wholeText } from '../formats/write-entry.js';
import { textAfterMove } from '../rules/files/retarget.js';
import { contextsOf, wouldChange, type RuleContext } from '../rules/files/rule-context.js';
import { replaceFix } from '../rules/fixes.js';
import {
  hidesSource,
  onNearMiss,
  type Correction,
  type NearMissRule,
} from '../rules/near-misses/correction.js';
import { withGeneral } from '../rules/registry.js';
import {
  observationOf,
  rulesFor,
  rulesOn,
  runRules,
  type AnyRule,
  type Fix,
  type Observation,
} from '../rules/rule.js';
import { onUnmatched } from '../rules/stages.js';
import { matchCandidates } from '../scan/candidate-patterns.js';
import type { MatchSet } from '../scan/match-set.js';
import { nameIndexOf } from '../scan/name-index.js';
import { installFolderOf } from '../scan/well-known.js';
import type { PatternList } from '../selection/pattern-list.js';
import type { WorkspaceView } from '../workspace/view.js';
import { withDepartures } from './departure.js';

/** So many edits of one entry are applied, each in a trial of its own. */
const MAX_TRIALS = 3;

/** An edit that makes an entry reach some files. */
export interface Lead {
  readonly context: RuleContext;
  readonly rule: NearMissRule;
  readonly correction: Correction;
  /** The entry's new text. */
  readonly text: string;
  /** Some of the absolute paths that it then reaches. */
  readonly hits: readonly string[];
  /** One of those whose fate seems to change, and that shows the edit to be meant. */
  readonly witness: string | undefined;
}

function shows(context: RuleContext, correction: Correction, path: string): boolean {
  const { entry, list } = context;
  if (correction.isTentative || list.matters?.(path) === false) return false;
  if (list.about === 'built' && !context.isGitIgnored(path)) return false;
  if (correction.shows) return correction.shows(path);
  const installed = installFolderOf(entry.base, path);
  return installed === undefined || correction.meant!.source.text.includes(nameOf(installed));
}

const textsOf = memoize(
  ({ entries }: PatternList) => new Set(entries.map(({ source }) => source.text)),
);

/** For each of one list's entries, its leads, the likeliest first. */
export function* diagnose(
  rules: readonly AnyRule[],
  all: readonly RuleContext[],
): Work<Map<Entry, Lead[]>> {
  const leads = new Map<Entry, Lead[]>();
  const contexts = all.filter(({ entry }) => !isInverted(entry));
  const { view, entry, list } = contexts[0] ?? {};
  if (!view || !entry || !list || !('root' in list.subject)) return leads;
  // An absolute pattern can put a tree's root far above the project.
  const top = view.rootOf(entry.source.file.path);
  const root = [...new Set(contexts.map((context) => context.entry.base))].reduce(
    commonFolder,
    list.subject.root,
  );
  const scope = { ...list.subject, root: isWithin(top, root) ? root : top };
  const names = yield* nameIndexOf(scope.root, view);

  const proposals: Pick<Lead, 'context' | 'rule' | 'correction'>[] = [];
  for (const [at, plain] of contexts.entries()) {
    const context = { ...plain, names };
    for (const rule of rulesOn(rulesFor(rules, plain.entry), onNearMiss) as readonly NearMissRule[])
      for (const correction of rule.corrections(context))
        if (
          correction.meant &&
          hasAnswer(correction.meant) &&
          (correction.expected ||
            correction.meant.base !== plain.entry.base ||
            names.mayMatch(correction.meant))
        )
          proposals.push({ context, rule, correction });
    if (context.empty || at % 32 === 0) yield;
  }
  const meants = proposals.flatMap(({ correction }) =>
    correction.expected ? [] : correction.meant!,
  );
  const widest = meants
    .map(({ base }) => base)
    .filter((base) => isWithin(top, base))
    .reduce(commonFolder, scope.root);
  const hitsOf = yield* matchCandidates(meants, { ...scope, root: widest }, view);
  for (const proposal of proposals) {
    const { context, correction } = proposal;
    const hits = correction.expected ? [correction.expected] : hitsOf.get(correction.meant!)!;
    if (hits.length === 0) continue;
    yield;
    const text = correction.text ? correction.text(hits) : correction.meant!.source.text;
    if (text === undefined) continue;
    const isEvidence = (path: string): boolean =>
      wouldChange(context, path) && shows(context, correction, path);
    const witness = textsOf(list).has(text) ? undefined : hits.find(isEvidence);
    append(leads, context.entry, { ...proposal, text, hits, witness });
  }
  return leads;
}

function fixFor({ context: { entry }, correction, text, witness }: Lead): Fix | undefined {
  const safety = correction.safe ? 'safe' : 'guess';
  const fix =
    witness === undefined
      ? undefined
      : replaceFix(entry, undefined, text, `Write ${wholeText(entry, text)}`, safety);
  if (correction.readsAs === undefined) return fix;
  const intent = { replaces: entry, texts: correction.readsAs };
  return fix && { ...fix, edits: fix.edits.map((edit) => ({ ...edit, intent })) };
}

/** For each entry, the first of its leads whose edit does change the fate of a witness. */
export async function confirm(
  analysis: Analysis,
  list: PatternList,
  leads: ReadonlyMap<Entry, readonly Lead[]>,
): Promise<Map<Entry, Observation>> {
  const attemptsOf = (entry: Entry, own: readonly Lead[]): (Lead & { entry: Entry; fix: Fix })[] =>
    own.flatMap((lead) => {
      const fix = fixFor(lead);
      return fix ? { ...lead, entry, fix } : [];
    });
  const pending = Array.from(leads, ([entry, own]) => attemptsOf(entry, own));
  const found = new Map<Entry, Observation>();
  for (let round = 0; round < MAX_TRIALS; round++) {
    const attempts = pending
      .flatMap((own) => own[round] ?? [])
      .filter(({ entry }) => !found.has(entry));
    const effects = await effectsOf(analysis, list, attempts);
    for (const attempt of attempts) {
      const { entry, rule, context, correction } = attempt;
      const changed = correction.expected
        ? [correction.expected]
        : (effects.get(entry)?.changed ?? []);
      const paths = (
        await analysis.view.run(
          mapWork(changed, (path) => (shows(context, correction, path) ? [path] : [])),
        )
      ).flat();
      const [report] = paths.length > 0 ? rule.check({ ...attempt, paths }) : [];
      if (report) found.set(entry, observationOf(rule, { ...report, missed: changed }));
    }
  }
  return found;
}

/** What a hover or the panel says that a dead entry just misses. */
export interface NearestMiss {
  /** The entry with one small change. */
  readonly meant: Entry;
  readonly text: string;
  readonly path: string;
}

/** The context of one entry or alternative, with its history if it matches nothing. */
export async function contextOf(
  { list, entry }: ListedEntry,
  matchSet: MatchSet,
  view: WorkspaceView,
): Promise<RuleContext> {
  const contexts = await contextsOf([entry], list, matchSet, view, view.fork());
  return (await withDepartures(contexts, () => true))[0]!;
}

function textAfterDeparture({ entry, departure }: RuleContext): string | undefined {
  const [from, to] = departure?.moves.files.entries().next().value ?? [];
  return from && to && textAfterMove(entry, { from, to });
}

/** The lead that a warning would take, or else one that hides no source. */
export async function nearestMiss(
  context: RuleContext,
  own: readonly AnyRule[],
): Promise<NearestMiss | undefined> {
  const {
    list: { subject },
    entry,
    view,
  } = context;
  if (!('root' in subject)) return undefined;
  const rules = withGeneral(own);
  const followed = textAfterDeparture(context);
  const [mended = followed] =
    runRules(rules, onUnmatched, entry)[0]?.fixes[0]?.edits[0]?.intent?.texts ?? [];
  if (mended !== undefined) {
    const meant = rereadEntry(entry, mended);
    const [path] = (await view.run(matchCandidates([meant], subject, view))).get(meant)!;
    if (path !== undefined) return { meant, text: mended, path };
  }
  const leads = (await view.run(diagnose(rules, [context]))).get(entry) ?? [];
  const isSeen = (path: string): boolean =>
    subject.kind === 'words' || context.verdictAt(path) !== undefined;
  const lead =
    leads.find(({ witness }) => witness) ??
    leads.find(({ hits }) => hits.some(isSeen) && !hits.some((path) => hidesSource(context, path)));
  return (
    lead && {
      meant: lead.correction.meant!,
      text: lead.text,
      path: lead.witness ?? lead.hits.find(isSeen)!,
    }
  );
}

// Runs the rules on a document, stage by stage, and has the policy judge what they report.
import type { Entry } from '#shared/syntax/entry.js';
import { memoize } from '#shared/text/cache.js';
import { ancestorsOf, nameOf, parentOf } from '#shared/text/paths.js';
import { SourceFile } from '#shared/text/source-file.js';
import { spanIndex } from '#shared/text/span.js';
import { mapWork, type Work } from '#shared/text/work.js';
import type { Analysis, ToolReading } from '../analysis/analysis.js';
import { generalBeside, generalRules, withGeneral } from '../rules/registry.js';
import {
  rulesFor,
  rulesOn,
  runRules,
  withPatternName,
  type AnyRule,
  type Observation,
} from '../rules/rule.js';
import { onDocument, onEntry, onList } from '../rules/stages.js';
import { nameIndexOf } from '../scan/name-index.js';
import { looksSecret } from '../scan/well-known.js';
import { Cancelled } from '../workspace/scheduler.js';
import { WorkspaceView } from '../workspace/view.js';
import { listFindings } from './list-findings.js';
import {
  bySeverity,
  circumstancesOf,
  evidenceShown,
  isFailure,
  judged,
  type Finding,
} from './policy.js';
import { asConfigured } from './silence.js';

function damageOf({ file, claims }: Analysis): Observation[] {
  return runRules(generalRules, onDocument, { file, sources: claims.map(({ source }) => source) });
}

function onEachEntry(rules: readonly AnyRule[], entry: Entry): Observation[] {
  return runRules(rulesFor(rules, entry), onEntry, entry).map((one) => withPatternName(entry, one));
}

/** What a tool's own rules find, and the general ones on its strings and lists. */
export function* toolObservations(
  { lists, inspections = [], rules }: ToolReading,
  path: string,
): Work<Observation[]> {
  const all = withGeneral(rules);
  const found = (yield* mapWork(inspections, (inspection) => inspection.observations(all))).flat();
  for (const list of lists) {
    found.push(...runRules(all, onList, list));
    for (const entry of rulesOn(rules, onEntry).length > 0 ? list.entries : []) {
      if (entry.source.file.path === path) found.push(...onEachEntry(rules, entry));
      yield;
    }
  }
  return found;
}

function* findInText(analysis: Analysis): Work<Observation[]> {
  const found = damageOf(analysis);
  if (found.length > 0) return found;
  for (const reading of analysis.readings) {
    try {
      for (const one of yield* toolObservations(reading, analysis.file.path)) found.push(one);
    } catch (error) {
      analysis.errors.push(error);
    }
  }
  // A line that the tool rejects or misreads gets no second finding.
  const faultsAt = spanIndex(
    found.filter(({ evidence }) => evidence === 'malformed' || evidence === 'misread'),
  );
  for (const [at, { entry, rules }] of analysis.entries().entries()) {
    if (entry.confidence !== 'doubtful' && faultsAt(entry.span).length === 0)
      found.push(...onEachEntry(generalBeside(rules), entry));
    if (at % 16 === 0) yield;
  }
  return found;
}

const textObservations = memoize((analysis: Analysis) => analysis.view.run(findInText(analysis)));

/**
 * Judges each observation by the entry that it stands on, and adds those that are judged already.
 */
function* withJudged(
  analysis: Analysis,
  observations: readonly Observation[],
  others: readonly Finding[] = [],
): Work<Finding[]> {
  const listedAt = spanIndex(
    analysis.entries().map((listed) => ({ ...listed, span: listed.entry.span })),
  );
  const findings = yield* mapWork(observations, (observation) => {
    const listed = listedAt(observation.span).at(-1);
    return judged(
      observation,
      circumstancesOf(analysis, listed?.list ?? analysis.lists[0], listed?.entry),
    );
  });
  // A YAML alias puts one string into several lists, and so can draw the same finding twice.
  const distinct = new Map(
    [...findings.flat(), ...others].map((one) => [
      `${one.code} ${one.span.start} ${one.span.end}`,
      one,
    ]),
  );
  return [...distinct.values()].sort((a, b) => a.span.start - b.span.start);
}

/**
 * A finding must hold in every candidate of its context. Where they differ on what is wrong with a
 * line, the mildest stands.
 */
async function inEveryCandidate(
  analysis: Analysis,
  find: (candidate: Analysis) => Promise<Finding[]>,
): Promise<Finding[]> {
  let findings = await find(analysis);
  for (let candidate = 1; findings.length > 0; candidate++) {
    const other = await analysis.inCandidate(candidate);
    if (!other) break;
    const foundAt = spanIndex(await find(other));
    analysis.errors.push(...other.errors);
    findings = findings.flatMap((one) => {
      const [worst] = foundAt(one.span).toSorted(bySeverity);
      if (!worst || bySeverity(worst, one) <= 0) return worst ? one : [];
      return { ...worst, replaces: [...(worst.replaces ?? []), ...(one.replaces ?? []), one.code] };
    });
  }
  return findings;
}

/**
 * Whether a document is worth reading for findings. In a fixture, hints aside, only a secret draws
 * one, so there must be a secret near it.
 */
export async function mayShowFindings(file: SourceFile, view: WorkspaceView): Promise<boolean> {
  if (evidenceShown({ file, view })('malformed')) return true;
  // A workflow or `.vscode/settings.json` is about the folder above its own.
  const hidden = ancestorsOf(parentOf(file.path))
    .slice(0, 2)
    .findLast((above) => nameOf(above).startsWith('.'));
  const folder = parentOf(hidden ?? file.path);
  return (await view.run(nameIndexOf(folder, view))).mayHold(looksSecret);
}

/** The findings that need no walk, before the user's settings. */
export function rawTextFindings(analysis: Analysis): Promise<Finding[]> {
  return inEveryCandidate(analysis, async (one) =>
    one.view.run(withJudged(one, await textObservations(one))),
  );
}

/** All findings, before the user's settings. */
export const rawFindings: (analysis: Analysis) => Promise<Finding[]> = memoize((analysis) =>
  inEveryCandidate(analysis, findAll),
);

async function findAll(analysis: Analysis): Promise<Finding[]> {
  const observations = [...(await textObservations(analysis))];
  const faultsAt = spanIndex(observations.flatMap((one) => judged(one)).filter(isFailure));
  const isSound = ({ span }: Entry): boolean => faultsAt(span).length === 0;
  const attempt = async <T>(check: () => Promise<T[]>): Promise<T[]> =>
    check().catch((error: unknown) => {
      if (error instanceof Cancelled) throw error;
      analysis.errors.push(error);
      return [];
    });
  const inLists: Finding[][] = [];
  for (const { lists, probes = [], rules } of damageOf(analysis).length > 0
    ? []
    : analysis.readings) {
    const all = withGeneral(rules);
    for (const list of lists)
      inLists.push(await attempt(() => listFindings(analysis, list, all, isSound)));
    for (const probe of probes)
      observations.push(...(await attempt(async () => (await probe()).observations(all))));
  }
  return analysis.view.run(withJudged(analysis, observations, inLists.flat()));
}

/** The findings that need no walk. It throws `Cancelled` once the analysis is outdated. */
export async function textFindings(analysis: Analysis): Promise<Finding[]> {
  return analysis.view.run(asConfigured(analysis, await rawTextFindings(analysis)));
}

/** It throws `Cancelled` once the analysis is outdated. */
export const allFindings: (analysis: Analysis) => Promise<Finding[]> = memoize(async (analysis) =>
  analysis.view.run(asConfigured(analysis, await rawFindings(analysis))),
);

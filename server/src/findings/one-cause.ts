// One cause gives one finding.
import type { Entry } from '#shared/syntax/entry.js';
import { rootOf } from '#shared/text/paths.js';
import { wholeEntry } from '../formats/alternatives.js';
import { redundantPattern } from '../rules/order/redundant-pattern.js';
import { withPatternName, type Observation } from '../rules/rule.js';
import { onUnmatched } from '../rules/stages.js';
import { installFolderOf } from '../scan/well-known.js';
import { bySeverity, isFailure, judged, type Circumstance, type Finding } from './policy.js';

/** A finding on an alternative also quotes its whole entry, up to this length. */
const SHORT_ENTRY = 60;

/**
 * That an entry is misread explains all else. Otherwise the most
 * severe stands for the others, and that it is redundant says least.
 */
export function oneFor(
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
export function withoutExplained(
  onEntries: readonly Finding[],
  onList: readonly Finding[],
): Finding[] {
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

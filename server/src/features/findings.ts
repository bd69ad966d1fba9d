import type { Entry } from '#shared/syntax/entry.js';
import { documentRules } from '../rules/files/old-index.js';
import { entryRules, isPlainlySound } from '../rules/registry.js';
import { findingsOf, isFailure, type Finding } from '../rules/rule.js';
import type { Analysis } from './analysis.js';
import { listFindings } from './list-findings.js';
import { asConfigured } from './silence.js';

function overlaps({ span }: Finding, entry: Entry): boolean {
  return span.start <= entry.span.end && entry.span.start <= span.end;
}

function rawTextFindings(analysis: Analysis): Finding[] {
  const damage = findingsOf(documentRules, analysis);
  if (damage.length > 0) return damage;
  const { hostFindings } = analysis;
  const rejected = hostFindings.filter(({ severity }) => severity === 'error');
  const own = analysis.entries().flatMap(({ entry }) => {
    const found = entry.quiet || isPlainlySound(entry) ? [] : findingsOf(entryRules, entry);
    return found.length > 0 && rejected.some((finding) => overlaps(finding, entry)) ? [] : found;
  });
  return [...hostFindings, ...own];
}

/** A YAML alias puts one string into several lists, and so can draw the same finding twice. */
function finished(analysis: Analysis, findings: readonly Finding[]): Finding[] {
  const distinct = new Map(findings.map((finding) => [`${finding.code} ${finding.span.start} ${finding.span.end}`, finding]));
  return asConfigured(analysis, [...distinct.values()]).sort((a, b) => a.span.start - b.span.start);
}

/** The findings that need no walk. */
export function textFindings(analysis: Analysis): Finding[] {
  return finished(analysis, rawTextFindings(analysis));
}

const results = new WeakMap<Analysis, Promise<Finding[]>>();

export function allFindings(analysis: Analysis): Promise<Finding[]> {
  if (!results.has(analysis)) results.set(analysis, collect(analysis));
  return results.get(analysis)!;
}

async function collect(analysis: Analysis): Promise<Finding[]> {
  const findings = rawTextFindings(analysis);
  const faults = findings.filter(isFailure);
  if (!findingsOf(documentRules, analysis).some(isFailure)) {
    const isFaulted = (entry: Entry): boolean => faults.some((finding) => overlaps(finding, entry));
    for (const list of analysis.lists) {
      try {
        for (const finding of await listFindings(analysis, list, isFaulted)) findings.push(finding);
      } catch (error) {
        analysis.errors.push(error);
      }
    }
  }
  return finished(analysis, findings);
}

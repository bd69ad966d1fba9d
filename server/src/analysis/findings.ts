import { entryRules } from '../../../shared/src/rules/index.js';
import { findingsOf, type Finding } from '../../../shared/src/rules/rule.js';
import type { Analysis } from './analysis.js';
import { documentRules } from './rules/index.js';

/** The findings that need no walk. */
export function textFindings(analysis: Analysis): Finding[] {
  return [...findingsOf(documentRules, analysis), ...analysis.hostFindings, ...analysis.spots().flatMap(({ entry }) => (entry.quiet ? [] : findingsOf(entryRules, entry)))].sort((a, b) => a.span.start - b.span.start);
}

export function allFindings(analysis: Analysis): Promise<Finding[]> {
  return Promise.resolve(textFindings(analysis));
}

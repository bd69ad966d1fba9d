// For the oracles that try one pattern on names, with no list and no disk.
import assert from 'node:assert/strict';
import { nodeTest } from '#shared/matching/compile.js';
import type { Dialect } from '#shared/syntax/dialect.js';
import { parse } from '#shared/syntax/parse.js';
import { isRejected, whyNotEvaluated } from '#shared/syntax/tree.js';

export type Matches = string[] | 'rejected';

/** `undefined` if the pattern is not evaluated. */
export function ourMatches(text: string, dialect: Dialect, paths: string[]): Matches | undefined {
  const pattern = parse(text, dialect);
  if (whyNotEvaluated(pattern)) return undefined;
  return isRejected(pattern) ? 'rejected' : paths.filter(nodeTest(pattern.nodes, dialect));
}

export function assertManyMatch(answers: Matches[]): void {
  const matching = answers.filter((matches) => matches !== 'rejected' && matches.length > 0);
  assert.ok(matching.length > answers.length / 5, 'a fair share of the patterns should match');
}

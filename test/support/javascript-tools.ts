// What the oracles of the JavaScript tools share.
import assert from 'node:assert/strict';
import type { Analysis } from '#server/features/analysis.js';
import { listPaths } from '#server/features/match-tree.js';
import { MatchSet } from '#server/scan/match-set.js';
import { outcomeWork, runScan } from '#server/scan/scan.js';
import type { PatternList, Tree } from '#server/selection/pattern-list.js';
import { isRejected, whyNotEvaluated } from '#shared/syntax/tree.js';
import { atCharacter, blurs, type Blur } from './random.js';

const usual = [
  ...blurs.stars,
  ...blurs.stars,
  ...blurs.globstars,
  ...blurs.globstars,
  ...blurs.brackets,
  ...blurs.braces,
  ...blurs.extglobs,
];

/** Common syntax three times as often as the odd corners. */
export const ALL_WAYS: Blur[] = [
  ...usual,
  ...usual,
  ...usual,
  ...blurs.looseGlobstars,
  ...blurs.classes,
  ...blurs.escapes,
  ...blurs.letterCase,
  ...blurs.malformed,
  () => '**.js',
  () => '!(*.min).js',
  (name) => `{**/${name},b}`,
  (name) => `{${name}/**,b}`,
  (name) => `{a/${name},${name}}`,
  atCharacter((c) => `(${c}|z)`),
  (name) => name.replace(/[()]/g, '\\$&'),
];

/** Every path that a list's judge selects, whether or not an entry reaches it. */
export async function judged({ view }: Analysis, list: PatternList, root: string): Promise<string[]> {
  const matchSet = new MatchSet();
  await runScan(matchSet, outcomeWork({ ...(list.subject as Tree), title: '', selected: true, ships: false }, view, matchSet));
  return listPaths(matchSet, matchSet.marks, root).sort();
}

export const rejects = (analysis: Analysis) => analysis.entries().some(({ entry }) => isRejected(entry.pattern));

/** Runs seeded cases until `count` of them have an answer. A case gives the number of paths that the tool selected, or nothing if we decline. */
export async function compareCases(count: number, compare: (seed: number) => Promise<number | undefined>): Promise<void> {
  let [seed, answered, selecting] = [0, 0, 0];
  const failures: string[] = [];
  for (; answered < count && seed < count * 1.4; seed++) {
    try {
      const selected = await compare(seed);
      if (selected !== undefined) answered++;
      if (selected) selecting++;
    } catch (error) {
      if (!(error instanceof assert.AssertionError)) throw error;
      failures.push(`seed ${seed}: ${error.message}`);
    }
  }
  assert.equal(failures.length, 0, failures.slice(0, 15).join('\n'));
  assert.equal(answered, count, 'most lists should be evaluated');
  assert.ok(selecting > count / 3, 'a fair share of the lists should select something');
}

export function declines(analysis: Analysis): boolean {
  return analysis.entries().some(({ entry }) => whyNotEvaluated(entry.pattern) !== undefined);
}

/** The number of paths, if both sides have the same. */
export function assertSame(ours: readonly string[], theirs: readonly string[], config: unknown): number {
  const only = (some: readonly string[], others: readonly string[]) => some.filter((path) => !others.includes(path)).slice(0, 3);
  const [extra, missing] = [only(ours, theirs), only(theirs, ours)];
  assert.ok(
    extra.length + missing.length === 0,
    `${JSON.stringify(config)} only we: ${JSON.stringify(extra)}, only the tool: ${JSON.stringify(missing)}`,
  );
  return theirs.length;
}

/** One tree for each run of seeds, since writing files costs more than matching them. */
export function treesBySeed<T>(seedsPerTree: number, make: (number: number) => T): (seed: number) => T {
  const trees: T[] = [];
  return (seed) => (trees[Math.floor(seed / seedsPerTree)] ??= make(Math.floor(seed / seedsPerTree)));
}

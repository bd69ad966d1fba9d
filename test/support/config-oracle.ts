// What the oracle tests of configuration files share: seeded lists over seeded trees.
import assert from 'node:assert/strict';
import { isRejected, whyNotEvaluated } from '#shared/syntax/tree.js';
import { analyse, selectedBy } from './engine.js';
import { Random, randomPaths } from './random.js';
import { makeTree, removeTree } from './tree.js';

export type Answer = string[] | 'rejected';

export interface Trial {
  readonly random: Random;
  readonly root: string;
  readonly paths: string[];
  readonly seed: number;
}

export interface Comparison {
  readonly list: unknown;
  readonly ours: Answer | 'not evaluated';
  readonly theirs: Answer;
}

/** What one list selects, unless a pattern in the document is rejected or has no answer. */
export async function ourAnswer(
  root: string,
  name: string,
  select: () => Promise<string[]> = () => selectedBy(root, name),
): Promise<Comparison['ours']> {
  const patterns = (await analyse(root, name)).entries().map(({ entry }) => entry.pattern);
  if (patterns.some(isRejected)) return 'rejected';
  return patterns.some(whyNotEvaluated) ? 'not evaluated' : select();
}

/** Goes on until `count` lists have had an answer, and reports every disagreement among them. */
export async function compareLists(
  count: number,
  compare: (candidate: Trial) => Promise<Comparison>,
  plant = (random: Random) => randomPaths(random, 40),
  make = makeTree,
) {
  const disagreements = [];
  const answers = new Set<string>();
  let compared = 0;
  let unanswered = 0;
  for (let seed = 0; compared < count; seed++) {
    const random = new Random(seed);
    const paths = plant(random);
    const root = make(paths);
    for (let round = 0; round < 10 && compared < count; round++) {
      const { list, ours, theirs } = await compare({ random, root, paths, seed });
      if (ours === 'not evaluated') {
        assert.ok(++unanswered <= 5 + count / 4, 'most lists should be evaluated');
        continue;
      }
      compared++;
      answers.add(String(theirs));
      const only = (one: Answer, other: Answer) =>
        one === 'rejected' ? [one] : one.filter((path) => other === 'rejected' || !other.includes(path)).slice(0, 3);
      const [onlyOurs, onlyTheirs] = [only(ours, theirs), only(theirs, ours)];
      if (ours !== theirs && onlyOurs.length + onlyTheirs.length > 0)
        disagreements.push(JSON.stringify({ seed, list, onlyOurs, onlyTheirs }));
    }
    removeTree(root);
  }
  assert.equal(disagreements.length, 0, `${disagreements.length} lists disagree:\n${disagreements.slice(0, 20).join('\n')}`);
  assert.ok(answers.size > count / 4, 'the lists should select many different sets of files');
}

// The one loop that compares Globsight with a real tool on seeded cases, and shrinks a case on
// which they differ.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { isRejected, whyNotEvaluated } from '#shared/syntax/tree.js';
import { analyse } from './engine.js';
import { caseCount } from './programs.js';
import { scaled } from './quick.js';
import { Random, randomPaths } from './random.js';
import { makeTree, removeTree } from './tree.js';

/** A folder on disk, and the paths that the case's patterns were drawn from. */
export interface Place {
  readonly root: string;
  readonly paths: string[];
}

export interface Oracle<Case> {
  /** How many cases to compare by default, and under `ORACLE=full`. `npm test` takes half. */
  readonly quick: number;
  readonly full: number;
  /** The paths of a tree. The default is `randomPaths`. */
  paths?(random: Random): string[];
  /** Puts those paths on disk and returns the root. The default is `makeTree`. */
  build?(paths: string[]): string;
  /** How many cases share one tree, since writing files costs more than matching them. */
  readonly casesPerTree?: number;
  /** Plain data: arrays, objects and strings, each of which shrinking may shorten. */
  generate(random: Random, paths: string[]): Case;
  /**
   * Both answers, or `undefined` if Globsight does not evaluate the case. It must leave nothing
   * that changes the next case.
   */
  compare(input: Case, place: Place): Answers | undefined | Promise<Answers | undefined>;
  /** The largest share of drawn cases that may go without an answer. */
  readonly maxDeclined?: number;
  /**
   * The smallest share of cases that must have an answer of their own, so that the cases are known
   * to tell things apart.
   */
  readonly minDistinct?: number;
  /** What the mean `score` must exceed, so that the cases select enough to prove something. */
  readonly minScore?: number;
  /**
   * How much the real tool selected. The default is 1 for a list with any path in it, and otherwise
   * 0.
   */
  score?(theirs): number;
}

export interface Answers {
  readonly ours: unknown;
  readonly theirs: unknown;
}

const MAX_SHRINK_TRIES = 300;

/**
 * Declares a test. `check` gets all of the tool's answers, to assert that the cases reached what
 * they were drawn for.
 */
export function agrees<Case>(what: string, oracle: Oracle<Case>, check?: (answers) => void): void {
  const count = caseCount(scaled(oracle.quick, 2), oracle.full);
  it(`agrees ${what} in ${count} seeded cases`, async function () {
    this.timeout(0);
    const answers = await compareCases(oracle, count);
    check?.(answers);
  });
}

/** Returns the tool's answers. */
export async function compareCases<Case>(oracle: Oracle<Case>, count: number): Promise<unknown[]> {
  const {
    paths: drawPaths = randomPaths,
    build = makeTree,
    casesPerTree = 10,
    maxDeclined = 1 / 3,
    minDistinct = 1 / 4,
  } = oracle;
  const seen: unknown[] = [];
  let declined = 0;
  for (let seed = 0; seen.length < count; seed++) {
    const random = new Random(seed);
    const paths = drawPaths(random);
    const root = build(paths);
    for (let round = 0; round < casesPerTree && seen.length < count; round++) {
      const input = oracle.generate(random, paths);
      const answers = await oracle.compare(input, { root, paths });
      if (!answers) {
        declined++;
        assert.ok(
          declined <= (count * maxDeclined) / (1 - maxDeclined),
          `${declined} cases were not evaluated, and only ${seen.length} were`,
        );
        continue;
      }
      if (differ(answers)) {
        const small = await shrink(oracle, { input, paths, answers });
        const shown = JSON.stringify(
          { case: small.input, paths: small.paths, ...small.answers },
          undefined,
          2,
        );
        assert.fail(`Seed ${seed}, round ${round} differs. It shrinks to ${shown}`);
      }
      seen.push(answers.theirs);
    }
    removeTree(root);
  }
  const distinct = new Set(seen.map((answer) => JSON.stringify(answer))).size;
  assert.ok(
    distinct >= count * minDistinct,
    `${count} cases gave only ${distinct} different answers`,
  );
  const { score = (theirs) => Number(Array.isArray(theirs) && theirs.length > 0), minScore } =
    oracle;
  if (minScore !== undefined) {
    const total = seen.reduce<number>((sum, answer) => sum + score(answer), 0);
    assert.ok(total > count * minScore, `${count} cases select too little: they score ${total}`);
  }
  return seen;
}

function differ({ ours, theirs }: Answers): boolean {
  return !isDeepStrictEqual(ours, theirs);
}

/** Takes any smaller case or tree on which the answers still differ, until there is none. */
async function shrink<Case>(
  oracle: Oracle<Case>,
  failure: { input: Case; paths: string[]; answers: Answers },
) {
  let best = failure;
  let tries = 0;
  const attempt = async (input: Case, paths: string[]) => {
    const root = (oracle.build ?? makeTree)(paths);
    try {
      const answers = await oracle.compare(input, { root, paths });
      if (answers && differ(answers)) best = { input, paths, answers };
    } catch {
      // A smaller case need not be a valid one.
    }
    removeTree(root);
    return best.input === input && best.paths === paths;
  };
  for (let shrunk = true; shrunk;) {
    shrunk = false;
    const { input, paths } = best;
    const candidates = [
      ...withoutItems(paths).map((fewer) => [input, fewer]),
      ...smaller(input).map((less) => [less, paths]),
    ];
    for (const [less, fewer] of candidates) {
      if (tries++ >= MAX_SHRINK_TRIES) return best;
      shrunk = await attempt(less, fewer);
      if (shrunk) break;
    }
  }
  return best;
}

/** The list without each half, then each quarter, and so on down to each item. */
function withoutItems<T>(items: T[]): T[][] {
  const lists: T[][] = [];
  for (
    let size = Math.ceil(items.length / 2);
    size > 0;
    size = size === 1 ? 0 : Math.ceil(size / 2)
  )
    for (let at = 0; at < items.length; at += size) lists.push(items.toSpliced(at, size));
  return lists;
}

function smaller(value) {
  if (typeof value === 'string')
    return withoutItems(value.includes('\n') ? value.split(/(?<=\n)/) : [...value]).map((parts) =>
      parts.join(''),
    );
  if (Array.isArray(value))
    return [
      ...withoutItems(value),
      ...value.flatMap((item, at) => smaller(item).map((less) => value.with(at, less))),
    ];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) =>
    smaller(item).map((less) => ({ ...value, [key]: less })),
  );
}

/**
 * Our answer, unless the document has a pattern that is not evaluated (`undefined`) or that the
 * tool rejects (`'rejected'`).
 */
export async function ourAnswer<T>(
  root: string,
  name: string,
  answer: () => Promise<T>,
): Promise<T | 'rejected' | undefined> {
  const patterns = (await analyse(root, name)).entries().map(({ entry }) => entry.pattern);
  if (patterns.some((pattern) => whyNotEvaluated(pattern) !== undefined)) return undefined;
  return patterns.some(isRejected) ? 'rejected' : answer();
}

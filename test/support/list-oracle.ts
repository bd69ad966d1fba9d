// The loop that the oracle suites of line-based files share.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { FolderMatcher } from '#server/selection/folder-matcher.js';
import { whyNotEvaluated } from '#shared/syntax/tree.js';
import { analyse } from './engine.js';
import { caseCount } from './programs.js';
import { blurs, Random, randomPaths, randomRule, type Blur } from './random.js';
import { makeTree, removeTree, writeFiles } from './tree.js';

export const allBlurs: Blur[] = Object.values(blurs).flat();

/** The verdict of a document's judge on each path, whether or not a pattern reaches it. */
export async function verdictsIn(root: string, name: string, paths: readonly string[]) {
  const { lists, view } = await analyse(root, name);
  const { subject } = lists[0];
  assert.ok(subject.kind === 'tree');
  const top = await subject.matcher();
  return paths.map((path) => {
    const names = path.split('/');
    const file = names.pop();
    const judge = names.reduce<FolderMatcher | undefined>(
      (above, _, index) =>
        above?.isBoundary?.() ? undefined : above?.folder(view.folderUntracked(join(subject.root, ...names.slice(0, index + 1)))),
      top,
    );
    return judge?.isBoundary?.() ? undefined : judge?.file(file, 'file');
  });
}

export async function ignoredIn(root: string, name: string, paths: readonly string[]): Promise<string[]> {
  const verdicts = await verdictsIn(root, name, paths);
  return paths.filter((_, index) => verdicts[index]?.selected);
}

/** Whether the product gives an answer for every pattern of the document. */
export async function isEvaluated(root: string, name: string): Promise<boolean> {
  return (await analyse(root, name)).entries().every(({ entry }) => whyNotEvaluated(entry.pattern) === undefined);
}

/** A gitignore-style file, with comments, stray white space, CRLF and a byte-order mark now and then. */
export function randomIgnoreFile(random: Random, paths: readonly string[], ways: readonly Blur[] = allBlurs): string {
  const rarely = (texts: string[]) => (random.chance(0.15) ? random.pick(texts) : '');
  const lines = random.many(1, 6, () => rarely([' ', '#', '\\']) + randomRule(random, paths, ways) + rarely([' ', '\\ ', '\t', '  ']));
  return rarely(['\ufeff']) + lines.join(random.chance(0.15) ? '\r\n' : '\n') + random.pick(['\n', '\n', '']);
}

export interface ListOracle {
  /** The document under test. */
  readonly name: string;
  readonly quick: number;
  tree?(random: Random, seed: number): { root: string; paths: string[] };
  /** The files of one case, the document among them. */
  files(random: Random, paths: string[]): Record<string, string>;
  /** The real tool's answer and ours. Each has one item for each path that the list acts on. */
  theirs(root: string, paths: string[]): unknown[] | Promise<unknown[]>;
  ours?(root: string, paths: string[]): Promise<unknown[]>;
}

const LISTS_PER_TREE = 10;

/** A case with a pattern that the product declines to evaluate is drawn again, and such cases must be few. */
export function agreesOnSeededLists(what: string, oracle: ListOracle): void {
  const count = caseCount(oracle.quick, 600);
  it(`agrees on ${what} in ${count} seeded lists`, async function () {
    this.timeout(0);
    const answers = new Set<string>();
    let declined = 0;
    for (let seed = 0; seed < count / LISTS_PER_TREE; seed++) {
      const random = new Random(seed);
      const { root, paths } = oracle.tree?.(random, seed) ?? plainTree(random);
      for (let round = 0; round < LISTS_PER_TREE;) {
        const files = oracle.files(random, paths);
        writeFiles(root, files);
        const documents = Object.keys(files).filter((name) => name.endsWith(oracle.name));
        if ((await Promise.all(documents.map((name) => isEvaluated(root, name)))).includes(false)) {
          assert.ok(++declined < count / 2, 'too many lists are not evaluated');
          continue;
        }
        const context = `seed ${seed}, round ${round++}: ${JSON.stringify(files)}`;
        const expected = await oracle.theirs(root, paths);
        const actual = await (oracle.ours?.(root, paths) ?? ignoredIn(root, oracle.name, paths));
        assert.deepEqual({ context, answer: actual }, { context, answer: expected });
        answers.add(JSON.stringify(expected));
      }
      removeTree(root);
    }
    assert.ok(answers.size > count / 2, `the lists should give different answers, and gave ${answers.size}`);
  });
}

function plainTree(random: Random) {
  const paths = randomPaths(random, 40).sort();
  return { root: makeTree(paths), paths };
}

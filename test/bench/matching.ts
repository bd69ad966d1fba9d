// The matcher beside its peers, in one process, over paths that are already in memory.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listPaths } from '#server/features/match-tree.js';
import { gitignoreFormat } from '#server/formats/gitignore.js';
import { readLineList } from '#server/formats/line-list.js';
import { gitLines } from '#server/readers/lines.js';
import type { MatchSet } from '#server/scan/match-set.js';
import { scanTree } from '#server/scan/scan.js';
import { plainList } from '#server/selection/pattern-list.js';
import { SourceFile } from '#shared/text/source-file.js';
import { finish } from '#shared/text/work.js';
import { projectRoot } from '../../scripts/run.js';
import { viewOf } from '../support/engine.js';
import { race } from './measure.js';

const { resolve } = createRequire(join(projectRoot, 'test/tools/bench/package.json'));
const peer = async (name: string) => (await import(pathToFileURL(resolve(name)).href)).default;

export async function matchingRaces(root: string, rules: string, patterns: string[]) {
  const [fastIgnore, ignore, picomatch, zeptomatch] = await Promise.all(
    ['fast-ignore', 'ignore', 'picomatch', 'zeptomatch'].map(peer),
  );
  const view = viewOf(root);
  let made = 0;
  /**
   * Parses, compiles and walks anew each time: under a new name, so that no automaton is reused.
   * Only the index is kept.
   */
  const ours = (text: string) => {
    const entries = finish(
      readLineList(
        new SourceFile(join(root, `rules${made++}`), text),
        gitignoreFormat,
        gitLines,
      ).wait(),
    );
    return scanTree(
      plainList('', entries, gitignoreFormat, { root, view }, false).subject,
      { entries },
      view,
    );
  };
  const selected = (matchSet: MatchSet) =>
    listPaths(
      matchSet,
      matchSet.marks.filter(({ verdict }) => verdict.selected),
      root,
    );
  const paths = selected(await ours('*'));

  const where = (compiled, test) => paths.filter((path) => test(compiled, path));
  const lists = {
    ours: () => ours(rules),
    fastIgnore: () => where(fastIgnore(rules, { caseSensitive: true }), (test, path) => test(path)),
    ignore: () =>
      where(ignore({ ignorecase: false }).add(rules), (list, path) => list.ignores(path)),
  };
  for (const name of ['fastIgnore', 'ignore'])
    assert.deepEqual(lists[name](), selected(await lists.ours()), `${name} gives another answer`);

  const single = [];
  for (const pattern of patterns) {
    const contenders = {
      ours: () => ours(`/${pattern}`),
      picomatch: () => where(picomatch(pattern, { dot: true }), (test, path) => test(path)),
      zeptomatch: () => where(zeptomatch.compile(pattern), (regex, path) => regex.test(path)),
    };
    for (const name of ['picomatch', 'zeptomatch'])
      assert.deepEqual(
        contenders[name](),
        selected(await contenders.ours()),
        `${name} gives another answer for ${pattern}`,
      );
    single.push({ pattern, ...(await race(15, contenders)) });
  }
  return { paths, list: await race(7, lists), single };
}

import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listPaths } from '#server/features/match-tree.js';
import { scanTree } from '#server/scan/scan.js';
import { appTrees } from '#test/support/app-trees.js';
import { analyse } from '#test/support/engine.js';
import { mayLeaveTree, randomGlob, randomGlobs } from '#test/support/library-oracle.js';
import { sorted } from '#test/support/oracle-paths.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import { FILE_NAMES, FOLDER_NAMES, randomPaths, type Random } from '#test/support/random.js';
import { makeTree, writeFiles } from '#test/support/tree.js';

const NAME = 'app/vitest.config.mjs';
const TEST_NAMES = ['a.test.js', 'b.spec.tsx', '.c.test.mts', 'test.js'];
const OUTSIDE = ['../src/*.js', '../**/a.js', '../*/*.js', '../app/src/**', '../b.js'];

function randomSettings(random: Random, paths: string[]) {
  const outside = () => random.many(0, Number(random.chance(0.2)), () => random.pick(OUTSIDE));
  const exclusion = () => (random.chance(0.05) ? '!' : '') + randomGlob(random, paths);
  const hasInclude = random.chance(0.8);
  return {
    ...(hasInclude && { include: [...randomGlobs(random, paths), ...outside()] }),
    ...((!hasInclude || random.chance(0.7)) && {
      exclude: [...random.many(1, 3, exclusion), ...outside()],
    }),
    ...(random.chance(0.15) && { [random.pick(['dir', 'root'])]: 'src' }),
  };
}

/** The tests as these lists see them: what `include` takes, or what `exclude` leaves. */
function ourTests(root: string, titles: string[]) {
  return ourAnswer(root, NAME, async () => {
    const { lists, view } = await analyse(root, NAME);
    const found = [];
    for (const title of titles) {
      const { subject } = lists.find((list) => list.title === title);
      const matchSet = await scanTree(subject, { selected: title.endsWith('include') }, view);
      found.push(...listPaths(matchSet, matchSet.marks, root));
    }
    return sorted(found);
  });
}

describe('oracle: Vitest', () => {
  const tools = needsTools('libraries');
  const urlOf = (path: string) => pathToFileURL(join(tools.folder, 'node_modules', path)).href;

  async function realTests(root: string): Promise<string[]> {
    const { createVitest } = await import(urlOf('vitest/dist/node.js'));
    const before = process.cwd();
    // `dir` and `root` are followed from the working directory.
    process.chdir(join(root, 'app'));
    let vitest;
    try {
      vitest = await createVitest('test', { watch: false, configLoader: 'native' });
      const found = await vitest.globTestSpecifications();
      return sorted(found.map(({ moduleId }) => relative(root, moduleId)));
    } finally {
      await vitest?.close();
      process.chdir(before);
    }
  }

  agrees('with its search for test files', {
    ...appTrees,
    quick: 30,
    full: 1000,
    paths: (random) =>
      randomPaths(random, 60, [...FOLDER_NAMES, 'node_modules'], [...FILE_NAMES, ...TEST_NAMES]),
    generate: randomSettings,
    async compare(test, { root }) {
      const patterns = [...(test.include ?? []), ...(test.exclude ?? [])];
      if (patterns.some((text) => mayLeaveTree(text, 1))) return undefined;
      writeFiles(root, { [NAME]: `export default ${JSON.stringify({ test })};`, 'app/src/': '' });
      const ours = await ourTests(root, [test.include ? 'test.include' : 'test.exclude']);
      return ours && { ours, theirs: await realTests(root) };
    },
  });

  it('agrees on inline projects, spread defaults and symlinks', async function () {
    this.timeout(30_000);
    const root = makeTree([
      'app/one/a.test.js',
      'app/one/e2e/b.test.js',
      'app/one/node_modules/m/c.test.js',
      'app/two/d.check.js',
      'app/two/e.test.js',
      'app/two/old/h.test.js',
      'app/f.check.js',
      'shared/g.test.js',
    ]);
    writeFiles(root, {
      'app/one/linked': { link: '../../shared' },
      [NAME]: `
        import { configDefaults, defineConfig } from '${urlOf('vitest/dist/config.js')}';
        const include = [...configDefaults.include, '*.check.js'];
        const exclude = [...configDefaults.exclude, 'e2e'];
        export default defineConfig(() => ({ test: { projects: [
          { root: 'one', test: { name: 'one', include: ['**/*.test.js'], exclude } },
          { test: { name: 'two', dir: 'two', include, exclude: ['old'] } },
        ] } }));`,
    });
    const titles = ['test.projects.0.test.include', 'test.projects.1.test.exclude'];
    const theirs = await realTests(root);
    assert.deepEqual(await ourTests(root, titles), theirs);
    assert.equal(theirs.length, 4);
  });
});

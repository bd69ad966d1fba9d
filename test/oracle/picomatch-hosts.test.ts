import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { analyse, selectedBy } from '../support/engine.js';
import { ALL_WAYS, assertSame, compareCases, declines, judged, rejects, treesBySeed } from '../support/javascript-tools.js';
import { caseCount, needsTools } from '../support/programs.js';
import { FILE_NAMES, FOLDER_NAMES, Random, randomPaths, randomPattern, randomRule } from '../support/random.js';
import { makeTree, writeFiles } from '../support/tree.js';

/** The tools stand in `app/`, so that `../` leads somewhere. */
function treeWith(configs: string[]) {
  return treesBySeed(50, (number) => {
    const paths = randomPaths(new Random(number), 60, [...FOLDER_NAMES, '(g)'], FILE_NAMES);
    const all = [...[...paths, ...configs].map((path) => `app/${path}`), 'b.js', 'src/a.js'];
    return { paths, all, root: makeTree(all) };
  });
}

describe('oracle: lint-staged', () => {
  const { folder } = needsTools('javascript');
  const count = caseCount(200, 3000);

  it(`agrees on the files of ${count} seeded keys`, async function () {
    this.timeout(0);
    const load = (name: string) => import(pathToFileURL(join(folder, 'node_modules/lint-staged/lib', name)).href);
    const [{ generateTasks }, { validateConfig }] = await Promise.all([load('generateTasks.js'), load('validateConfig.js')]);
    const treeOf = treeWith(['.lintstagedrc']);
    await compareCases(count, async (seed) => {
      const { paths, all, root } = treeOf(seed);
      const random = new Random(seed);
      const config = { [(random.chance(0.05) ? '../' : '') + randomRule(random, paths, ALL_WAYS)]: 'lint' };
      writeFiles(root, { 'app/.lintstagedrc': JSON.stringify(config) });
      const analysis = await analyse(root, 'app/.lintstagedrc');
      if (declines(analysis)) return undefined;
      let tasks;
      try {
        tasks = generateTasks({
          config: validateConfig(config, '', { warn() {} }),
          cwd: join(root, 'app'),
          files: all.map((path) => ({ filepath: join(root, path) })),
        });
      } catch (error) {
        assert.ok(error instanceof SyntaxError && rejects(analysis), `${JSON.stringify(config)} ${error}`);
        return 0;
      }
      assert.ok(!rejects(analysis), `${JSON.stringify(config)} is accepted`);
      return assertSame(
        await selectedBy(root, 'app/.lintstagedrc'),
        tasks[0].fileList.map(({ filepath }) => relative(root, filepath)),
        config,
      );
    });
  });
});

describe('oracle: Prettier’s overrides', () => {
  const tools = needsTools('javascript');
  const count = caseCount(60, 600);

  it(`agrees on the files of ${count} seeded overrides`, async function () {
    this.timeout(0);
    const prettier = tools.require('prettier');
    const treeOf = treeWith(['.prettierrc']);
    await compareCases(count, async (seed) => {
      const { paths, all, root } = treeOf(seed);
      const random = new Random(seed);
      const patterns = () =>
        random.chance(0.3) ? randomRule(random, paths, ALL_WAYS) : random.many(1, 2, () => randomRule(random, paths, ALL_WAYS));
      const override = {
        files: random.chance(0.2) ? random.pick(['*', '**/*', ['*.js', 'a/**']]) : patterns(),
        excludeFiles: random.chance(0.5) ? patterns() : undefined,
      };
      writeFiles(root, { 'app/.prettierrc': JSON.stringify({ overrides: [{ ...override, options: { semi: false } }] }) });
      if (declines(await analyse(root, 'app/.prettierrc'))) return undefined;
      await prettier.clearConfigCache();
      const theirs: string[] = [];
      for (const path of all) if ((await prettier.resolveConfig(join(root, path)))?.semi === false) theirs.push(path);
      return assertSame(await selectedBy(root, 'app/.prettierrc'), theirs, override);
    });
  });
});

describe('oracle: Jest’s testMatch', () => {
  const tools = needsTools('javascript');
  const count = caseCount(100, 2000);

  function randomTestMatch(random: Random, paths: string[], root: string): string[] {
    return random.many(1, 3, () => {
      const lead = random.pick([
        '**/',
        '**/',
        '**/',
        '<rootDir>/',
        '<rootDir>/',
        '<rootDir>/**/',
        '<rootDir>',
        '<rootDir>/../app/',
        '*/**/',
        `${root}/app/`,
        '',
        './',
      ]);
      return (
        (random.chance(0.25) ? '!' : '') + lead + randomPattern(random, paths, ALL_WAYS) + random.pick(['', '', '', '/**', '/*.js', '/'])
      );
    });
  }

  async function ours(root: string, name: string) {
    const analysis = await analyse(root, name);
    return declines(analysis) ? undefined : (await Promise.all(analysis.lists.map((list) => judged(analysis, list, root)))).flat();
  }

  it(`agrees with Jest’s search on ${count} seeded lists`, async function () {
    this.timeout(0);
    const { readConfig } = tools.require('jest-config');
    const { SearchSource } = tools.require('@jest/core');
    const treeOf = treeWith(['jest.config.json']);
    await compareCases(count, async (seed) => {
      const { paths, all, root } = treeOf(seed);
      const random = new Random(seed);
      const config = {
        testMatch: randomTestMatch(random, paths, root),
        roots: random.chance(0.15) ? ['<rootDir>/a', '../src'] : undefined,
      };
      writeFiles(root, { 'app/jest.config.json': JSON.stringify(config) });
      const selected = await ours(root, 'app/jest.config.json');
      if (!selected) return undefined;
      const { projectConfig } = await readConfig(
        {},
        { ...JSON.parse(JSON.stringify(config)), rootDir: join(root, 'app'), transform: {} },
        false,
        join(root, 'app'),
      );
      const search = new SearchSource({ config: projectConfig });
      // The crawler, which the next test runs, hands over only these extensions.
      const crawled = all.filter((path) => /[^/]\.js(?:on)?$/.test(path));
      return assertSame(
        selected,
        crawled.filter((path) => search.isTestFilePath(join(root, path))),
        config,
      );
    });
  });

  it('agrees with `jest --listTests` on projects, roots, extensions and symlinks', async () => {
    const projects = [
      { rootDir: '<rootDir>/one', testMatch: ['**/*.test.*', '!**/old/**'], moduleFileExtensions: ['js', 'vue'] },
      { testMatch: ['<rootDir>/**/?(*.)+(spec|check).[jt]s?(x)'], roots: ['two'] },
    ];
    const root = makeTree([
      'one/a.test.js',
      'one/b.test.vue',
      'one/c.test.ts',
      'one/.hid/d.test.js',
      'one/old/e.test.js',
      'one/node_modules/m/f.test.js',
      'one/g.spec.js',
      'two/spec.tsx',
      'two/h.check.js',
      'two/i.test.js',
    ]);
    writeFiles(root, { 'jest.config.js': `module.exports = ${JSON.stringify({ projects })};`, 'one/link.test.js': { link: 'a.test.js' } });
    const command = [
      join(tools.folder, 'node_modules/jest/bin/jest.js'),
      '--listTests',
      '--json',
      '--no-watchman',
      `--cacheDirectory=${makeTree()}`,
    ];
    const theirs = JSON.parse(execFileSync(process.execPath, command, { cwd: root, encoding: 'utf8' })).map((path) => relative(root, path));
    assert.equal(assertSame((await ours(root, 'jest.config.js'))!, theirs, projects), 5);
  });
});

import { join, relative } from 'node:path';
import { listPaths } from '#server/features/match-tree.js';
import { scanTree } from '#server/scan/scan.js';
import { appTrees } from '#test/support/app-trees.js';
import { analyse } from '#test/support/engine.js';
import { randomGlob } from '#test/support/library-oracle.js';
import { sorted } from '#test/support/oracle-paths.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import { FILE_NAMES, FOLDER_NAMES, randomPaths, type Random } from '#test/support/random.js';
import { writeFiles } from '#test/support/tree.js';

const NAME = 'app/playwright.config.mjs';
const KEYS = ['testMatch', 'testIgnore'];
const TEST_NAMES = ['a.test.js', 'B.Spec.tsx', '.c.test.mts', 'd.spec.JS', 'e.test.cjsx'];
const ODD = ['app/**', 'APP/*', '/src/*', '../src/*', 'src/../*.js', '!*.js', '#*', '*.js', 'src'];

function randomSettings(random: Random, paths: string[]) {
  const glob = () => {
    const text = random.chance(0.2) ? random.pick(ODD) : randomGlob(random, paths);
    return random.chance(0.1) ? text.toUpperCase() : text;
  };
  const list = () => (random.chance(0.2) ? glob() : random.many(1, 3, glob));
  return {
    ...(random.chance(0.6) && { testMatch: list() }),
    ...(random.chance(0.5) && { testIgnore: list() }),
    ...(random.chance(0.25) && {
      testDir: random.pick(['src', '.', '..', './a/', 'node_modules']),
    }),
    ...(random.chance(0.15) && { respectGitIgnore: random.chance(0.5) }),
  };
}

function randomIgnoreFile(random: Random, paths: string[]): string {
  const line = () => {
    const names = random.pick(paths).split('/');
    const plain = names.slice(0, random.pick([1, 1, 2, 3])).join('/');
    return random.chance(0.3)
      ? randomGlob(random, paths)
      : random.pick(['', '', '/', '**/']) + plain + random.pick(['', '', '/', '/*', '/**']);
  };
  return random.many(1, 5, () => random.pick(['', '', '!']) + line()).join('\n');
}

/** By the title of each list: the tests that it finds, or those that it takes away. */
function ourLists(root: string) {
  return ourAnswer(root, NAME, async () => {
    const analysis = await analyse(root, NAME);
    const { lists, view } = analysis;
    const found = {};
    for (const { title, subject } of lists) {
      const matchSet = await scanTree(subject, { selected: true }, view);
      found[title] = sorted(listPaths(matchSet, matchSet.marks, root));
    }
    return lists.some((list) => analysis.unknownsOf(list).length > 0) ? undefined : found;
  });
}

describe('oracle: Playwright', () => {
  const tools = needsTools('playwright');

  async function realLists(root: string, config) {
    const { FullConfigInternal } = tools.require('playwright/lib/common');
    const { collectFilesForProject } = tools.require('playwright/lib/runner').projectUtils;
    const { projects } = new FullConfigInternal(
      { configDir: join(root, 'app') },
      { ...config },
      {},
    );
    const found = {};
    for (const key of KEYS) if (key in config) found[key] = [];
    for (const [at, project] of projects.entries()) {
      const testMatch = await collectFilesForProject(project);
      const unfiltered = { ...project, project: { ...project.project, testIgnore: [] } };
      const all = await collectFilesForProject(unfiltered);
      const files = { testMatch, testIgnore: all.filter((file) => !testMatch.includes(file)) };
      for (const key of KEYS) {
        const paths = files[key].map((file) => relative(root, file));
        if (key in (config.projects?.[at] ?? {})) found[`projects.${at}.${key}`] = sorted(paths);
        else if (key in config) found[key] = sorted([...new Set([...found[key], ...paths])]);
      }
    }
    return found;
  }

  const oracle = {
    ...appTrees,
    quick: 100,
    full: 1000,
    paths: (random) =>
      randomPaths(random, 60, [...FOLDER_NAMES, 'node_modules'], [...FILE_NAMES, ...TEST_NAMES]),
    score: (theirs) => Number(Object.values(theirs).flat().length > 0),
    async compare({ config, top = '', nested = '' }, { root }) {
      writeFiles(root, {
        [NAME]: `export default ${JSON.stringify(config)};`,
        '.gitignore': 'b.js',
        'app/.gitignore': top,
        'app/src/.gitignore': nested,
      });
      const ours = await ourLists(root);
      return ours && { ours, theirs: await realLists(root, config) };
    },
  };

  agrees('with its patterns and projects', {
    ...oracle,
    generate: (random, paths) => ({
      config: {
        ...randomSettings(random, paths),
        ...(random.chance(0.5) && {
          projects: random.many(1, 3, () => randomSettings(random, paths)),
        }),
      },
      top: random.chance(0.3) ? 'src' : '',
    }),
  });

  agrees('with its reading of .gitignore', {
    ...oracle,
    generate: (random, paths) => ({
      config: { testMatch: '*' },
      top: randomIgnoreFile(random, paths),
      nested: random.chance(0.4) ? randomIgnoreFile(random, paths) : '',
    }),
  });
});

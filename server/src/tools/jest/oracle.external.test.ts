import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join, relative } from 'node:path';
import { appTrees, filesAround } from '#test/support/app-trees.js';
import { analyse, selectedByTool } from '#test/support/engine.js';
import { sorted } from '#test/support/oracle-paths.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import { ALL_WAYS, randomPattern, type Random } from '#test/support/random.js';
import { makeTree, writeFiles } from '#test/support/tree.js';

const NAME = 'app/jest.config.json';

/** `$TREE` stands for the absolute path of the tree. */
function randomTestMatch(random: Random, paths: string[]): string[] {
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
      '$TREE/app/',
      '',
      './',
    ]);
    return (
      (random.chance(0.25) ? '!' : '') +
      lead +
      randomPattern(random, paths, ALL_WAYS) +
      random.pick(['', '', '', '/**', '/*.js', '/'])
    );
  });
}

function ourTests(root: string, name: string) {
  return ourAnswer(root, name, async () => {
    const analysis = await analyse(root, name);
    return sorted(
      (
        await Promise.all(analysis.lists.map((list) => selectedByTool(analysis, list, root)))
      ).flat(),
    );
  });
}

describe('oracle: Jest’s testMatch', () => {
  const tools = needsTools('javascript');

  async function searched(root: string, files: string[], config: object): Promise<string[]> {
    const { readConfig } = tools.require('jest-config');
    const { SearchSource } = tools.require('@jest/core');
    const rootDir = join(root, 'app');
    const { projectConfig } = await readConfig(
      {},
      { ...config, rootDir, transform: {} },
      false,
      rootDir,
    );
    const search = new SearchSource({ config: projectConfig });
    // The crawler, which the next test runs, hands over only these extensions.
    const crawled = files.filter((path) => /[^/]\.js(?:on)?$/.test(path));
    return sorted(crawled.filter((path) => search.isTestFilePath(join(root, path))));
  }

  agrees('with Jest’s search', {
    ...appTrees,
    quick: 100,
    full: 2000,
    generate: (random, paths) => ({
      testMatch: randomTestMatch(random, paths),
      hasRoots: random.chance(0.15),
    }),
    async compare({ testMatch, hasRoots }, { root, paths }) {
      const config = {
        testMatch: testMatch.map((pattern) => pattern.replace('$TREE', root)),
        ...(hasRoots && { roots: ['<rootDir>/a', '../src'] }),
      };
      // Jest fails if one of its roots is missing.
      writeFiles(root, { [NAME]: JSON.stringify(config), 'app/a/': '' });
      const ours = await ourTests(root, NAME);
      return ours && { ours, theirs: await searched(root, [...filesAround(paths), NAME], config) };
    },
  });

  it('agrees with `jest --listTests` on projects, roots, extensions and symlinks', async () => {
    const projects = [
      {
        rootDir: '<rootDir>/one',
        testMatch: ['**/*.test.*', '!**/old/**'],
        moduleFileExtensions: ['js', 'vue'],
      },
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
    writeFiles(root, {
      'jest.config.js': `module.exports = ${JSON.stringify({ projects })};`,
      'one/link.test.js': { link: 'a.test.js' },
    });
    const command = [
      join(tools.folder, 'node_modules/jest/bin/jest.js'),
      '--listTests',
      '--json',
      '--no-watchman',
      `--cacheDirectory=${makeTree()}`,
    ];
    const theirs = JSON.parse(
      execFileSync(process.execPath, command, { cwd: root, encoding: 'utf8' }),
    ).map((path) => relative(root, path));
    assert.deepEqual(await ourTests(root, 'jest.config.js'), sorted(theirs));
    assert.equal(theirs.length, 5);
  });
});

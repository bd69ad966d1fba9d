import assert from 'node:assert/strict';
import { join } from 'node:path';
import { analyse } from '../support/engine.js';
import { ALL_WAYS, assertSame, compareCases, declines, judged, rejects, treesBySeed } from '../support/javascript-tools.js';
import { caseCount, needsTools } from '../support/programs.js';
import { FILE_NAMES, FOLDER_NAMES, Random, randomPaths, randomRule } from '../support/random.js';
import { makeTree, writeFiles } from '../support/tree.js';

const NAME = 'eslint.config.js';

describe('oracle: ESLint’s flat config', () => {
  const tools = needsTools('javascript');
  const count = caseCount(100, 2000);

  it(`agrees on what is ignored and what an object applies to, in ${count} seeded configs`, async function () {
    this.timeout(0);
    const { ESLint } = tools.require('eslint');
    const treeOf = treesBySeed(50, (number) => {
      const paths = [...randomPaths(new Random(number), 60, [...FOLDER_NAMES, 'node_modules'], FILE_NAMES), NAME];
      return { paths, root: makeTree(paths) };
    });
    await compareCases(count, async (seed) => {
      const { paths, root } = treeOf(seed);
      const random = new Random(seed);
      const rule = () => randomRule(random, paths, ALL_WAYS);
      const basePath = () => (random.chance(0.15) ? { basePath: random.pick(['a', './src/']) } : {});
      const globals = random.many(0, 2, () => ({ ignores: random.many(1, 3, rule), ...basePath() }));
      const files = random.many(1, 2, () => (random.chance(0.2) ? [rule(), rule()] : random.chance(0.2) ? '**/*' : rule()));
      const configs = [
        ...globals,
        { files, ...(random.chance(0.5) && { ignores: random.many(1, 2, rule) }), ...basePath(), settings: { applies: true } },
      ];
      writeFiles(root, { [NAME]: `export default ${JSON.stringify(configs)};` });
      const analysis = await analyse(root, NAME);
      if (declines(analysis)) return undefined;

      // Every file is made lintable, so that one without a configuration is an ignored one.
      const eslint = new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig: [{ files: ['**/?*'] }, ...configs] });
      const found = await Promise.all(paths.map((path) => eslint.calculateConfigForFile(join(root, path))));
      assert.ok(!rejects(analysis), JSON.stringify(configs));
      const ours = async (title: string) => {
        const list = analysis.lists.find((each) => each.title === title);
        return list ? judged(analysis, list, root) : [];
      };
      // What only the built-in rule ignores is not counted.
      const own = (path: string) => !path.includes('node_modules/');
      assertSame(
        (await ours('global ignores')).filter(own),
        paths.filter((path, at) => own(path) && !found[at]),
        globals,
      );
      return assertSame(
        await ours('files'),
        paths.filter((_, at) => found[at]?.settings?.applies),
        configs,
      );
    });
  });
});

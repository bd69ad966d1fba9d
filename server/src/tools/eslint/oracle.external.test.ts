import { join } from 'node:path';
import { analyse, selectedByTool } from '#test/support/engine.js';
import { leavesTree, sorted } from '#test/support/oracle-paths.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import {
  ALL_WAYS,
  FILE_NAMES,
  FOLDER_NAMES,
  randomPaths,
  randomRule,
  type Random,
} from '#test/support/random.js';
import { writeFiles } from '#test/support/tree.js';

const NAME = 'eslint.config.js';

function randomConfigs(random: Random, paths: string[]) {
  const rule = () => randomRule(random, paths, ALL_WAYS);
  const basePath = () => (random.chance(0.15) ? { basePath: random.pick(['a', './src/']) } : {});
  const globals = random.many(0, 2, () => ({ ignores: random.many(1, 3, rule), ...basePath() }));
  const single = () => (random.chance(0.2) ? '**/*' : rule());
  const files = random.many(1, 2, () => (random.chance(0.2) ? [rule(), rule()] : single()));
  return [
    ...globals,
    {
      files,
      ...(random.chance(0.5) && { ignores: random.many(1, 2, rule) }),
      ...basePath(),
      settings: { applies: true },
    },
  ];
}

/** What only the built-in rule ignores is not counted. */
const isOwn = (path: string) => !path.includes('node_modules/');

async function ourFiles(root: string) {
  const analysis = await analyse(root, NAME);
  const selectedIn = async (title: string) => {
    const list = analysis.lists.find((each) => each.title === title);
    return list ? selectedByTool(analysis, list, root) : [];
  };
  return {
    ignored: (await selectedIn('global ignores')).filter(isOwn),
    applied: await selectedIn('files'),
  };
}

describe('oracle: ESLint’s flat config', () => {
  const tools = needsTools('javascript');

  async function theirFiles(root: string, paths: string[], configs: object[]) {
    const { ESLint } = tools.require('eslint');
    // Every file is made lintable, so that one without a configuration is an ignored one.
    const eslint = new ESLint({
      cwd: root,
      overrideConfigFile: true,
      overrideConfig: [{ files: ['**/?*'] }, ...configs],
    });
    const found = await Promise.all(
      paths.map((path) => eslint.calculateConfigForFile(join(root, path))),
    );
    return {
      ignored: paths.filter((path, at) => isOwn(path) && !found[at]),
      applied: paths.filter((_, at) => found[at]?.settings?.applies),
    };
  }

  agrees('on what is ignored and what an object applies to', {
    quick: 100,
    full: 2000,
    casesPerTree: 50,
    maxDeclined: 2 / 7,
    minDistinct: 1 / 10,
    minScore: 1 / 3,
    score: ({ applied }) => Number(applied.length > 0),
    paths: (random) => [
      ...randomPaths(random, 60, [...FOLDER_NAMES, 'node_modules'], FILE_NAMES),
      NAME,
    ],
    generate: randomConfigs,
    async compare(configs, { root, paths }) {
      if (configs.some(({ basePath = '.' }) => leavesTree(basePath))) return undefined;
      writeFiles(root, { [NAME]: `export default ${JSON.stringify(configs)};` });
      const ours = await ourAnswer(root, NAME, () => ourFiles(root));
      return ours && { ours, theirs: await theirFiles(root, sorted([...paths, NAME]), configs) };
    },
  });
});

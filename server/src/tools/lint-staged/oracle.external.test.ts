import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { appTrees, filesAround } from '#test/support/app-trees.js';
import { selectedBy } from '#test/support/engine.js';
import { sorted } from '#test/support/oracle-paths.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import { ALL_WAYS, randomRule } from '#test/support/random.js';
import { writeFiles } from '#test/support/tree.js';

const NAME = 'app/.lintstagedrc';

describe('oracle: lint-staged', () => {
  const { folder } = needsTools('javascript');
  const load = (name: string) =>
    import(pathToFileURL(join(folder, 'node_modules/lint-staged/lib', name)).href);

  async function taskFiles(root: string, files: string[], config: object) {
    const [{ generateTasks }, { validateConfig }] = await Promise.all([
      load('generateTasks.js'),
      load('validateConfig.js'),
    ]);
    try {
      const [task] = generateTasks({
        config: validateConfig(config, '', { warn() {} }),
        cwd: join(root, 'app'),
        files: files.map((path) => ({ filepath: join(root, path) })),
      });
      return sorted(task.fileList.map(({ filepath }) => relative(root, filepath)));
    } catch (error) {
      if (error instanceof SyntaxError) return 'rejected';
      throw error;
    }
  }

  agrees('on the files of a key', {
    ...appTrees,
    quick: 200,
    full: 3000,
    generate: (random, paths) =>
      (random.chance(0.05) ? '../' : '') + randomRule(random, paths, ALL_WAYS),
    async compare(key, { root, paths }) {
      const config = { [key]: 'lint' };
      writeFiles(root, { [NAME]: JSON.stringify(config) });
      const ours = await ourAnswer(root, NAME, async () => sorted(await selectedBy(root, NAME)));
      return ours && { ours, theirs: await taskFiles(root, [...filesAround(paths), NAME], config) };
    },
  });
});

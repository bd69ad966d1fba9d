import { join } from 'node:path';
import { appTrees, filesAround } from '#test/support/app-trees.js';
import { selectedBy } from '#test/support/engine.js';
import { sorted } from '#test/support/oracle-paths.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import { ALL_WAYS, randomRule } from '#test/support/random.js';
import { writeFiles } from '#test/support/tree.js';

const NAME = 'app/.prettierrc';

describe('oracle: Prettier’s overrides', () => {
  const tools = needsTools('javascript');

  async function overridden(root: string, files: string[]): Promise<string[]> {
    const prettier = tools.require('prettier');
    await prettier.clearConfigCache();
    const found: string[] = [];
    for (const path of files)
      if ((await prettier.resolveConfig(join(root, path)))?.semi === false) found.push(path);
    return sorted(found);
  }

  agrees('on the files of an override', {
    ...appTrees,
    quick: 60,
    full: 600,
    generate(random, paths) {
      const patterns = () =>
        random.chance(0.3)
          ? randomRule(random, paths, ALL_WAYS)
          : random.many(1, 2, () => randomRule(random, paths, ALL_WAYS));
      return {
        files: random.chance(0.2) ? random.pick(['*', '**/*', ['*.js', 'a/**']]) : patterns(),
        excludeFiles: random.chance(0.5) ? patterns() : undefined,
      };
    },
    async compare(override, { root, paths }) {
      writeFiles(root, {
        [NAME]: JSON.stringify({ overrides: [{ ...override, options: { semi: false } }] }),
      });
      const ours = await ourAnswer(root, NAME, async () => sorted(await selectedBy(root, NAME)));
      return ours && { ours, theirs: await overridden(root, [...filesAround(paths), NAME]) };
    },
  });
});

import { statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { selectedBy } from '#test/support/engine.js';
import { leavesTree, sorted } from '#test/support/oracle-paths.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import { blurs, randomPaths, randomRule } from '#test/support/random.js';
import { writeFiles } from '#test/support/tree.js';

const ways = [...Object.values(blurs).flat(), ...blurs.stars, ...blurs.globstars];
const WORKFLOW = '.github/workflows/w.yml';

describe('oracle: hashFiles()', () => {
  const tools = needsTools('config');

  async function hashed(root: string, list: string[]): Promise<string[] | 'rejected'> {
    const { create } = await import(
      pathToFileURL(join(tools.folder, 'node_modules/@actions/glob/lib/glob.js')).href
    );
    const { write } = process.stdout;
    const cwd = process.cwd();
    // The library takes its base from the working folder, and logs each search path.
    process.chdir(root);
    process.stdout.write = () => true;
    try {
      const found: string[] = await (
        await create(list.join('\n'), { followSymbolicLinks: false })
      ).glob();
      return sorted(
        found.filter((path) => statSync(path).isFile()).map((path) => relative(root, path)),
      );
    } catch {
      return 'rejected';
    } finally {
      process.stdout.write = write;
      process.chdir(cwd);
    }
  }

  agrees('with @actions/glob', {
    quick: 150,
    full: 1000,
    maxDeclined: 1 / 5,
    paths: (random) => randomPaths(random, 40),
    generate(random, paths) {
      // An absolute pattern would send the library through the whole disk.
      const rule = () => randomRule(random, paths, ways).replace(/^(!?)\/+/, '$1');
      return random.many(1, 4, () =>
        random.chance(0.04) ? random.pick(['.', './', 'a/../b', 'a/./b', ' a ', '!!a']) : rule(),
      );
    },
    async compare(list, { root }) {
      if (list.some((text) => leavesTree(text.replace(/^[!\s]+/, '').trimEnd()))) return undefined;
      const call = `\${{ hashFiles(${list.map((text) => `'${text}'`).join(', ')}) }}`;
      writeFiles(root, { [WORKFLOW]: `env:\n  KEY: ${JSON.stringify(call)}\n` });
      const ours = await ourAnswer(root, WORKFLOW, async () =>
        sorted(await selectedBy(root, WORKFLOW)),
      );
      return ours && { ours, theirs: await hashed(root, list) };
    },
  });
});

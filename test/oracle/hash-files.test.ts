import { statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compareLists, ourAnswer, type Answer } from '../support/config-oracle.js';
import { caseCount, needsTools } from '../support/programs.js';
import { blurs, randomRule } from '../support/random.js';
import { writeFiles } from '../support/tree.js';

const ways = [...Object.values(blurs).flat(), ...blurs.stars, ...blurs.globstars];
const WORKFLOW = '.github/workflows/w.yml';

describe('oracle: hashFiles()', () => {
  const tools = needsTools('config');
  const count = caseCount(150, 1000);

  async function hashed(root: string, list: string[]): Promise<Answer> {
    const { create } = await import(pathToFileURL(join(tools.folder, 'node_modules/@actions/glob/lib/glob.js')).href);
    const { write } = process.stdout;
    const cwd = process.cwd();
    // The library takes its base from the working folder, and logs each search path.
    process.chdir(root);
    process.stdout.write = () => true;
    try {
      const found: string[] = await (await create(list.join('\n'), { followSymbolicLinks: false })).glob();
      return found.filter((path) => statSync(path).isFile()).map((path) => relative(root, path));
    } catch {
      return 'rejected';
    } finally {
      process.stdout.write = write;
      process.chdir(cwd);
    }
  }

  it(`agrees with @actions/glob on ${count} seeded lists`, async function () {
    this.timeout(0);
    await compareLists(count, async ({ random, root, paths }) => {
      // An absolute pattern would send the library through the whole disk.
      const rule = () => randomRule(random, paths, ways).replace(/^(!?)\/+/, '$1');
      const list = random.many(1, 4, () => (random.chance(0.04) ? random.pick(['.', './', 'a/../b', 'a/./b', ' a ', '!!a']) : rule()));
      const call = `\${{ hashFiles(${list.map((text) => `'${text}'`).join(', ')}) }}`;
      writeFiles(root, { [WORKFLOW]: `env:\n  KEY: ${JSON.stringify(call)}\n` });
      return { list, ours: await ourAnswer(root, WORKFLOW), theirs: await hashed(root, list) };
    });
  });
});

import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fromRoot, ourFiles } from '#test/support/config-oracle.js';
import { agrees } from '#test/support/oracle.js';
import { FOLDER_NAMES, randomPaths } from '#test/support/random.js';
import { randomTarget, starTexts } from '#test/support/star-maps.js';
import { writeFiles } from '#test/support/tree.js';

const NAMES = ['a.js', 'b.js', '.c.js', 'a.d.ts', '[id].js', '{a,b}.js', 'index.js'];

describe('oracle: Node’s exports and imports', () => {
  // Node resolves a `*` whose text starts or ends with a slash, and warns of it.
  before(() => void (process.noDeprecation = true));
  after(() => void (process.noDeprecation = false));

  agrees('on the files that a target reaches', {
    quick: 20,
    full: 200,
    // Node reads a package.json only once.
    casesPerTree: 1,
    minScore: 1 / 2,
    paths: (random) => randomPaths(random, 15, FOLDER_NAMES, NAMES),
    generate: (random, paths) => ({
      imports: random.chance(0.5),
      target: randomTarget(random, paths),
    }),
    async compare({ imports, target }, { root, paths }) {
      const map = imports
        ? { imports: { '#x/*.k': target } }
        : { exports: { './*.k': { node: target } } };
      writeFiles(root, { 'package.json': JSON.stringify({ name: 'x', ...map }) });
      const ours = await ourFiles(root, 'package.json', `${Object.keys(map)[0]} (mapped files)`);
      if (!ours || !target.startsWith('./') || !target.includes('*')) return undefined;
      // Node refuses a lone `.` as the text of the `*`, which is not modelled.
      if (paths.includes(target.replace('*', '.').slice('./'.length))) return undefined;
      const { resolve } = createRequire(join(root, 'package.json'));
      const found = starTexts(target, [...paths, 'package.json']).flatMap((text) => {
        try {
          return resolve(`${imports ? '#' : ''}x/${text}.k`);
        } catch {
          return [];
        }
      });
      return { ours, theirs: fromRoot(root, found) };
    },
  });
});

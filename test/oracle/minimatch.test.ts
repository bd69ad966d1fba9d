import assert from 'node:assert/strict';
import { minimatch, minimatch11 } from '#shared/dialects/minimatch.js';
import { nodeTest } from '#shared/matching/compile.js';
import { parse } from '#shared/syntax/parse.js';
import { isRejected, whyNotEvaluated } from '#shared/syntax/tree.js';
import { caseCount, needsTools } from '../support/programs.js';
import { blurs, Random, randomPaths, randomPattern } from '../support/random.js';

const ways = [
  ...Object.values(blurs).flat(),
  (name) => `!(${name[0]})*`,
  (name) => `!(*${name.at(-1)}).*`,
  (name) => `*\\${name.slice(-3)}`,
  (name) => `z/../${name}`,
  (name) => `${name}/`,
];

/** Each is listed in the docs. */
const KNOWN_DIFFERENCES = { 'two `!(…)` in one name': /!\([^/]*!\(/, 'a folder name that is an empty brace alternative': /\/\{[^/]*,\}\// };

describe('oracle: minimatch', () => {
  const tools = needsTools('packaging');
  const count = caseCount(2000, 40_000);

  for (const [version, dialect] of [
    [10, minimatch],
    [11, minimatch11],
  ] as const) {
    it(`agrees with version ${version} on ${count} seeded patterns`, function () {
      this.timeout(0);
      const { Minimatch } = tools.require(`minimatch${version}`);
      const differences = [];
      let matching = 0;
      let declined = 0;
      for (let seed = 0; seed < count; seed++) {
        const random = new Random(seed);
        const paths = randomPaths(random, 25);
        const text = randomPattern(random, paths, ways);
        if (Object.values(KNOWN_DIFFERENCES).some((syntax) => syntax.test(text))) continue;
        const pattern = parse(text, dialect);
        if (whyNotEvaluated(pattern)) {
          declined++;
          continue;
        }
        const ours = isRejected(pattern) ? 'rejected' : paths.filter(nodeTest(pattern.nodes, dialect));
        let theirs;
        try {
          const real = new Minimatch(text, { dot: true, nonegate: true, nocomment: true });
          theirs = paths.filter((path) => real.match(path));
          if (theirs.length > 0) matching++;
        } catch {
          theirs = 'rejected';
        }
        if (String(ours) !== String(theirs)) differences.push(`${text}: ours ${ours}, theirs ${theirs}`);
      }
      assert.deepEqual(differences.slice(0, 30), []);
      assert.ok(matching > count / 5, 'a fair share of the patterns should match');
      assert.ok(declined < count / 100, 'hardly any pattern should go unevaluated');
    });
  }
});

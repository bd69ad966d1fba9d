import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { ruby } from '#shared/dialects/ruby.js';
import { nodeTest } from '#shared/matching/compile.js';
import { parse } from '#shared/syntax/parse.js';
import { whyNotEvaluated } from '#shared/syntax/tree.js';
import { allBlurs } from '../support/list-oracle.js';
import { caseCount, needsProgram } from '../support/programs.js';
import { Random, randomPaths, randomPattern } from '../support/random.js';

const SCRIPT = `
  patterns, paths = JSON.parse(STDIN.read)
  puts JSON.generate(patterns.map { |pattern| paths.select { |path| File.fnmatch?(pattern, path, File::FNM_PATHNAME | File::FNM_DOTMATCH) } })`;

describe('oracle: Ruby’s File.fnmatch?', () => {
  needsProgram('ruby');
  const count = caseCount(2000, 20_000);

  it(`agrees on ${count} seeded patterns`, () => {
    const random = new Random(1);
    const paths = randomPaths(random, 80);
    const patterns = random
      .many(count, count, () => parse(randomPattern(random, paths, allBlurs), ruby))
      .filter((pattern) => !whyNotEvaluated(pattern));
    const input = JSON.stringify([patterns.map(({ text }) => text), paths]);
    const expected = JSON.parse(
      execFileSync('ruby', ['-Eutf-8', '-rjson', '-e', SCRIPT], { input, encoding: 'utf8', maxBuffer: Infinity }),
    );
    patterns.forEach(({ text, nodes }, index) =>
      assert.deepEqual({ text, matches: paths.filter(nodeTest(nodes, ruby)) }, { text, matches: expected[index] }),
    );
    assert.ok(patterns.length > count * 0.9 && expected.filter((matches) => matches.length > 0).length > count / 5);
  });
});

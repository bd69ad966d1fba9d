// Helm itself is in neither Debian nor npm, so this checks its engine. The list's rules have unit tests.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { helm } from '#shared/dialects/helm.js';
import { nodeTest } from '#shared/matching/compile.js';
import { parse } from '#shared/syntax/parse.js';
import { isRejected } from '#shared/syntax/tree.js';
import { projectRoot } from '../../scripts/run.js';
import { allBlurs } from '../support/list-oracle.js';
import { caseCount, needsProgram } from '../support/programs.js';
import { Random, randomPaths, randomPattern } from '../support/random.js';

describe('oracle: the patterns of .helmignore', () => {
  needsProgram('go', 'golang-go');
  const count = caseCount(2000, 20_000);

  it(`agrees with Go’s filepath.Match on ${count} seeded patterns`, () => {
    const random = new Random(2);
    const paths = randomPaths(random, 80);
    const patterns = random.many(count, count, () => randomPattern(random, paths, allBlurs).replace(/\*+/g, '*'));
    const driver = join(projectRoot, 'test/tools/line-files/go_match.go');
    const expected = JSON.parse(
      execFileSync('go', ['run', driver], {
        input: JSON.stringify([patterns, paths]),
        env: { ...process.env, GO111MODULE: 'off' },
        encoding: 'utf8',
        maxBuffer: Infinity,
      }),
    );
    patterns.forEach((text, index) => {
      const pattern = parse(text, helm);
      assert.deepEqual(
        { text, matches: isRejected(pattern) ? null : paths.filter(nodeTest(pattern.nodes, helm)) },
        { text, matches: expected[index] },
      );
    });
    assert.ok(expected.filter((matches) => matches?.length > 0).length > count / 5 && expected.includes(null));
  });
});

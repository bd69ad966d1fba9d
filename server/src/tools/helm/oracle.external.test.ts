// Helm itself is in neither Debian nor npm, so this checks its engine. The list's rules have unit
// tests.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { helm } from '#shared/dialects/helm.js';
import { allBlurs } from '#test/support/ignore-files.js';
import { startDriver, suiteDriver } from '#test/support/line-driver.js';
import { assertManyMatch, ourMatches } from '#test/support/lone-patterns.js';
import { agrees } from '#test/support/oracle.js';
import { needsProgram } from '#test/support/programs.js';
import { randomPaths, randomPattern } from '#test/support/random.js';
import { makeTree } from '#test/support/tree.js';
import { projectRoot } from '../../../../scripts/run.js';

describe('oracle: the patterns of .helmignore', () => {
  needsProgram('go', 'golang-go');
  const ask = suiteDriver(() =>
    startDriver('go', ['run', join(projectRoot, 'test/tools/line-files/go_match.go')], {
      ...process.env,
      GO111MODULE: 'off',
    }),
  );

  agrees(
    'with Go’s filepath.Match',
    {
      quick: 2000,
      full: 20_000,
      casesPerTree: 100,
      maxDeclined: 0,
      minDistinct: 1 / 20,
      paths: (random) => randomPaths(random, 80),
      build: () => makeTree(),
      generate: (random, paths) => randomPattern(random, paths, allBlurs).replace(/\*+/g, '*'),
      async compare(text, { paths }) {
        // Helm refuses `**` before Go sees it.
        if (text.includes('**')) return undefined;
        const [matches] = await ask(JSON.stringify([[text], paths]));
        return { ours: ourMatches(text, helm, paths), theirs: matches ?? 'rejected' };
      },
    },
    (answers) => {
      assertManyMatch(answers);
      assert.ok(answers.includes('rejected'), 'some patterns should be rejected');
    },
  );
});

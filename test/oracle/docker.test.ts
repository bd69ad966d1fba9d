import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isRejected, whyNotEvaluated } from '#shared/syntax/tree.js';
import { projectRoot } from '../../scripts/run.js';
import { analyse, listView } from '../support/engine.js';
import { Comparison, randomIgnoreFile } from '../support/packaging.js';
import { caseCount, needs, needsProgram } from '../support/programs.js';
import { blurs, Random, randomPaths } from '../support/random.js';
import { makeTree, writeFiles } from '../support/tree.js';

const GOPATH = '/usr/share/gocode';
const LISTS_PER_TREE = 25;
const usual = [...blurs.stars, ...blurs.globstars, ...blurs.looseGlobstars, ...blurs.brackets];
const ways = [
  ...usual,
  ...usual,
  ...Object.values(blurs).flat(),
  (name) => `z/../${name}`,
  (name) => `${name}/.`,
  (name) => `/${name}`,
  (name) => `${name[0]}****`,
];

describe('oracle: .dockerignore', () => {
  needsProgram('go', 'golang-go');
  needs(
    'Docker’s Go source',
    () => ['patternmatcher', 'buildkit'].every((name) => existsSync(`${GOPATH}/src/github.com/moby/${name}`)),
    'apt-get install golang-github-moby-patternmatcher-dev golang-github-docker-docker-dev',
  );
  const trees = caseCount(16, 200);

  it(`agrees on the build context, and on what is rejected, in ${trees * LISTS_PER_TREE} seeded lists`, async function () {
    this.timeout(0);
    const cases = [];
    for (let seed = 0; seed < trees; seed++) {
      const random = new Random(seed);
      const paths = randomPaths(random, 40);
      const root = makeTree(paths);
      for (let round = 0; round < LISTS_PER_TREE; round++) {
        const text = randomIgnoreFile(random, paths, ways);
        writeFiles(root, { '.dockerignore': text });
        const patterns = (await analyse(root, '.dockerignore')).lists[0].entries.map(({ pattern }) => pattern);
        if (patterns.some(whyNotEvaluated)) continue;
        cases.push({
          Text: text,
          Paths: [...paths, '.dockerignore'],
          ours: patterns.some(isRejected) ? ['rejected'] : await listView(root, 'docker-context'),
        });
      }
    }
    const env = { ...process.env, GO111MODULE: 'off', GOFLAGS: '', GOPATH };
    const answers = JSON.parse(
      execFileSync('go', ['run', join(projectRoot, 'test/tools/packaging/docker-context.go')], {
        env,
        input: JSON.stringify(cases),
        encoding: 'utf8',
        maxBuffer: Infinity,
      }),
    );
    const comparison = new Comparison();
    cases.forEach(({ Text, ours }, index) => comparison.add(Text, ours, answers[index] ?? ['rejected']));
    comparison.assertAgrees(trees * LISTS_PER_TREE * 0.9);
    assert.ok(answers.includes(null), 'some lists should be rejected');
  });
});

import assert from 'node:assert/strict';
import { needsDockerMatcher, startDockerMatcher } from '#test/support/docker.js';
import { listView } from '#test/support/engine.js';
import { MOST, randomIgnoreFile, withFiles } from '#test/support/ignore-files.js';
import { suiteDriver } from '#test/support/line-driver.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { blurs, randomPaths } from '#test/support/random.js';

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
  needsDockerMatcher();
  const ask = suiteDriver(startDockerMatcher);

  agrees(
    'on the build context, and on what is rejected,',
    {
      quick: 400,
      full: 5000,
      casesPerTree: 25,
      maxDeclined: 0.1,
      minDistinct: MOST,
      paths: (random) => randomPaths(random, 40),
      generate: (random, paths) => randomIgnoreFile(random, paths, ways),
      compare: (text, { root, paths }) =>
        withFiles(root, { '.dockerignore': text }, async () => {
          const ours = await ourAnswer(root, '.dockerignore', async () =>
            (await listView(root, 'docker-context')).sort(),
          );
          if (ours === undefined) return undefined;
          const [kept] = await ask(
            JSON.stringify([{ Text: text, Paths: [...paths, '.dockerignore'] }]),
          );
          return { ours, theirs: kept?.sort() ?? 'rejected' };
        }),
    },
    (answers) => assert.ok(answers.includes('rejected'), 'some lists should be rejected'),
  );
});

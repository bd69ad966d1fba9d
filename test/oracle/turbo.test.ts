import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { compareLists, ourAnswer, type Trial } from '../support/config-oracle.js';
import { selectedBy } from '../support/engine.js';
import { caseCount, needsProgram, needsTools } from '../support/programs.js';
import { blurs, randomPaths, randomPattern, type Random } from '../support/random.js';
import { makeRepository, removeTree, writeFiles } from '../support/tree.js';

const usual = [...blurs.stars, ...blurs.globstars, ...blurs.looseGlobstars.slice(0, 2), ...blurs.brackets, blurs.braces[0]];
const odd = [...Object.values(blurs).flat(), (name) => `${name[0]}$`];
const QUIET = { TURBO_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1', TURBO_NO_UPDATE_NOTIFIER: '1', npm_config_update_notifier: 'false' };
const PACKAGES = ['apps/p', 'apps/q'];

function plant(random: Random) {
  return PACKAGES.flatMap((folder) => randomPaths(random, 25).map((path) => `${folder}/${path}`));
}

function makeMonorepo(paths: string[]) {
  const root = makeRepository(paths);
  writeFiles(root, {
    'package.json': '{ "name": "root", "packageManager": "npm@10.0.0", "workspaces": ["apps/*"] }',
    'package-lock.json': '{ "lockfileVersion": 3, "packages": {} }',
  });
  for (const folder of PACKAGES)
    writeFiles(root, { [`${folder}/package.json`]: JSON.stringify({ name: folder.at(-1), scripts: { b: 'true' } }) });
  return root;
}

function randomGlobs({ random, paths }: Trial, leavesPackage = true) {
  const inner = paths.map((path) => path.slice('apps/p/'.length));
  const glob = () =>
    random.pick(['', '', '', '', '', './', '**/', ...(leavesPackage ? ['../q/', '$TURBO_ROOT$/apps/p/'] : [])]) +
    randomPattern(random, inner, random.chance(0.1) ? odd : usual) +
    (random.chance(0.1) ? '/' : '');
  const globs = random.many(2, 5, glob);
  return [...globs, ...random.many(0, 2, () => `!${random.chance(0.4) ? random.pick(globs) : glob()}`)];
}

describe('oracle: turbo.json', () => {
  const tools = needsTools('config');
  needsProgram('zstd');
  /** Turborepo adds these whatever the list says. */
  const listed = (paths: string[]) => [...new Set(paths)].filter((path) => !/(?:^|\/)package\.json$|\.turbo\/|\/$/.test(path));

  function run(root: string, ...args: string[]) {
    const program = tools.require.resolve(`@turbo/${process.platform}-${process.arch === 'x64' ? '64' : process.arch}/bin/turbo`);
    return spawnSync(program, ['run', 'b', '--cache=local:rw', ...args], {
      cwd: root,
      encoding: 'utf8',
      env: { ...process.env, ...QUIET },
    });
  }

  const ours = (root: string) => ourAnswer(root, 'turbo.json', async () => listed(await selectedBy(root, 'turbo.json')));

  const inputLists = caseCount(20, 200);
  it(`agrees with Turborepo on ${inputLists} seeded lists of inputs`, async function () {
    this.timeout(0);
    await compareLists(
      inputLists,
      async (candidate) => {
        const { random, root } = candidate;
        const withDefault = random.chance(0.25);
        const task = random.pick(['b', 'p#b']);
        // Known difference: which negated entries reach a file in another package, where several packages share the list or it has the default.
        const list = randomGlobs(candidate, task === 'p#b' && !withDefault);
        writeFiles(root, {
          'turbo.json': JSON.stringify({ tasks: { [task]: { inputs: withDefault ? ['$TURBO_DEFAULT$', '**', ...list] : list } } }),
        });
        const { stdout, status } = run(root, '--dry=json');
        const theirs =
          status === 0
            ? listed(
                JSON.parse(stdout).tasks.flatMap(({ directory, inputs }) => Object.keys(inputs).map((path) => posix.join(directory, path))),
              )
            : 'rejected';
        return { list: { task, withDefault, list }, ours: await ours(root), theirs };
      },
      plant,
      makeMonorepo,
    );
  });

  const outputLists = caseCount(4, 100);
  it(`agrees with Turborepo’s cache on ${outputLists} seeded lists of outputs`, async function () {
    this.timeout(0);
    await compareLists(
      outputLists,
      async (candidate) => {
        const { root } = candidate;
        const list = randomGlobs(candidate);
        const cache = join(root, '.turbo/cache');
        writeFiles(root, { 'turbo.json': JSON.stringify({ tasks: { 'p#b': { outputs: list } } }) });
        const { status, stdout, stderr } = run(root);
        const archive =
          status === 0 &&
          !/bad pattern|glob expression/.test(stdout + stderr) &&
          readdirSync(cache).find((name) => name.endsWith('.tar.zst'));
        const theirs = archive
          ? listed(
              execFileSync('tar', ['--zstd', '--quoting-style=literal', '-tf', join(cache, archive)], { encoding: 'utf8' })
                .split('\n')
                .filter(Boolean),
            )
          : 'rejected';
        removeTree(cache);
        return { list, ours: await ours(root), theirs };
      },
      plant,
      makeMonorepo,
    );
  });
});

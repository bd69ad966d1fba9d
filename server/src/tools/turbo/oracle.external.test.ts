import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { selectedBy } from '#test/support/engine.js';
import { leavesTree, sorted } from '#test/support/oracle-paths.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsProgram, needsTools } from '#test/support/programs.js';
import { blurs, randomPaths, randomPattern, type Random } from '#test/support/random.js';
import { makeRepository, removeTree, writeFiles } from '#test/support/tree.js';

const usual = [
  ...blurs.stars,
  ...blurs.globstars,
  ...blurs.looseGlobstars.slice(0, 2),
  ...blurs.brackets,
  blurs.braces[0],
];
const odd = [...Object.values(blurs).flat(), (name) => `${name[0]}$`];
const QUIET = {
  TURBO_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
  npm_config_update_notifier: 'false',
};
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
    writeFiles(root, {
      [`${folder}/package.json`]: JSON.stringify({ name: folder.at(-1), scripts: { b: 'true' } }),
    });
  return root;
}

function randomGlobs(random: Random, paths: string[], leavesPackage = true) {
  const inner = paths.map((path) => path.slice('apps/p/'.length));
  const glob = () =>
    random.pick([
      '',
      '',
      '',
      '',
      '',
      './',
      '**/',
      ...(leavesPackage ? ['../q/', '$TURBO_ROOT$/apps/p/'] : []),
    ]) +
    randomPattern(random, inner, random.chance(0.1) ? odd : usual) +
    (random.chance(0.1) ? '/' : '');
  const globs = random.many(2, 5, glob);
  return [
    ...globs,
    ...random.many(0, 2, () => `!${random.chance(0.4) ? random.pick(globs) : glob()}`),
  ];
}

/** A package lies two folders below the root. */
const leavesRepository = (glob: string) =>
  leavesTree(glob.replace(/^!+/, '').replace('$TURBO_ROOT$', '../..'), 2);

describe('oracle: turbo.json', () => {
  const tools = needsTools('config');
  needsProgram('zstd');
  /** Turborepo adds these whatever the list says. */
  const listed = (paths: string[]) =>
    sorted(paths).filter((path) => !/(?:^|\/)package\.json$|\.turbo\/|\/$/.test(path));

  function run(root: string, ...args: string[]) {
    const program = tools.require.resolve(
      `@turbo/${process.platform}-${process.arch === 'x64' ? '64' : process.arch}/bin/turbo`,
    );
    return spawnSync(program, ['run', 'b', '--cache=local:rw', ...args], {
      cwd: root,
      encoding: 'utf8',
      env: { ...process.env, ...QUIET },
    });
  }

  function hashed(root: string) {
    const { stdout, status } = run(root, '--dry=json');
    if (status !== 0) return 'rejected';
    return listed(
      JSON.parse(stdout).tasks.flatMap(({ directory, inputs }) =>
        Object.keys(inputs).map((path) => posix.join(directory, path)),
      ),
    );
  }

  function cached(root: string) {
    const cache = join(root, '.turbo/cache');
    const { status, stdout, stderr } = run(root);
    const archive =
      status === 0 &&
      !/bad pattern|glob expression/.test(stdout + stderr) &&
      readdirSync(cache).find((name) => name.endsWith('.tar.zst'));
    const names =
      archive &&
      execFileSync('tar', ['--zstd', '--quoting-style=literal', '-tf', join(cache, archive)], {
        encoding: 'utf8',
      });
    removeTree(cache);
    return archive ? listed(names.split('\n').filter(Boolean)) : 'rejected';
  }

  async function compareTasks(root: string, tasks: object, theirAnswer: (root: string) => unknown) {
    writeFiles(root, { 'turbo.json': JSON.stringify({ tasks }) });
    const theirs = theirAnswer(root);
    const ours = await ourAnswer(root, 'turbo.json', async () =>
      listed(await selectedBy(root, 'turbo.json')),
    );
    return ours && { ours, theirs };
  }

  const monorepos = { paths: plant, build: makeMonorepo, maxDeclined: 1 / 5 };

  agrees('with Turborepo on inputs', {
    ...monorepos,
    quick: 20,
    full: 200,
    generate(random, paths) {
      const withDefault = random.chance(0.25);
      const isShared = random.chance(0.5);
      // Known difference: which negated entries reach a file in another package, where several
      // packages share the list or it has the default.
      return { withDefault, isShared, list: randomGlobs(random, paths, !isShared && !withDefault) };
    },
    compare({ withDefault, isShared, list }, { root }) {
      if (list.some(leavesRepository)) return undefined;
      const inputs = withDefault ? ['$TURBO_DEFAULT$', '**', ...list] : list;
      return compareTasks(root, { [isShared ? 'b' : 'p#b']: { inputs } }, hashed);
    },
  });

  agrees('with Turborepo’s cache on outputs', {
    ...monorepos,
    quick: 4,
    full: 100,
    generate: randomGlobs,
    compare: (outputs, { root }) =>
      outputs.some(leavesRepository)
        ? undefined
        : compareTasks(root, { 'p#b': { outputs } }, cached),
  });
});

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { basename, dirname, join, relative } from 'node:path';
import { selectedBy } from '#test/support/engine.js';
import { randomIgnoreFile } from '#test/support/ignore-files.js';
import { agrees, ourAnswer, type Place } from '#test/support/oracle.js';
import {
  blurs,
  FOLDER_NAMES,
  randomPaths,
  randomPattern,
  type Random,
} from '#test/support/random.js';
import { git, makeTree, removeTree, writeFiles } from '#test/support/tree.js';
import { findProgram } from '../../../../scripts/run.js';

const NAMES = [
  'f',
  'ab',
  'a.py',
  'b.py',
  'A.PY',
  'a_b.py',
  'c.pyi',
  '.a.py',
  'f1.py',
  'é.py',
  '[k].py',
  '!x.py',
  'x y.py',
  '{a,b}',
];
/** Both the linter and the formatter report this. */
const SOURCE = 'import  os\n';
const WELL_FORMED = [
  ...blurs.stars,
  ...blurs.stars,
  ...blurs.globstars,
  ...blurs.looseGlobstars,
  ...blurs.brackets,
  ...blurs.braces,
];
const WAYS = [...WELL_FORMED, ...Object.values(blurs).flat()];
const IGNORE_FILES = ['.ignore', '.gitignore', '.rgignore', 'a/.ignore', 'a/.gitignore'];

const LIST = ['check', '--show-files'];
const LINT = ['check', '--select=F401', '--output-format=json'];
const FORMAT = ['format', '--check', '--output-format=json'];

const projects = {
  maxDeclined: 1 / 5,
  paths: (random: Random) => [
    ...randomPaths(random, 40, FOLDER_NAMES, NAMES),
    'dist/a.py',
    'a/venv/b.py',
  ],
  build: (paths: string[]) => makeTree(Object.fromEntries(paths.map((path) => [path, SOURCE]))),
};

/**
 * `<root>` stands for the project's path, `<parent>` for the folder above it and `<name>` for its
 * name.
 */
function randomGlob(random: Random, paths: string[]): string {
  const plain = (): string => randomPattern(random, paths, WAYS);
  const name = (): string => randomPattern(random, [basename(random.pick(paths))], WAYS);
  if (random.chance(0.06))
    return random.pick([
      '.',
      './',
      '',
      '..',
      'a/..',
      '<root>',
      '<parent>',
      '<name>',
      '../<name>',
      '*<name>*',
      '../*',
    ]);
  if (random.chance(0.12)) return `{${name()},${plain()}}`;
  if (random.chance(0.2)) return random.pick(['', '', '*', '?*', '[!a]*', '*?']) + name();
  const lead = random.chance(0.3)
    ? random.pick(['./', '/', '**/', '*/', '/**/', 'a/../', '<root>/', '../<name>/'])
    : '';
  return lead + plain() + (random.chance(0.15) ? random.pick(['/', '/*', '/**', '/.']) : '');
}

function randomGlobs(random: Random, paths: string[], least = 1): string[] {
  return random.many(least, 3, () => randomGlob(random, paths));
}

/** What decides, apart from the lists, which files Ruff finds. */
interface Ignoring {
  readonly files: Record<string, string>;
  readonly respectsGitignore: boolean;
  /** In a repository, git tracks every planted file. */
  readonly isRepository: boolean;
}

function randomIgnoring(random: Random, paths: string[]): Ignoring {
  const textOf = (name: string): string => {
    const folder = name.slice(0, -basename(name).length);
    const below = paths
      .filter((path) => path.startsWith(folder))
      .map((path) => path.slice(folder.length));
    return random.chance(0.3) ? randomIgnoreFile(random, below) : '';
  };
  const files = Object.fromEntries(IGNORE_FILES.map((name) => [name, textOf(name)]));
  return { files, respectsGitignore: random.chance(0.85), isRepository: random.chance(0.5) };
}

/**
 * Sets up the project, and returns the line of configuration that says whether Ruff reads its
 * ignore files.
 */
function prepare(
  { root, paths }: Place,
  { files, respectsGitignore, isRepository }: Ignoring,
): string {
  writeFiles(root, files);
  removeTree(join(root, '.git'));
  if (isRepository) {
    git(root, 'init', '-q', '--template=');
    git(root, '--literal-pathspecs', 'add', '-f', '--', ...paths);
  }
  return `respect-gitignore = ${respectsGitignore}\n`;
}

/** Saves the configuration, and gives the planted files that the command names. */
function reported(
  { root, paths }: Place,
  command: string[],
  config: string,
): string[] | 'rejected' {
  const text = config
    .replaceAll('<root>', root)
    .replaceAll('<parent>', dirname(root))
    .replaceAll('<name>', basename(root));
  writeFiles(root, { 'ruff.toml': text });
  const { stdout, stderr, status } = spawnSync('ruff', [...command, '--no-cache'], {
    cwd: root,
    encoding: 'utf8',
  });
  if (/^ruff failed[^]*(?:error parsing|invalid) glob/.test(stderr)) return 'rejected';
  // The formatter exits with 2 if an ignore file is not valid Python, and still reports the other
  // files.
  assert.ok(status === 0 || stdout.startsWith('['), stderr);
  const files: string[] =
    command === LIST
      ? stdout.split('\n')
      : JSON.parse(stdout || '[]').map(({ filename }: { filename: string }) => filename);
  const named = new Set(files.map((file) => relative(root, file)));
  return paths.filter((path) => named.has(path));
}

describe('oracle: Ruff', () => {
  // Neither Debian nor npm has Ruff's command line, so CI cannot be asked to install it.
  before(function () {
    if (findProgram('ruff') && findProgram('git')) return;
    console.log('    Ruff or git is missing. Put both on PATH to run this suite.');
    this.skip();
  });

  agrees('on include, extend-include and ignore files', {
    ...projects,
    quick: 40,
    full: 400,
    generate(random, paths) {
      const lists: Record<string, string[]> = {
        include: randomGlobs(random, paths),
        'extend-include': randomGlobs(random, paths, 0),
      };
      if (random.chance(0.3)) lists.include.push('*.py');
      for (const key of ['exclude', 'extend-exclude'])
        if (random.chance(0.25)) lists[key] = randomGlobs(random, paths, 0);
      return { ignoring: randomIgnoring(random, paths), lists };
    },
    async compare({ ignoring, lists }, place) {
      const { root, paths } = place;
      const setting = prepare(place, ignoring);
      const config = Object.entries(lists).reduce(
        (text, [key, list]) => `${text}${key} = ${JSON.stringify(list)}\n`,
        setting,
      );
      const theirs = reported(place, LIST, config);
      const ours = await ourAnswer(root, 'ruff.toml', async () => {
        const selected = [
          ...(await selectedBy(root, 'ruff.toml', 'include')),
          ...(await selectedBy(root, 'ruff.toml', 'extend-include')),
        ];
        return paths.filter((path) => selected.includes(path));
      });
      return ours && { ours, theirs };
    },
  });

  /** Compares a list with the files that it takes out of the command's output. */
  function agreesOnSpared(key: string, command: string[]): void {
    const isTable = key.endsWith('per-file-ignores');
    const valueOf = (list: string[]): string =>
      isTable
        ? `{ ${[...new Set(list)].map((text) => `${JSON.stringify(text)} = ["F401"]`).join(', ')} }`
        : JSON.stringify(list);

    agrees(`on ${key}`, {
      ...projects,
      quick: 20,
      full: 200,
      generate: (random, paths) => ({
        ignoring: randomIgnoring(random, paths),
        list: randomGlobs(random, paths).map((text) =>
          isTable && random.chance(0.15) ? `!${text}` : text,
        ),
      }),
      async compare({ ignoring, list }, place) {
        const { root, paths } = place;
        const head = `${prepare(place, ignoring)}include = ["*"]\n`;
        const before = reported(place, command, `${head}${key} = ${valueOf([])}\n`);
        const after = reported(place, command, `${head}${key} = ${valueOf(list)}\n`);
        assert.ok(before !== 'rejected');
        // A list that takes whole folders counts all that is in them, ignored or not.
        const compared = command === LIST ? before : paths;
        const ours = await ourAnswer(root, 'ruff.toml', async () => {
          const selected = await selectedBy(root, 'ruff.toml', key);
          return compared.filter((path) => selected.includes(path));
        });
        return (
          ours && {
            ours,
            theirs: after === 'rejected' ? after : before.filter((path) => !after.includes(path)),
          }
        );
      },
    });
  }

  agreesOnSpared('exclude', LIST);
  agreesOnSpared('extend-exclude', LIST);
  agreesOnSpared('lint.exclude', LINT);
  agreesOnSpared('format.exclude', FORMAT);
  agreesOnSpared('lint.per-file-ignores', LINT);
  agreesOnSpared('lint.extend-per-file-ignores', LINT);
});

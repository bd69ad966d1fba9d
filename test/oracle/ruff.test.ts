import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { basename, dirname, relative } from 'node:path';
import { findProgram } from '../../scripts/run.js';
import { compareLists, ourAnswer, type Answer, type Comparison, type Trial } from '../support/config-oracle.js';
import { selectedBy } from '../support/engine.js';
import { randomIgnoreFile } from '../support/ignore-files.js';
import { caseCount } from '../support/programs.js';
import { blurs, FOLDER_NAMES, randomPaths, randomPattern, type Random } from '../support/random.js';
import { git, makeRepository, makeTree, writeFiles } from '../support/tree.js';

const NAMES = ['f', 'ab', 'a.py', 'b.py', 'A.PY', 'a_b.py', 'c.pyi', '.a.py', 'f1.py', 'é.py', '[k].py', '!x.py', 'x y.py', '{a,b}'];
/** Both the linter and the formatter report this. */
const SOURCE = 'import  os\n';
const WELL_FORMED = [...blurs.stars, ...blurs.stars, ...blurs.globstars, ...blurs.looseGlobstars, ...blurs.brackets, ...blurs.braces];
const WAYS = [...WELL_FORMED, ...Object.values(blurs).flat()];
const IGNORE_FILES = ['.ignore', '.gitignore', '.rgignore', 'a/.ignore', 'a/.gitignore'];

const LIST = ['check', '--show-files'];
const LINT = ['check', '--select=F401', '--output-format=json'];
const FORMAT = ['format', '--check', '--output-format=json'];

function plant(random: Random): string[] {
  return [...randomPaths(random, 40, FOLDER_NAMES, NAMES), 'dist/a.py', 'a/venv/b.py'];
}

/** About half of the projects are repositories, in which git tracks every file. */
function project(paths: string[]): string {
  const files = Object.fromEntries(paths.map((path) => [path, SOURCE]));
  if (paths.length % 2 === 0) return makeTree(files);
  const root = makeRepository(files);
  git(root, 'add', '.');
  return root;
}

function pattern({ random, root, paths }: Trial): string {
  const plain = (): string => randomPattern(random, paths, WAYS);
  const name = (): string => randomPattern(random, [basename(random.pick(paths))], WAYS);
  const own = basename(root);
  if (random.chance(0.06)) return random.pick(['.', './', '', '..', 'a/..', root, dirname(root), own, `../${own}`, `*${own}*`, '../*']);
  if (random.chance(0.12)) return `{${name()},${plain()}}`;
  if (random.chance(0.2)) return random.pick(['', '', '*', '?*', '[!a]*', '*?']) + name();
  const lead = random.chance(0.3) ? random.pick(['./', '/', '**/', '*/', '/**/', 'a/../', `${root}/`, `../${own}/`]) : '';
  return lead + plain() + (random.chance(0.15) ? random.pick(['/', '/*', '/**', '/.']) : '');
}

function patterns(candidate: Trial, least = 1): string[] {
  return candidate.random.many(least, 3, () => pattern(candidate));
}

/** Writes ignore files, and gives them with the setting that says whether Ruff reads them. */
function ignoreFiles({ random, root, paths }: Trial): { files: Record<string, string>; setting: string } {
  const textOf = (name: string): string => {
    const folder = name.slice(0, -basename(name).length);
    const below = paths.filter((path) => path.startsWith(folder)).map((path) => path.slice(folder.length));
    return random.chance(0.3) ? randomIgnoreFile(random, below) : '';
  };
  const files = Object.fromEntries(IGNORE_FILES.map((name) => [name, textOf(name)]));
  writeFiles(root, files);
  return { files, setting: `respect-gitignore = ${random.chance(0.85)}\n` };
}

/** Saves the configuration, and gives the planted files that the command names. */
function reported({ root, paths }: Trial, command: string[], config: string): Answer {
  writeFiles(root, { 'ruff.toml': config });
  const { stdout, stderr, status } = spawnSync('ruff', [...command, '--no-cache'], { cwd: root, encoding: 'utf8' });
  if (/^ruff failed[^]*(?:error parsing|invalid) glob/.test(stderr)) return 'rejected';
  // The formatter exits with 2 if an ignore file is not valid Python, and still reports the other files.
  assert.ok(status === 0 || stdout.startsWith('['), stderr);
  const files: string[] =
    command === LIST ? stdout.split('\n') : JSON.parse(stdout || '[]').map(({ filename }: { filename: string }) => filename);
  const named = new Set(files.map((file) => relative(root, file)));
  return paths.filter((path) => named.has(path));
}

async function compareIncluded(candidate: Trial): Promise<Comparison> {
  const { random, root, paths } = candidate;
  const { files, setting } = ignoreFiles(candidate);
  const lists: Record<string, string[]> = { include: patterns(candidate), 'extend-include': patterns(candidate, 0) };
  if (random.chance(0.3)) lists.include.push('*.py');
  for (const key of ['exclude', 'extend-exclude']) if (random.chance(0.25)) lists[key] = patterns(candidate, 0);
  const config = Object.entries(lists).reduce((text, [key, list]) => `${text}${key} = ${JSON.stringify(list)}\n`, setting);
  const theirs = reported(candidate, LIST, config);
  const ours = await ourAnswer(root, 'ruff.toml', async () => {
    const selected = [...(await selectedBy(root, 'ruff.toml', 'include')), ...(await selectedBy(root, 'ruff.toml', 'extend-include'))];
    return paths.filter((path) => selected.includes(path));
  });
  return { list: { config, files }, ours, theirs };
}

/** Compares a list with the files that it takes out of the command's output. */
async function compareSpared(candidate: Trial, key: string, command: string[]): Promise<Comparison> {
  const { random, root, paths } = candidate;
  const { files, setting } = ignoreFiles(candidate);
  const negatedAtTimes = (text: string): string => (random.chance(0.15) ? `!${text}` : text);
  const valueOf = (list: string[]): string =>
    key.endsWith('per-file-ignores')
      ? `{ ${[...new Set(list.map(negatedAtTimes))].map((text) => `${JSON.stringify(text)} = ["F401"]`).join(', ')} }`
      : JSON.stringify(list);
  const configOf = (list: string[]): string => `${setting}include = ["*"]\n${key} = ${valueOf(list)}\n`;
  const config = configOf(patterns(candidate));
  const before = reported(candidate, command, configOf([]));
  const after = reported(candidate, command, config);
  assert.ok(before !== 'rejected');
  // A list that takes whole folders counts all that is in them, ignored or not.
  const compared = command === LIST ? before : paths;
  const ours = await ourAnswer(root, 'ruff.toml', async () => {
    const selected = await selectedBy(root, 'ruff.toml', key);
    return compared.filter((path) => selected.includes(path));
  });
  return { list: { config, files }, ours, theirs: after === 'rejected' ? after : before.filter((path) => !after.includes(path)) };
}

describe('oracle: Ruff', () => {
  // Neither Debian nor npm has Ruff's command line, so CI cannot be asked to install it.
  before(function () {
    if (findProgram('ruff') && findProgram('git')) return;
    console.log('    Ruff or git is missing. Put both on PATH to run this suite.');
    this.skip();
  });

  function agreesOn(what: string, count: number, compare: (candidate: Trial) => Promise<Comparison>): void {
    it(`agrees on ${what} in ${count} seeded projects`, async function () {
      this.timeout(0);
      await compareLists(count, compare, plant, project);
    });
  }

  agreesOn('include, extend-include and ignore files', caseCount(40, 400), compareIncluded);
  const sparing: [string, string[]][] = [
    ['exclude', LIST],
    ['extend-exclude', LIST],
    ['lint.exclude', LINT],
    ['format.exclude', FORMAT],
    ['lint.per-file-ignores', LINT],
    ['lint.extend-per-file-ignores', LINT],
  ];
  for (const [key, command] of sparing) agreesOn(key, caseCount(20, 200), (candidate) => compareSpared(candidate, key, command));
});

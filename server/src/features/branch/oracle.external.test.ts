import assert from 'node:assert/strict';
import ts from 'typescript';
import {
  changeFiles,
  changesSince,
  committedRepository,
  distinctFiles,
  move,
} from '#test/support/branch.js';
import { nameOf } from '#shared/text/paths.js';
import { agrees } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import { blurs, randomPaths, randomPattern, type Random } from '#test/support/random.js';
import { git, removeTree, writeFiles } from '#test/support/tree.js';
import { parsed } from '#test/support/typescript-oracle.js';
import { shownPath } from './rows.js';

const FOLDERS = ['a', 'b', 'src', 'lib'];
const NAMES = ['a.ts', 'a.js', 'b.ts', 'b.d.ts', 'c.js', 'd.md', 'README.md', 'e.json'];
const WAYS = [(name: string) => name, ...blurs.stars, ...blurs.globstars];

/** By path, a config's text. `null` where there is none. */
type Configs = Record<string, string | null>;

interface Change {
  readonly before: Configs;
  readonly after: Configs;
  readonly moves: readonly { readonly from: string; readonly to: string }[];
  /** These are on disk, and in no commit. */
  readonly untracked: readonly string[];
  readonly deleted: readonly string[];
  readonly isCommitted: boolean;
}

interface Subject {
  /** The start of the name that a change gives the tool. */
  readonly tool: string;
  configs(random: Random, pattern: () => string): Configs;
  /** By path, what the real tool makes of each file. */
  fates(root: string, paths: readonly string[]): Promise<string[]> | string[];
}

const fields = (output: string) => output.split('\0').slice(0, -1);
const ignoredIn = (root: string) => fields(git(root, 'ls-files', '-zoi', '--exclude-standard'));

function lines(random: Random, line: () => string): string | null {
  return random.chance(0.25) ? null : `${random.many(1, 4, line).join('\n')}\n`;
}

function ignoreFile(random: Random, pattern: () => string): string | null {
  return lines(random, () => (random.chance(0.2) ? '!' : '') + pattern());
}

function randomChange(random: Random, paths: string[], { configs }: Subject): Change {
  const draw = () => configs(random, () => randomPattern(random, paths, WAYS));
  const [before, other] = [draw(), draw()];
  const after = Object.fromEntries(
    Object.keys(before).map((path) => [path, (random.chance(0.5) ? before : other)[path]]),
  );
  const some = (share: number) => paths.filter(() => random.chance(share));
  const moves = some(random.pick([0, 0.15])).map((from) => ({
    from,
    to: `${random.pick(FOLDERS)}/${random.pick(['', 'new/'])}${random.pick(NAMES)}`,
  }));
  return {
    before,
    after,
    moves,
    untracked: some(0.3),
    deleted: some(0.15),
    isCommitted: random.chance(0.5),
  };
}

async function compare(change: Change, paths: string[], subject: Subject) {
  const untracked = paths.filter((path) => change.untracked.includes(path));
  const tracked = paths.filter((path) => !untracked.includes(path));
  const configs = Object.entries(change.before).filter(([, text]) => text !== null);
  const root = committedRepository({ ...distinctFiles(tracked), ...Object.fromEntries(configs) });
  // Without an ignore file, all untracked files are new.
  if ('.gitignore' in change.before) writeFiles(root, distinctFiles(untracked));
  const before = await subject.fates(root, paths);
  const wereIgnored = ignoredIn(root);

  writeFiles(root, distinctFiles(untracked));
  const now = [...paths];
  for (const { from, to } of change.moves) {
    if (!tracked.includes(from) || !now.includes(from) || [...paths, ...now].includes(to)) continue;
    move(root, from, to);
    now[now.indexOf(from)] = to;
  }
  // An untracked file with the name of a deleted one is taken for that one, moved and edited.
  const deleted = change.deleted.filter(
    (path) => now.includes(path) && !untracked.some((other) => nameOf(other) === nameOf(path)),
  );
  changeFiles(root, {
    ...change.after,
    ...Object.fromEntries(deleted.map((path) => [path, null])),
  });
  const added = Object.keys(change.after).filter((path) => change.after[path] !== null);
  git(root, 'add', '-f', '--', ...added, ...now.filter((path) => !paths.includes(path)));
  git(root, 'add', '-u');
  if (change.isCommitted) {
    git(root, 'checkout', '-qb', 'topic');
    git(root, 'commit', '-qm', 'Change', '--allow-empty');
  }
  const after = await subject.fates(root, now);
  const ignored = [...wereIgnored, ...ignoredIn(root)];
  // An untracked file that git ignores on neither side is new.
  const isCompared = (path: string) =>
    !deleted.includes(path) && (!untracked.includes(path) || ignored.includes(path));
  const theirs = now.flatMap((path, at) =>
    before[at] !== after[at] && isCompared(path) ? `${path}: ${before[at]} → ${after[at]}` : [],
  );

  const result = await changesSince(root);
  assert.deepEqual(result.unknowns, []);
  const ours = result.changes
    .filter(({ tool }) => tool.startsWith(subject.tool))
    .map((one) => ({ ...one, path: shownPath(one, result.root) }))
    .filter(({ path }) => now.includes(path))
    .map(({ path, before, after }) => `${path}: ${before} → ${after}`);
  removeTree(root);
  return { ours: ours.sort(), theirs: theirs.sort() };
}

function agreesOnChanges(what: string, subject: Subject): void {
  agrees(`with ${what} on both sides of a change`, {
    quick: 25,
    full: 300,
    maxDeclined: 0,
    minScore: 0.25,
    paths: (random) => randomPaths(random, 24, FOLDERS, NAMES),
    generate: (random, paths) => randomChange(random, paths, subject),
    compare: (change, { paths }) => compare(change, paths, subject),
  });
}

const membership = (paths: readonly string[], members: readonly string[]) =>
  paths.map((path) => (members.includes(path) ? 'included' : 'left out'));

describe('oracle: what a branch changes', () => {
  const tools = needsTools('packaging');

  agreesOnChanges('git’s ignored files', {
    tool: 'git',
    configs: (random, pattern) => ({
      '.gitignore': ignoreFile(random, pattern),
      'src/.gitignore': ignoreFile(random, pattern),
    }),
    fates(root, paths) {
      const ignored = ignoredIn(root);
      return paths.map((path) => (ignored.includes(path) ? 'ignored' : 'not ignored'));
    },
  });

  agreesOnChanges('git’s attributes', {
    tool: 'git',
    configs(random, pattern) {
      const line = () =>
        `${pattern()} ${random.pick(['text', '-text', '!text', 'eol=lf', 'binary'])}`;
      return { '.gitattributes': lines(random, line), 'src/.gitattributes': lines(random, line) };
    },
    fates: (root, paths) => {
      const found = fields(git(root, 'check-attr', '-az', '--', ...paths));
      const settingsOf = (path: string) =>
        found.flatMap((one, at) =>
          at % 3 === 0 && one === path ? `${found[at + 1]}: ${found[at + 2]}` : [],
        );
      return paths.map((path) => settingsOf(path).sort().join(', ') || 'nothing set');
    },
  });

  agreesOnChanges('npm’s package', {
    tool: 'npm package',
    configs: (random, pattern) => ({
      'package.json': JSON.stringify({
        name: 'sample',
        version: '1.0.0',
        packageManager: 'npm@11.0.0',
        files: random.chance(0.5) ? random.many(1, 4, pattern) : undefined,
      }),
      '.npmignore': ignoreFile(random, pattern),
      '.gitignore': ignoreFile(random, pattern),
      'src/.npmignore': ignoreFile(random, pattern),
    }),
    async fates(path, paths) {
      const tree = await new (tools.require('@npmcli/arborist'))({ path }).loadActual();
      return membership(paths, await tools.require('packlist10')(tree, { path }));
    },
  });

  agreesOnChanges('tsc’s inputs', {
    tool: 'TypeScript inputs (tsconfig.json)',
    configs(random, pattern) {
      const settings = () => ({
        include: random.chance(0.6) ? random.many(1, 4, pattern) : undefined,
        exclude: random.chance(0.4) ? random.many(1, 2, pattern) : undefined,
        compilerOptions: random.chance(0.3) ? { allowJs: true } : undefined,
      });
      return {
        'tsconfig.json': JSON.stringify({ extends: './base.json', ...settings() }),
        'base.json': JSON.stringify(settings()),
      };
    },
    fates: (root, paths) => membership(paths, parsed(ts, root, 'tsconfig.json').files),
  });
});

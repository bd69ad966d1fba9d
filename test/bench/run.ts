// npm run bench -- [--tree DIR] [--rules FILE] [--large COUNT]. docs/performance.md describes each
// measure.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { install } from '../../scripts/install.js';
import { projectRoot } from '../../scripts/run.js';
import { executable } from '../support/cli.js';
import { git, makeRepository, removeTree, removeTrees } from '../support/tree.js';
import { indexing, typingTimes, wideFolder } from './editing.js';
import { generateOwners, generateRules, generateTree } from './generate.js';
import { matchingRaces } from './matching.js';
import { ms, percentile, race, report, times } from './measure.js';
import { longestWaits } from './stalls.js';
import '../support/hooks.js';

const { values } = parseArgs({
  options: {
    tree: { type: 'string' },
    rules: { type: 'string' },
    large: { type: 'string', default: '1000000' },
  },
});
const PATTERNS = ['**/*.c', '**/net/**/*.h', '**/[a-m]*_*?.h', '*/*/*.json'];
const TYPED = ['*.json', '**/net/*.[ch]', 'Makefile', '/drivers/*/core*', '[Tt]est*_?.c'];
process.on('exit', removeTrees);
install(join(projectRoot, 'test/tools/bench'));

const rules = (values.rules ? readFileSync(values.rules, 'utf8') : generateRules(234)).replace(
  /\n*$/,
  '\n',
);
const root = values.tree ? resolve(values.tree) : makeRepository({ '.gitignore': rules });
if (!values.tree) generateTree(root, 80_000);
if (!existsSync(join(root, '.git')))
  throw new Error(`${root} is no repository. Run git init there first.`);

// The rules reach git and our command line as the user's global ignore file, so that the tree is
// left as it is.
const rulesFile = join(makeRepository({ rules }), 'rules');
const env = {
  ...process.env,
  GIT_CONFIG_COUNT: '1',
  GIT_CONFIG_KEY_0: 'core.excludesFile',
  GIT_CONFIG_VALUE_0: rulesFile,
};
const output = (program: string, ...args: string[]) =>
  spawnSync(program, args, { cwd: root, env, maxBuffer: Infinity, encoding: 'utf8' });
const commands = {
  git: () => output('git', 'ls-files', '-oiz', '--exclude-standard'),
  ls: () => output(process.execPath, executable, 'ls', 'git-ignored', '-z'),
  check: () => assert.ok(output(process.execPath, executable, 'check').status! < 2),
};
assert.equal(commands.ls().stdout, commands.git().stdout, 'ls git-ignored differs from git');
const cold = await race(9, commands);
const { paths, list, single } = await matchingRaces(root, rules, PATTERNS);

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${execFileSync('git', ['--version']).toString().trim()}`,
);
console.log(
  `${paths.length} files, ${rules.split('\n').filter((line) => /^[^#\s]/.test(line)).length} rules. git takes ${ms(cold.git)}.\n\n| Measure | Figure | Target | |\n|---|---|---|---|`,
);

const countByGit = (pattern: string) =>
  git(root, 'ls-files', '-coiz', `--exclude=${pattern}`).split('\0').length - 1;
const edits = await typingTimes(root, '.gitignore', rules, TYPED, '', (pattern, count) =>
  assert.equal(count, countByGit(pattern), pattern),
);
const [median, p95] = [percentile(edits, 0.5), percentile(edits, 0.95)];
report(
  'Edit, median',
  `${ms(median)}, ${times(median / cold.git)} git`,
  '0.1× git',
  median <= 0.1 * cold.git,
);
report(
  'Edit, 95th percentile',
  `${ms(p95)}, ${times(p95 / cold.git)} git`,
  '0.2× git',
  p95 <= 0.2 * cold.git,
);
report(
  'A new rule list',
  `${ms(list.ours)}, ${times(list.fastIgnore / list.ours)} as fast as fast-ignore`,
  '3×',
  list.fastIgnore >= 3 * list.ours,
);
report(
  'A new rule list',
  `${times(list.ignore / list.ours)} as fast as ignore`,
  '15×',
  list.ignore >= 15 * list.ours,
);
for (const { pattern, ours, picomatch, zeptomatch } of single) {
  report(
    `One pattern, \`${pattern}\``,
    `${ms(ours)}, ${times(picomatch / ours)} as fast as picomatch, ${times(zeptomatch / ours)} as zeptomatch`,
    'faster than both',
    ours < Math.min(picomatch, zeptomatch),
  );
}
report(
  'Cold `ls git-ignored`',
  `${ms(cold.ls)}, ${times(cold.ls / cold.git)} git`,
  '1.5× git',
  cold.ls <= 1.5 * cold.git,
);
report(
  'Cold `check`',
  `${ms(cold.check)}, ${times(cold.check / cold.git)} git`,
  '4× git',
  cold.check <= 4 * cold.git,
);

const unignored = git(root, 'ls-files', '-coz', '--exclude-standard').split('\0').slice(0, -1);
const owners = generateOwners(unignored, 5000);
const checkOwned = (pattern: string, count: number) =>
  assert.equal(count, unignored.filter((path) => path.endsWith(pattern.slice(1))).length, pattern);
const ownerEdit = percentile(
  await typingTimes(
    root,
    'CODEOWNERS',
    owners,
    ['*.json', '*.yaml', '*_core.c', '*.png'],
    ' @org/new',
    checkOwned,
  ),
  0.5,
);
report(
  `Edit among ${owners.split('\n').length - 1} CODEOWNERS rules`,
  `${ms(ownerEdit)}, ${times(ownerEdit / median)} the edit above`,
  '5×',
  ownerEdit <= 5 * median,
);

const count = Number(values.large);
if (count > 0) {
  for await (const { input, wait } of longestWaits())
    report(`Longest wait behind ${input}`, ms(wait), '100 ms', wait <= 100);

  const wide = makeRepository(Array.from({ length: 50_000 }, (_, index) => `f${index * 7919}.js`));
  const page = await wideFolder(wide, 50_000);
  report('First page of 50,000 matches in one folder', ms(page), '100 ms', page <= 100);
  const results = [];
  for (const files of [count / 10, count]) {
    const tree = makeRepository();
    generateTree(tree, files);
    results.push(await indexing(tree, rules, files));
    removeTree(tree);
  }
  const [small, large] = results;
  report(
    `Index ${count} files`,
    `${ms(large.time)}, ${times(large.time / small.time)} the time for a tenth`,
    '10×',
    large.time <= 10 * small.time,
  );
  report(
    'Peak resident memory',
    `${Math.round(large.megabytes)} MB`,
    '250 MB',
    large.megabytes <= 250,
  );
  report('Longest wait behind indexing', ms(large.longestWait), '50 ms', large.longestWait <= 50);
  report(`First page of ${count} matches`, ms(large.firstPage), '100 ms', large.firstPage <= 100);
  report('Idle', `${large.idleTicks * 10} ms of CPU in 5 s`, 'none', large.idleTicks === 0);
}

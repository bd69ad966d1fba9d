// npm run bench -- [--tree DIR] [--rules FILE] [--monorepo DIR] [--large COUNT].
// docs/performance.md describes each measure.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { install } from '../../scripts/install.js';
import { projectRoot } from '../../scripts/run.js';
import { executable } from '../support/cli.js';
import { git, makeRepository, removeTree, removeTrees } from '../support/tree.js';
import { check, output, reportMonorepo, reportOverheads } from './commands.js';
import { indexing, typingTimes, wideFolder } from './editing.js';
import { generateOwners, generateRules, generateTree } from './generate.js';
import { reportGrowth } from './growth.js';
import { matchingRaces } from './matching.js';
import { ms, race, report, times } from './measure.js';
import { longestWaits } from './stalls.js';
import '../support/hooks.js';

const { values } = parseArgs({
  options: {
    tree: { type: 'string' },
    rules: { type: 'string' },
    monorepo: { type: 'string' },
    large: { type: 'string', default: '1000000' },
  },
});
const PATTERNS = ['**/*.c', '**/net/**/*.h', '**/[a-m]*_*?.h', '*/*/*.json'];
const IGNORE_LINES = `*.json **/net/*.[ch] Makefile /drivers/*/core* [Tt]est*_?.c *.rst Kconfig*
  /arch/x86/ *.dts tools/**/*.py *.S /fs/ext4/*.c *_test.c include/ *.yaml /Documentation/*.txt`;
const OWNED_ENDINGS = 'json yaml png rst py sh dts dtsi txt S svg pl tc conf cocci awk';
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

const commands = {
  git: () => output(root, 'git', 'ls-files', '-oiz', '--exclude-standard'),
  walk: () => output(root, process.execPath, join(projectRoot, 'test/bench/bare-walk.js')),
  ls: () => output(root, process.execPath, executable, 'ls', 'git-ignored', '-z'),
  check: () => check(root),
};
assert.equal(commands.ls().stdout, commands.git().stdout, 'ls git-ignored differs from git');
const cold = await race(9, commands);
const besideGit = (time: number) => `${ms(time)}, ${times(time / cold.git)} git`;
const { paths, list, single } = await matchingRaces(root, rules, PATTERNS);

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${execFileSync('git', ['--version']).toString().trim()}`,
);
console.log(
  `${paths.length} files, ${rules.split('\n').filter((line) => /^[^#\s]/.test(line)).length} rules. git takes ${ms(cold.git)}.\n\n| Measure | Figure |\n|---|---|`,
);
report('A bare Node process that lists the tree', besideGit(cold.walk));
report('Cold `ls git-ignored`', besideGit(cold.ls));
report('Cold `check`', besideGit(cold.check));

if (values.monorepo) await reportMonorepo(resolve(values.monorepo));
await reportOverheads();

const countByGit = (pattern: string) =>
  git(root, 'ls-files', '-coiz', `--exclude=${pattern}`).split('\0').length - 1;
const edit = await typingTimes(
  root,
  '.gitignore',
  rules,
  IGNORE_LINES.split(/\s+/),
  '',
  (pattern, count) => assert.equal(count, countByGit(pattern), pattern),
);
report('An edit, until the counts are right', besideGit(edit.counts));
report('The same, until the findings are right', besideGit(edit.findings));

const unignored = git(root, 'ls-files', '-coz', '--exclude-standard').split('\0').slice(0, -1);
const ownerEdit = await typingTimes(
  root,
  'CODEOWNERS',
  generateOwners(unignored, 5000),
  OWNED_ENDINGS.split(' ').map((ending) => `*.${ending}`),
  ' @org/new',
  (pattern, count) => {
    const owned = unignored.filter((path) => path.endsWith(pattern.slice(1)));
    assert.equal(count, owned.length, pattern);
  },
);
report(
  'An edit among 5,000 CODEOWNERS rules, until the counts are right',
  `${ms(ownerEdit.counts)}, ${times(ownerEdit.counts / edit.counts)} the edit above`,
);

report(
  'A new rule list',
  `${ms(list.ours)}, ${times(list.fastIgnore / list.ours)} as fast as fast-ignore, ${times(list.ignore / list.ours)} as ignore`,
);
for (const { pattern, ours, picomatch, zeptomatch } of single) {
  report(
    `One pattern, \`${pattern}\``,
    `${ms(ours)}, ${times(picomatch / ours)} as fast as picomatch, ${times(zeptomatch / ours)} as zeptomatch`,
  );
}

const count = Number(values.large);
if (count > 0) {
  await reportGrowth();
  for await (const { input, wait } of longestWaits())
    report(`Longest wait behind ${input}`, ms(wait));

  const wide = makeRepository(Array.from({ length: 50_000 }, (_, index) => `f${index * 7919}.js`));
  report('First page of 50,000 matches in one folder', ms(await wideFolder(wide, 50_000)));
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
  );
  report('Peak resident memory', `${Math.round(large.megabytes)} MB`);
  report('Longest wait behind indexing', ms(large.longestWait));
  report(`First page of ${count} matches`, ms(large.firstPage));
  report('Idle', `${large.idleTicks * 10} ms of CPU in 5 s`);
}

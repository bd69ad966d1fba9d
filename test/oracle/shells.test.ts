import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { viewOf } from '../support/engine.js';
import { caseCount, needsProgram } from '../support/programs.js';
import { atCharacter, blurs, Random, randomPaths, randomPattern, type Blur } from '../support/random.js';
import { ourStrings, ourWords, realStrings, realWords, type Setup } from '../support/shells.js';
import { emptyFiles, makeTree } from '../support/tree.js';
import { knownDifference } from './shell-differences.js';

const FOLDERS = ['a', 'b', 'src', 'Lib', '.hid', 'a.d'];
const NAMES = [
  'f',
  'ab',
  'a.js',
  'b.js',
  'A.JS',
  'x.txt',
  '.env',
  '.a.js',
  'f1',
  'f2',
  'f10',
  'é.js',
  '[k].js',
  'a-b',
  '!x',
  'x]',
  'a,b',
  'z^',
];
const PER_TREE = 100;

const oddBrackets: Blur[] = [
  atCharacter((c, random) =>
    random.pick([
      `[!]${c}]`,
      `[--${c}]`,
      `[${c}-]`,
      `[-${c}]`,
      `[[${c}]`,
      `[\\${c}]`,
      `[*?${c}]`,
      '[.-0]',
      `[3-5-${c}]`,
      `[[.${c}.]]`,
      `[[=${c}=]z]`,
      `[z-a${c}]`,
      '[[:lower:][:upper:]]',
      '[.]',
    ]),
  ),
];
const steps: Blur[] = [(name) => `./${name}`, (name) => `a/../${name}`, (name) => `${name}/`, () => '.*', () => '.?*', () => 'link'];
const common = [
  ...blurs.stars,
  ...blurs.stars,
  ...blurs.brackets,
  ...blurs.brackets,
  ...blurs.classes,
  ...blurs.escapes,
  ...blurs.malformed.slice(0, 1),
  ...oddBrackets,
  ...blurs.letterCase,
];
const paths = [...steps, ...blurs.globstars, ...blurs.braces, ...blurs.braces, (name) => `${name}{1..2}`, (name) => `{*,${name}}`];
const zshOnly: Blur[] = [(name) => `(${name}|b*)`, atCharacter((c) => `(${c}|)`), () => 'f<1-5>', () => 'f<2->', () => '*<->'];

const dialects = [
  { dialect: 'posix', program: 'gcc', options: [], own: [] },
  { dialect: 'sh', program: 'dash', options: [], own: [] },
  {
    dialect: 'bash',
    program: 'bash',
    options: ['extglob', 'extglob', 'globstar', 'globstar', 'dotglob', 'nocaseglob', 'nullglob', 'failglob'],
    own: [],
  },
  { dialect: 'yash', program: 'yash', options: ['nullglob', 'dotglob', 'nocaseglob'], own: [] },
  { dialect: 'zsh', program: 'zsh', options: ['null_glob', 'no_nomatch', 'csh_null_glob', 'glob_dots', 'no_case_glob'], own: zshOnly },
  { dialect: 'tcsh', program: 'tcsh', options: ['nonomatch', 'globdot'], own: [] },
];

/** Compares, and fails on any difference that docs/shells.md does not list. */
function tally(total: number) {
  const unknown: string[] = [];
  const known: Record<string, number> = {};
  let agreed = 0;
  let matched = 0;
  return {
    add(pattern: string, setup: Setup, ours, theirs) {
      if (Array.isArray(theirs) && theirs.some((word) => !/[*?{]|\[[^k]/.test(word))) matched++;
      if (isDeepStrictEqual(ours, theirs)) return void agreed++;
      const reason = knownDifference(pattern, setup, ours, theirs);
      if (reason) known[reason] = (known[reason] ?? 0) + 1;
      else unknown.push(`${pattern}  [${setup.options}]  ours: ${ours}  real: ${theirs}`);
    },
    finish() {
      if (process.env.ORACLE === 'full') console.log(`      ${agreed} of ${total} agree. Known differences:`, known);
      assert.equal(
        unknown.length,
        0,
        `${unknown.length} differ:\n${[...new Map(unknown.map((line) => [line.split(' ')[0], line])).values()]
          .sort((a, b) => a.indexOf('  ') - b.indexOf('  '))
          .slice(0, 25)
          .map((line) => line.slice(0, 200))
          .join('\n')}`,
      );
      assert.ok(agreed > total * 0.9 && matched > total / 5, `${agreed} agree, and ${matched} match something`);
    },
  };
}

for (const { dialect, program, options, own } of dialects) {
  describe(`oracle: ${dialect}`, function () {
    this.timeout(0);
    needsProgram(program);
    const trees = caseCount(3, 30);
    const setupFor = (random: Random): Setup => ({ dialect, options: [...new Set(options.filter(() => random.chance(0.3)))] });
    const waysFor = (setup: Setup) => [
      ...common,
      ...own,
      ...(setup.options!.includes('extglob') ? [...blurs.extglobs, ...blurs.extglobs, ...blurs.extglobs] : []),
    ];

    it(`gives the same words in the same order for ${trees * PER_TREE} seeded patterns`, () => {
      const result = tally(trees * PER_TREE);
      for (let seed = 0; seed < trees; seed++) {
        const random = new Random(seed);
        const files = [...randomPaths(random, 40, FOLDERS, NAMES), 'a/f', 'src/a/f'];
        const root = makeTree({ ...emptyFiles(files), link: { link: 'src' }, 'a/link': { link: '../src/a' }, broken: { link: 'nowhere' } });
        const setup = setupFor(random);
        const lead = () => (dialect === 'tcsh' && random.chance(0.1) ? '^' : '');
        // `.*` can find `..`, which would lead to other tests' folders.
        const patterns = random
          .many(PER_TREE, PER_TREE, () => lead() + randomPattern(random, files, [...waysFor(setup), ...paths]))
          .map((pattern) => pattern.replace(/(^|\/)(\\?\.[^/]*[*?\]})])\/.*/, '$1$2'));
        const real = realWords(root, patterns, setup);
        const view = viewOf(root);
        patterns.forEach((pattern, at) => result.add(pattern, setup, ourWords(root, pattern, setup, view), real[at]));
      }
      result.finish();
    });

    if (dialect === 'tcsh') return;
    it(`matches the same plain strings for ${trees * PER_TREE} seeded patterns`, () => {
      const result = tally(trees * PER_TREE);
      for (let seed = 0; seed < trees; seed++) {
        const random = new Random(seed);
        const strings = randomPaths(random, 12, FOLDERS, NAMES);
        const setup = { dialect, options: options.includes('extglob') ? ['extglob'] : [] };
        const patterns = random.many(
          PER_TREE,
          PER_TREE,
          () => random.pick(['', '*']) + randomPattern(random, strings, waysFor(setup)) + random.pick(['', '*']),
        );
        const real = realStrings(patterns, strings, setup);
        patterns.forEach((pattern, at) =>
          result.add(pattern, setup, ourStrings(pattern, strings, setup), real[at] === 'fails' ? [] : real[at]),
        );
      }
      result.finish();
    });
  });
}

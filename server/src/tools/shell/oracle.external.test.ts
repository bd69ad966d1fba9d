import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { viewOf } from '#test/support/engine.js';
import { agrees } from '#test/support/oracle.js';
import { needsProgram } from '#test/support/programs.js';
import {
  atCharacter,
  blurs,
  randomPaths,
  randomPattern,
  type Blur,
  type Random,
} from '#test/support/random.js';
import { knownDifference } from '#test/support/shell-differences.js';
import {
  DEEP_FOLDER,
  isOneWord,
  ourStrings,
  ourWords,
  realStrings,
  realWords,
  staysInTree,
  type Answer,
  type Setup,
} from '#test/support/shells.js';
import { emptyFiles, makeTree, writeFiles } from '#test/support/tree.js';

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
/** A shell answers all the patterns of a case in one run. */
const PER_CASE = 100;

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
const steps: Blur[] = [
  (name) => `./${name}`,
  (name) => `a/../${name}`,
  (name) => `${name}/`,
  () => '.*',
  () => '.?*',
  () => 'link',
];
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
const paths = [
  ...steps,
  ...blurs.globstars,
  ...blurs.braces,
  ...blurs.braces,
  (name) => `${name}{1..2}`,
  (name) => `{*,${name}}`,
];
const zshOnly: Blur[] = [
  (name) => `(${name}|b*)`,
  atCharacter((c) => `(${c}|)`),
  () => 'f<1-5>',
  () => 'f<2->',
  () => '*<->',
];

const dialects = [
  { dialect: 'posix', program: 'gcc', options: [], own: [] },
  { dialect: 'sh', program: 'dash', options: [], own: [] },
  {
    dialect: 'bash',
    program: 'bash',
    options: [
      'extglob',
      'extglob',
      'globstar',
      'globstar',
      'dotglob',
      'nocaseglob',
      'nullglob',
      'failglob',
    ],
    own: [],
  },
  { dialect: 'yash', program: 'yash', options: ['nullglob', 'dotglob', 'nocaseglob'], own: [] },
  {
    dialect: 'zsh',
    program: 'zsh',
    options: ['null_glob', 'no_nomatch', 'csh_null_glob', 'glob_dots', 'no_case_glob'],
    own: zshOnly,
  },
  { dialect: 'tcsh', program: 'tcsh', options: ['nonomatch', 'globdot'], own: [] },
];

/**
 * Both sides' words for each pattern, without the differences that docs/shells.md lists. Those are
 * counted in `known`.
 */
function answersOf(
  patterns: string[],
  setup: Setup,
  ours: Answer[],
  theirs: Answer[],
  known: Record<string, number>,
) {
  const answers = { ours: [], theirs: [] };
  patterns.forEach((pattern, at) => {
    const reason = isDeepStrictEqual(ours[at], theirs[at])
      ? undefined
      : knownDifference(pattern, setup, ours[at], theirs[at]);
    if (reason) {
      known[reason] = (known[reason] ?? 0) + 1;
      return;
    }
    answers.ours.push(ours[at]);
    answers.theirs.push(theirs[at]);
  });
  return answers;
}

function assertMostAgree(answers: Answer[][], known: Record<string, number>) {
  const total = answers.length * PER_CASE;
  const agreed = answers.flat();
  const matched = agreed.filter(
    (words) => Array.isArray(words) && words.some((word) => !/[*?{]|\[[^k]/.test(word)),
  );
  if (process.env.ORACLE === 'full')
    console.log(`      ${agreed.length} of ${total} agree. Known differences:`, known);
  assert.ok(
    agreed.length > total * 0.9 && matched.length > total / 5,
    `${agreed.length} agree, and ${matched.length} match something`,
  );
}

const sizes = { quick: 3, full: 30, casesPerTree: 1, maxDeclined: 0 };

for (const { dialect, program, options, own } of dialects) {
  describe(`oracle: ${dialect}`, () => {
    needsProgram(program);
    const waysFor = (chosen: string[]) => [
      ...common,
      ...own,
      ...(chosen.includes('extglob')
        ? [...blurs.extglobs, ...blurs.extglobs, ...blurs.extglobs]
        : []),
    ];

    function randomWord(random: Random, files: string[], chosen: string[]): string {
      const lead = dialect === 'tcsh' && random.chance(0.1) ? '^' : '';
      const pattern = lead + randomPattern(random, files, [...waysFor(chosen), ...paths]);
      // `.*` can find `..`, and what lies above the files is of no interest.
      const word = pattern.replace(/(^|\/)(\\?\.[^/]*[*?\]})])\/.*/, '$1$2');
      return staysInTree(word) ? word : randomWord(random, files, chosen);
    }

    const knownInWords = {};
    agrees(
      `on the words of ${PER_CASE} patterns, and their order,`,
      {
        ...sizes,
        paths: (random) => [...randomPaths(random, 40, FOLDERS, NAMES), 'a/f', 'src/a/f'],
        build(files) {
          const root = makeTree();
          const links = {
            link: { link: 'src' },
            'a/link': { link: '../src/a' },
            broken: { link: 'nowhere' },
          };
          writeFiles(resolve(root, DEEP_FOLDER), { ...emptyFiles(files), ...links });
          return root;
        },
        generate(random, files) {
          const chosen = [...new Set(options.filter(() => random.chance(0.3)))];
          return {
            chosen,
            patterns: random.many(PER_CASE, PER_CASE, () => randomWord(random, files, chosen)),
          };
        },
        compare({ chosen, patterns }, { root }) {
          const setup = { dialect, options: chosen };
          if (!chosen.every((option) => options.includes(option))) return undefined;
          if (!patterns.every((pattern) => isOneWord(pattern, setup) && staysInTree(pattern)))
            return undefined;
          const folder = resolve(root, DEEP_FOLDER);
          const view = viewOf(folder);
          const ours = patterns.map((pattern) => ourWords(folder, pattern, setup, view));
          return answersOf(patterns, setup, ours, realWords(folder, patterns, setup), knownInWords);
        },
      },
      (answers) => assertMostAgree(answers, knownInWords),
    );

    if (dialect === 'tcsh') return;
    const setup = { dialect, options: options.includes('extglob') ? ['extglob'] : [] };
    const knownInStrings = {};
    agrees(
      `on the plain strings that ${PER_CASE} patterns match`,
      {
        ...sizes,
        paths: (random) => randomPaths(random, 12, FOLDERS, NAMES),
        build: () => makeTree(),
        generate: (random, strings) =>
          random.many(
            PER_CASE,
            PER_CASE,
            () =>
              random.pick(['', '*']) +
              randomPattern(random, strings, waysFor(setup.options)) +
              random.pick(['', '*']),
          ),
        compare(patterns, { paths: strings }) {
          if (!patterns.every((pattern) => isOneWord(pattern, setup))) return undefined;
          const ours = patterns.map((pattern) => ourStrings(pattern, strings, setup));
          const theirs = realStrings(patterns, strings, setup).map((answer) =>
            answer === 'fails' ? [] : answer,
          );
          return answersOf(patterns, setup, ours, theirs, knownInStrings);
        },
      },
      (answers) => assertMostAgree(answers, knownInStrings),
    );
  });
}

// The cases of the glob libraries' oracles: a list in a `.glob` file, at the top of a tree.
import { selectedBy } from './engine.js';
import { leavesTree, sorted } from './oracle-paths.js';
import { ourAnswer, type Oracle, type Place } from './oracle.js';
import {
  ALL_WAYS,
  FILE_NAMES,
  FOLDER_NAMES,
  randomPaths,
  randomPattern,
  type Random,
} from './random.js';
import { writeFiles } from './tree.js';

const NAME = 'list.glob';

export function randomGlob(random: Random, paths: string[]): string {
  if (random.chance(0.1)) return random.pick(['**', '**/*', '**/*.js', '*/*', 'src/**', 'a']);
  return (
    random.pick(['', '', '', '', '', './', '**/', '**/']) +
    randomPattern(random, paths, ALL_WAYS) +
    random.pick(['', '', '', '', '', '', '/', '/*', '/**', '/**/*.js'])
  );
}

export function randomGlobs(random: Random, paths: string[]): string[] {
  const marked = (marks: string[]) => random.pick(marks) + randomGlob(random, paths);
  return [
    marked(['', '', '', '', '', '', '', '', '', '!']),
    ...random.many(0, 3, () => marked(['', '', '', '', '', '', '!', '!', '!', '!', '!', '!!'])),
  ];
}

/** Whether the pattern, or a word of its braces, could have a real walk leave the tree. */
export function mayLeaveTree(pattern: string, depth = 0): boolean {
  const body = pattern.replace(/^!+/, '');
  return leavesTree(body, depth) || /^(?:\.\/)?(?:\\\/|\{[^/]*[{,]\}+\/|\{,)/.test(body);
}

/**
 * `real` gets every file of the tree as `paths`, for a library that does not walk. It returns
 * `undefined` for a documented difference.
 */
export function libraryOracle(
  dialect: string,
  real: (patterns: string[], place: Place) => string[] | undefined,
): Oracle<string[]> {
  return {
    quick: 150,
    full: 1000,
    casesPerTree: 25,
    maxDeclined: 1 / 4,
    minScore: 1 / 2,
    paths: (random) => randomPaths(random, 60, [...FOLDER_NAMES, '(g)'], FILE_NAMES),
    generate: randomGlobs,
    async compare(patterns, { root, paths }) {
      // A `.glob` file cannot hold a comment, a blank or a final space as a pattern.
      if (patterns.some((text) => /^#|^$| $/.test(text) || mayLeaveTree(text))) return undefined;
      writeFiles(root, { [NAME]: [`# dialect: ${dialect}`, ...patterns, ''].join('\n') });
      const ours = await ourAnswer(root, NAME, async () => sorted(await selectedBy(root, NAME)));
      const theirs = ours && real(patterns, { root, paths: [...paths, NAME] });
      return theirs && { ours, theirs: sorted(theirs) };
    },
  };
}

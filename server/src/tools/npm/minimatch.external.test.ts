import { minimatch10, minimatch11 } from '#shared/dialects/minimatch.js';
import { assertManyMatch, ourMatches, type Matches } from '#test/support/lone-patterns.js';
import { agrees } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import { blurs, randomPaths, randomPattern, type Random } from '#test/support/random.js';
import { makeTree } from '#test/support/tree.js';

const ways = [
  ...Object.values(blurs).flat(),
  (name) => `!(${name[0]})*`,
  (name) => `!(*${name.at(-1)}).*`,
  (name) => `*\\${name.slice(-3)}`,
  (name) => `z/../${name}`,
  (name) => `${name}/`,
];

/** Each is listed in the docs. */
const KNOWN_DIFFERENCES = {
  'two `!(…)` in one name': /!\([^/]*!\(/,
  'a folder name that is an empty brace alternative': /\/\{[^/]*,\}\//,
};

function isKnownToDiffer(text: string): boolean {
  return Object.values(KNOWN_DIFFERENCES).some((syntax) => syntax.test(text));
}

function generate(random: Random, paths: string[]): string {
  const text = randomPattern(random, paths, ways);
  return isKnownToDiffer(text) ? generate(random, paths) : text;
}

describe('oracle: minimatch', () => {
  const tools = needsTools('packaging');

  function realMatches(version: number, text: string, paths: string[]): Matches {
    const { Minimatch } = tools.require(`minimatch${version}`);
    try {
      const real = new Minimatch(text, { dot: true, nonegate: true, nocomment: true });
      return paths.filter((path) => real.match(path));
    } catch {
      return 'rejected';
    }
  }

  for (const [version, dialect] of [
    [10, minimatch10],
    [11, minimatch11],
  ] as const) {
    agrees(
      `with version ${version}`,
      {
        quick: 2000,
        full: 40_000,
        casesPerTree: 1,
        maxDeclined: 0.009,
        minDistinct: 1 / 20,
        paths: (random) => randomPaths(random, 25),
        build: () => makeTree(),
        generate,
        compare(text, { paths }) {
          const ours = isKnownToDiffer(text) ? undefined : ourMatches(text, dialect, paths);
          return ours && { ours, theirs: realMatches(version, text, paths) };
        },
      },
      assertManyMatch,
    );
  }
});

import { spawnSync } from 'node:child_process';
import { selectedBy } from '#test/support/engine.js';
import { sorted } from '#test/support/oracle-paths.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsTools } from '#test/support/programs.js';
import {
  blurs,
  FOLDER_NAMES,
  randomPaths,
  randomPattern,
  type Random,
} from '#test/support/random.js';
import { writeFiles } from '#test/support/tree.js';

const usual = [
  ...blurs.stars.slice(0, 4),
  ...blurs.globstars,
  ...blurs.braces,
  ...blurs.letterCase,
];
const odd = Object.values(blurs).flat();
const NAMES = ['a.js', 'b.js', 'A.js', 'c.min.js', '.a.js', 'é.js', '!x.js', 'x y.js', 'a,b.js'];

function randomConfig(random: Random, paths: string[]): object {
  const entry = () =>
    random.pick(['', '', '!', '!', '!!']) +
    random.pick(['', '', '', '', '**/', './', '/']) +
    randomPattern(random, paths, random.chance(0.1) ? odd : usual) +
    random.pick(['', '', '', '', '', '/']);
  const includes = () => [...(random.chance(0.6) ? ['**'] : []), ...random.many(1, 4, entry)];

  return random.pick<() => object>([
    () => ({ files: { includes: includes() } }),
    () => ({
      files: random.chance(0.5) ? { includes: includes() } : {},
      linter: { includes: includes() },
    }),
    () => ({
      linter: { enabled: false },
      overrides: [{ includes: includes(), linter: { enabled: true } }],
    }),
  ])();
}

/** The list that has the last word on what is linted. */
function titleIn(config: object): string {
  if ('overrides' in config) return 'overrides.0.includes';
  return 'linter' in config ? 'linter.includes' : 'files.includes';
}

/** Biome checks its own configuration whatever that says. */
const sources = (files: string[]) => sorted(files.filter((path) => path !== 'biome.json'));

describe('oracle: biome.json', () => {
  const tools = needsTools('config');

  function linted(root: string) {
    const program = tools.require.resolve(
      `@biomejs/cli-${process.platform}-${process.arch}/biome${process.platform === 'win32' ? '.exe' : ''}`,
    );
    const { stdout, stderr } = spawnSync(program, ['lint', '--verbose', '--colors=off'], {
      cwd: root,
      encoding: 'utf8',
    });
    const processed = /Files processed:([^]*?)(?:Files fixed|$)/.exec(stdout + stderr)?.[1];

    if (/deserialize/.test(stderr)) return 'rejected';
    return sources(Array.from(processed?.matchAll(/^ {2}- (.*)/gm) ?? [], (line) => line[1]));
  }

  agrees('with Biome', {
    quick: 30,
    full: 300,
    maxDeclined: 1 / 5,
    paths: (random) => [...randomPaths(random, 30, FOLDER_NAMES, NAMES), 'node_modules/a/a.js'],
    generate: randomConfig,
    async compare(config, { root }) {
      writeFiles(root, { 'biome.json': JSON.stringify(config) });
      const ours = await ourAnswer(root, 'biome.json', async () =>
        sources(await selectedBy(root, 'biome.json', titleIn(config))),
      );
      return ours && { ours, theirs: linted(root) };
    },
  });
});

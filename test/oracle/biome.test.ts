import { spawnSync } from 'node:child_process';
import { compareLists, ourAnswer } from '../support/config-oracle.js';
import { selectedBy } from '../support/engine.js';
import { caseCount, needsTools } from '../support/programs.js';
import { blurs, FOLDER_NAMES, randomPaths, randomPattern } from '../support/random.js';
import { writeFiles } from '../support/tree.js';

const usual = [...blurs.stars.slice(0, 4), ...blurs.globstars, ...blurs.braces, ...blurs.letterCase];
const odd = Object.values(blurs).flat();
const NAMES = ['a.js', 'b.js', 'A.js', 'c.min.js', '.a.js', 'é.js', '!x.js', 'x y.js', 'a,b.js'];

describe('oracle: biome.json', () => {
  const tools = needsTools('config');
  const count = caseCount(30, 300);

  it(`agrees with Biome on ${count} seeded lists`, async function () {
    this.timeout(0);
    const program = tools.require.resolve(
      `@biomejs/cli-${process.platform}-${process.arch}/biome${process.platform === 'win32' ? '.exe' : ''}`,
    );
    await compareLists(
      count,
      async ({ random, root, paths }) => {
        const entry = () =>
          random.pick(['', '', '!', '!', '!!']) +
          random.pick(['', '', '', '', '**/', './', '/']) +
          randomPattern(random, paths, random.chance(0.1) ? odd : usual) +
          random.pick(['', '', '', '', '', '/']);
        const includes = () => [...(random.chance(0.6) ? ['**'] : []), ...random.many(1, 4, entry)];
        const [title, list] = random.pick([
          () => ['files.includes', { files: { includes: includes() } }],
          () => ['linter.includes', { files: random.chance(0.5) ? { includes: includes() } : {}, linter: { includes: includes() } }],
          () => ['overrides.0.includes', { linter: { enabled: false }, overrides: [{ includes: includes(), linter: { enabled: true } }] }],
        ])() as [string, object];
        writeFiles(root, { 'biome.json': JSON.stringify(list) });
        const { stdout, stderr } = spawnSync(program, ['lint', '--verbose', '--colors=off'], { cwd: root, encoding: 'utf8' });
        const processed = /Files processed:([^]*?)(?:Files fixed|$)/.exec(stdout + stderr)?.[1];
        // Biome checks its own configuration whatever that says.
        const sources = (files: string[]) => files.filter((path) => path !== 'biome.json');
        const theirs = /deserialize/.test(stderr)
          ? 'rejected'
          : sources(Array.from(processed?.matchAll(/^ {2}- (.*)/gm) ?? [], (line) => line[1]));
        return {
          list,
          theirs,
          ours: await ourAnswer(root, 'biome.json', async () => sources(await selectedBy(root, 'biome.json', title))),
        };
      },
      (random) => [...randomPaths(random, 30, FOLDER_NAMES, NAMES), 'node_modules/a/a.js'],
    );
  });
});

import { ruby } from '#shared/dialects/ruby.js';
import { allBlurs } from '#test/support/ignore-files.js';
import { startDriver, suiteDriver } from '#test/support/line-driver.js';
import { assertManyMatch, ourMatches } from '#test/support/lone-patterns.js';
import { agrees } from '#test/support/oracle.js';
import { needsProgram } from '#test/support/programs.js';
import { randomPaths, randomPattern } from '#test/support/random.js';
import { makeTree } from '#test/support/tree.js';

const SCRIPT = `
  STDOUT.sync = true
  STDIN.each_line do |line|
    pattern, paths = JSON.parse(line)
    puts JSON.generate(paths.select { |path| File.fnmatch?(pattern, path, File::FNM_PATHNAME | File::FNM_DOTMATCH) })
  end`;

describe('oracle: Ruby’s File.fnmatch?', () => {
  needsProgram('ruby');
  const ask = suiteDriver(() => startDriver('ruby', ['-Eutf-8', '-rjson', '-e', SCRIPT]));

  agrees(
    'on what a pattern matches',
    {
      quick: 2000,
      full: 20_000,
      casesPerTree: 100,
      maxDeclined: 0.1,
      minDistinct: 1 / 20,
      paths: (random) => randomPaths(random, 80),
      build: () => makeTree(),
      generate: (random, paths) => randomPattern(random, paths, allBlurs),
      async compare(text, { paths }) {
        const ours = ourMatches(text, ruby, paths);
        return ours && { ours, theirs: await ask(JSON.stringify([text, paths])) };
      },
    },
    assertManyMatch,
  );
});

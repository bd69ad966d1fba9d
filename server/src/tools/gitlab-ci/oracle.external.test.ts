import { execFileSync } from 'node:child_process';
import { selectedBy } from '#test/support/engine.js';
import { sorted } from '#test/support/oracle-paths.js';
import { agrees, ourAnswer } from '#test/support/oracle.js';
import { needsProgram } from '#test/support/programs.js';
import { blurs, randomPaths, randomRule } from '#test/support/random.js';
import { writeFiles } from '#test/support/tree.js';

const NAME = '.gitlab-ci.yml';
const ways = [...Object.values(blurs).flat(), ...blurs.stars, ...blurs.globstars, ...blurs.braces];
const SCRIPT = `
  flags = File::FNM_PATHNAME | File::FNM_DOTMATCH | File::FNM_EXTGLOB
  globs, paths = ARGV.map { |lines| lines.split("\\n") }
  puts paths.select { |path| globs.any? { |glob| File.fnmatch?(glob, path, flags) } }`;

function matched(list: string[], paths: string[]): string[] {
  const args = ['--disable-gems', '-Eutf-8', '-e', SCRIPT, '--', list.join('\n'), paths.join('\n')];
  return sorted(execFileSync('ruby', args, { encoding: 'utf8' }).split('\n').filter(Boolean));
}

describe('oracle: .gitlab-ci.yml', () => {
  needsProgram('ruby');

  agrees('with Ruby’s File.fnmatch?', {
    quick: 80,
    full: 500,
    maxDeclined: 1 / 5,
    paths: (random) => randomPaths(random, 40),
    generate: (random, paths) => random.many(2, 6, () => randomRule(random, paths, ways)),
    async compare(list, { root, paths }) {
      writeFiles(root, { [NAME]: `job:\n  rules:\n    - changes: ${JSON.stringify(list)}\n` });
      const ours = await ourAnswer(root, NAME, async () => sorted(await selectedBy(root, NAME)));
      return ours && { ours, theirs: matched(list, [...paths, NAME]) };
    },
  });
});

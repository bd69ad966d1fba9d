import { execFileSync } from 'node:child_process';
import { compareLists, ourAnswer } from '../support/config-oracle.js';
import { caseCount, needsProgram } from '../support/programs.js';
import { blurs, randomRule } from '../support/random.js';
import { writeFiles } from '../support/tree.js';

const ways = [...Object.values(blurs).flat(), ...blurs.stars, ...blurs.globstars, ...blurs.braces];
const SCRIPT = `
  flags = File::FNM_PATHNAME | File::FNM_DOTMATCH | File::FNM_EXTGLOB
  globs, paths = ARGV.map { |lines| lines.split("\\n") }
  puts paths.select { |path| globs.any? { |glob| File.fnmatch?(glob, path, flags) } }`;

describe('oracle: .gitlab-ci.yml', () => {
  needsProgram('ruby');
  const count = caseCount(80, 500);

  it(`agrees with Ruby’s File.fnmatch? on ${count} seeded lists`, async function () {
    this.timeout(0);
    await compareLists(count, async ({ random, root, paths }) => {
      const list = random.many(2, 6, () => randomRule(random, paths, ways));
      writeFiles(root, { '.gitlab-ci.yml': `job:\n  rules:\n    - changes: ${JSON.stringify(list)}\n` });
      const output = execFileSync(
        'ruby',
        ['--disable-gems', '-Eutf-8', '-e', SCRIPT, '--', list.join('\n'), [...paths, '.gitlab-ci.yml'].join('\n')],
        { encoding: 'utf8' },
      );
      return { list, ours: await ourAnswer(root, '.gitlab-ci.yml'), theirs: output.split('\n').filter(Boolean) };
    });
  });
});

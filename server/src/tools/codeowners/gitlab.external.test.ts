// GitLab cannot be run here. Ruby matches each pattern as GitLab's documentation spells it out:
// `README.md` is `/**/README.md`, and `/docs/` is `/docs/**/*`. A repeated pattern replaces the
// earlier one. Sections and owners have unit tests.
import { allBlurs, compareLists, ignoredIn, MOST } from '#test/support/ignore-files.js';
import { startDriver, suiteDriver } from '#test/support/line-driver.js';
import { agrees } from '#test/support/oracle.js';
import { needsProgram } from '#test/support/programs.js';
import { randomPaths, randomRule } from '#test/support/random.js';

const SCRIPT = `
  STDOUT.sync = true
  STDIN.each_line do |line|
    patterns, paths = JSON.parse(line)
    puts JSON.generate(paths.select { |path| patterns.any? { |pattern| File.fnmatch?(pattern, "/#{path}", File::FNM_PATHNAME | File::FNM_DOTMATCH) } })
  end`;

const NAME = '.gitlab/CODEOWNERS';

/**
 * The rule as a line must have it, so that it is no section or comment and ends before its owner.
 */
function escaped(rule: string): string {
  return rule
    .replace(/^(?=[[#])/, '**/')
    .replace(/(?<!\\) /g, '\\ ')
    .replace(/\\$/, '');
}

function spelledOut(rule: string): string {
  return rule
    .replace(/^!/, '')
    .replace(/^(?!\/)/, '/**/')
    .replace(/\/$/, '/**/*');
}

describe('oracle: the patterns of GitLab’s CODEOWNERS', () => {
  needsProgram('ruby');
  const ask = suiteDriver(() => startDriver('ruby', ['-Eutf-8', '-rjson', '-e', SCRIPT]));

  async function ownedByRuby(rules: string[], paths: string[]): Promise<string[]> {
    const latest = new Map(rules.map((rule) => [spelledOut(rule), rule.startsWith('!')]));
    const reached = (excluding: boolean) =>
      ask(
        JSON.stringify([
          [...latest.keys()].filter((pattern) => latest.get(pattern) === excluding),
          paths,
        ]),
      );
    const exempt = await reached(true);
    return (await reached(false)).filter((path) => !exempt.includes(path));
  }

  agrees('on which files have an owner', {
    quick: 150,
    full: 600,
    minDistinct: MOST,
    paths: (random) => randomPaths(random, 40).sort(),
    generate(random, paths) {
      const written = random.many(2, 7, () => escaped(randomRule(random, paths, allBlurs)));
      const repeats = random.many(0, 2, () =>
        random.pick(written).replace(/^!(?![[#!])|^(?!!)/, (mark) => (mark ? '' : '!')),
      );
      return [...written, ...repeats];
    },
    compare(rules, { root, paths }) {
      // Only shrinking makes such a rule.
      if (rules.some((rule) => rule === '' || rule !== escaped(rule))) return undefined;
      const files = { [NAME]: rules.map((rule) => `${rule} @team\n`).join('') };
      return compareLists(root, NAME, files, {
        ours: () => ignoredIn(root, NAME, paths),
        theirs: () => ownedByRuby(rules, paths),
      });
    },
  });
});

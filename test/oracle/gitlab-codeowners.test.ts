// GitLab cannot be run here. Ruby matches each pattern as GitLab's documentation spells it out: `README.md` is
// `/**/README.md`, and `/docs/` is `/docs/**/*`. A repeated pattern replaces the earlier one. Sections and owners have unit tests.
import { startDriver } from '../support/line-driver.js';
import { agreesOnSeededLists, allBlurs } from '../support/list-oracle.js';
import { needsProgram } from '../support/programs.js';
import { randomRule } from '../support/random.js';

const SCRIPT = `
  STDOUT.sync = true
  STDIN.each_line do |line|
    patterns, paths = JSON.parse(line)
    puts JSON.generate(paths.select { |path| patterns.any? { |pattern| File.fnmatch?(pattern, "/#{path}", File::FNM_PATHNAME | File::FNM_DOTMATCH) } })
  end`;

describe('oracle: the patterns of GitLab’s CODEOWNERS', () => {
  needsProgram('ruby');
  let driver: ReturnType<typeof startDriver>;
  let rules: string[];
  before(() => void (driver = startDriver('ruby', ['-Eutf-8', '-rjson', '-e', SCRIPT])));
  after(() => driver?.stop());

  const spelledOut = (rule: string) =>
    rule
      .replace(/^!/, '')
      .replace(/^(?!\/)/, '/**/')
      .replace(/\/$/, '/**/*');

  function reached(excluding: boolean, paths: string[]): Promise<string[]> {
    const latest = new Map(rules.map((rule) => [spelledOut(rule), rule.startsWith('!')]));
    return driver.ask(JSON.stringify([[...latest.keys()].filter((pattern) => latest.get(pattern) === excluding), paths]));
  }

  agreesOnSeededLists('which files have an owner', {
    name: '.gitlab/CODEOWNERS',
    quick: 150,
    files(random, paths) {
      const written = random.many(2, 7, () =>
        randomRule(random, paths, allBlurs)
          .replace(/^(?=[[#])/, '**/')
          .replace(/(?<!\\) /g, '\\ ')
          .replace(/\\$/, ''),
      );
      const repeats = random.many(0, 2, () => random.pick(written).replace(/^!(?![[#!])|^(?!!)/, (mark) => (mark ? '' : '!')));
      rules = [...written, ...repeats];
      return { '.gitlab/CODEOWNERS': rules.map((rule) => `${rule} @team\n`).join('') };
    },
    async theirs(_, paths) {
      const exempt = await reached(true, paths);
      return (await reached(false, paths)).filter((path) => !exempt.includes(path));
    },
  });
});

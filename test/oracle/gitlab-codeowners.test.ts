// GitLab cannot be run here. Ruby matches each pattern as GitLab's documentation spells it out: `README.md` is
// `/**/README.md`, and `/docs/` is `/docs/**/*`. Sections and order have unit tests.
import { agreesOnSeededLists, allBlurs } from '../support/list-oracle.js';
import { startDriver } from '../support/line-driver.js';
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

  function reached(patterns: string[], paths: string[]): Promise<string[]> {
    return driver.ask(JSON.stringify([patterns.map((pattern) => pattern.replace(/^(?!\/)/, '/**/').replace(/\/$/, '/**/*')), paths]));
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
      // A repeated pattern replaces the first one, which is a matter of order.
      const core = (rule: string) => rule.replace(/^!?(?:\/\*\*\/)?/, '');
      rules = written.filter((rule, index) => written.findIndex((other) => core(other) === core(rule)) === index);
      return { '.gitlab/CODEOWNERS': rules.map((rule) => `${rule} @team\n`).join('') };
    },
    async theirs(_, paths) {
      const exempt = await reached(
        rules.filter((rule) => rule.startsWith('!')).map((rule) => rule.slice(1)),
        paths,
      );
      return (
        await reached(
          rules.filter((rule) => !rule.startsWith('!')),
          paths,
        )
      ).filter((path) => !exempt.includes(path));
    },
  });
});

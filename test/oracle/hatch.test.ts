import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/run.js';
import { compareLists, ourAnswer } from '../support/config-oracle.js';
import { analyse } from '../support/engine.js';
import { judged } from '../support/javascript-tools.js';
import { caseCount, needs } from '../support/programs.js';
import { blurs, randomPaths, randomRule } from '../support/random.js';
import { makeRepository, writeFiles } from '../support/tree.js';

const PYTHON = '/usr/bin/python3';
const pathspecVersion = () =>
  spawnSync(PYTHON, ['-c', 'import hatchling, pathspec; print(pathspec.__version__)'], { encoding: 'utf8' }).stdout;

const DOCUMENTS = ['README.md', 'LICENSE', 'COPYING.txt', 'legal/MIT', 'legal/.draft', 'legal/old/BSD', 'legal/README.md', 'legal/NOTICE'];
/** An sdist always holds the files that these name. */
const METADATA = [
  '',
  'readme = "README.md"',
  'readme = "./legal/README.md"',
  'readme = { file = "legal/README.md", content-type = "text/markdown" }',
  'license = { file = "legal/MIT" }',
  'license-files = { globs = ["legal/*"] }',
  'license-files = { globs = ["./legal/**", "LICEN[CS]E"] }',
  'license-files = { globs = ["**/[MB]??"] }',
  'license-files = { paths = ["legal/.draft"] }',
];

describe('oracle: Hatch', () => {
  needs('hatchling', pathspecVersion, 'apt-get install python3-hatchling');
  const count = caseCount(15, 150);

  it(`agrees with hatchling on ${count} seeded projects`, async function () {
    this.timeout(0);
    // Debian has pathspec 0.11 and hatchling 1.12. They differ from today's on `[^a]`, on malformed brackets, on `**` at the end,
    // and in reading .gitignore last and even where it leaves out the project. Put newer ones on PYTHONPATH to test those too.
    const isOld = pathspecVersion().startsWith('0.');
    const ways = [
      ...Object.values(blurs)
        .flat()
        .filter((way) => !isOld || !blurs.malformed.includes(way)),
      ...blurs.stars,
      ...blurs.globstars,
    ];
    await compareLists(
      count,
      async ({ random, root, paths }) => {
        const rules = (least: number, most: number) => {
          const all = random.many(least, most, () => randomRule(random, paths, ways));
          return isOld
            ? all.filter((rule) => !/\[[^\]]*(?:$|\/)/.test(rule)).map((rule) => rule.replaceAll('[^', '[!').replace(/\*\*$/, '$&/*'))
            : all;
        };
        const list = { include: [random.pick(['*', '*.js', 'src', '/a']), ...rules(1, 4)], exclude: rules(0, 4), artifacts: rules(0, 2) };
        // Known difference: a line of .gitignore that pathspec rejects fails the build, and is passed over here.
        const gitignore = rules(0, 2).filter(
          (rule) => !rule.includes('\\') && !(isOld && (/^[/*]+$|^!/.test(rule) || list.exclude.some((other) => other.startsWith('!')))),
        );
        const table = (keys: string[]) => keys.map((key) => `${key} = ${JSON.stringify(list[key])}\n`).join('');
        const project = `[project]\nname = "p"\nversion = "1"\n${random.pick(METADATA)}\n`;
        writeFiles(root, {
          'pyproject.toml': `${project}[tool.hatch.build]\ninclude = ["b"]\n${table(['exclude'])}[tool.hatch.build.targets.sdist]\n${table(['include', 'artifacts'])}`,
          '.gitignore': gitignore.join('\n'),
        });
        const output = JSON.parse(
          execFileSync(PYTHON, ['-BWignore', join(projectRoot, 'test/tools/config/hatch_files.py'), root], { encoding: 'utf8' }),
        );
        const ours = await ourAnswer(root, 'pyproject.toml', async () => {
          const analysis = await analyse(root, 'pyproject.toml');
          return judged(
            analysis,
            analysis.lists.find(({ title }) => title.endsWith('sdist.include'))!,
            root,
          );
        });
        // hatchling 1.12 lists hatch.toml and the build script even where they do not exist.
        const theirs = output === 'rejected' ? output : output.filter((path) => existsSync(join(root, path)));
        return { list: { ...list, gitignore, project }, ours, theirs };
      },
      (random) => [...randomPaths(random, 40), ...DOCUMENTS, 'dist/a.js', 'a/f.pyc', 'a/__pycache__/f'],
      makeRepository,
    );
  });
});

import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/run.js';
import { compareLists, ourAnswer } from '../support/config-oracle.js';
import { selectedBy } from '../support/engine.js';
import { caseCount, needs } from '../support/programs.js';
import { blurs, randomPaths, randomRule } from '../support/random.js';
import { makeRepository, writeFiles } from '../support/tree.js';

const PYTHON = '/usr/bin/python3';
const pathspecVersion = () =>
  spawnSync(PYTHON, ['-c', 'import hatchling, pathspec; print(pathspec.__version__)'], { encoding: 'utf8' }).stdout;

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
        const project = '[project]\nname = "p"\nversion = "1"\nreadme = "README.md"\n';
        writeFiles(root, {
          'pyproject.toml': `${project}[tool.hatch.build]\ninclude = ["b"]\n${table(['exclude'])}[tool.hatch.build.targets.sdist]\n${table(['include', 'artifacts'])}`,
          '.gitignore': gitignore.join('\n'),
        });
        const always = ['pyproject.toml', 'README.md', '.gitignore', 'LICENSE'];
        const output = JSON.parse(
          execFileSync(PYTHON, ['-BWignore', join(projectRoot, 'test/tools/config/hatch_files.py'), root], { encoding: 'utf8' }),
        );
        const selected = (key: string) => selectedBy(root, 'pyproject.toml', `tool.hatch.build.targets.sdist.${key}`);
        const ours = await ourAnswer(root, 'pyproject.toml', async () => [
          ...always,
          ...(await selected('include')),
          ...(await selected('artifacts')),
        ]);
        // hatchling 1.12 lists hatch.toml and the build script even where they do not exist.
        return {
          list: { ...list, gitignore },
          ours,
          theirs: output === 'rejected' ? output : output.filter((path) => !path.startsWith('hatch')),
        };
      },
      (random) => [...randomPaths(random, 40), 'README.md', 'LICENSE', 'dist/a.js', 'a/f.pyc', 'a/__pycache__/f'],
      makeRepository,
    );
  });
});

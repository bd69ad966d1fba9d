import { spawnSync } from 'node:child_process';
import { dirname, relative } from 'node:path';
import { listPaths } from '#server/features/match-tree.js';
import { compareLists, ourAnswer } from '../support/config-oracle.js';
import { analyse, selectedBy } from '../support/engine.js';
import { caseCount, needsProgram } from '../support/programs.js';
import { blurs, randomPaths, randomPattern, randomRule } from '../support/random.js';
import { git, makeRepository, writeFiles } from '../support/tree.js';

const ways = [...Object.values(blurs).flat(), ...blurs.stars, ...blurs.globstars];
const manifest = (name: string) => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n`;
const cargo = (root: string, ...args: string[]) => spawnSync('cargo', [...args, '--offline', '--quiet'], { cwd: root, encoding: 'utf8' });

describe('oracle: Cargo.toml', () => {
  needsProgram('cargo', 'cargo-web');
  const count = caseCount(20, 200);

  it(`agrees with cargo package on ${count} seeded lists`, async function () {
    this.timeout(0);
    /** Cargo writes these itself. */
    const sources = (paths: string[]) =>
      paths.filter((path) => !['', 'Cargo.lock', 'Cargo.toml.orig', '.cargo_vcs_info.json'].includes(path));
    await compareLists(
      count,
      async ({ random, root, paths, seed }) => {
        const key = random.pick(['include', 'exclude']);
        const list = [
          randomPattern(random, paths, blurs.stars).replace(/^#/, '?'),
          ...random.many(1, 5, () => randomRule(random, paths, ways) + random.pick(['', '', '', '', ' '])),
        ];
        const readme = seed % 3 === 0 ? 'readme = "a/guide.md"\n' : '';
        writeFiles(root, {
          'Cargo.toml': `${manifest('p')}${readme}${key} = ${JSON.stringify(list)}\n`,
          '.gitignore': '*.txt\n/b/\n',
          'a/b/Cargo.toml': manifest('inner'),
        });
        if (seed % 2 === 0) git(root, 'add', 'Cargo.toml');
        const { stdout, status } = cargo(root, 'package', '--list', '--allow-dirty');
        // With `include`, Cargo would also take files from `.git`, which is never walked here.
        const theirs = status === 0 ? sources(stdout.split('\n')).filter((path) => !path.startsWith('.git/')) : 'rejected';
        const ours = await ourAnswer(root, 'Cargo.toml', async () => {
          const analysis = await analyse(root, 'Cargo.toml');
          const matchSet = await analysis.scanOutcome(analysis.lists[0].outcome!).done;
          return sources(listPaths(matchSet, matchSet.marks, root));
        });
        return { list: { key, list }, ours, theirs };
      },
      (random) => [...randomPaths(random, 40), 'src/lib.rs', 'README.md', 'a/guide.md', 'target/f'],
      makeRepository,
    );
  });

  it(`agrees with cargo metadata on ${count} seeded workspaces`, async function () {
    this.timeout(0);
    const usual = [...blurs.stars, ...blurs.stars, ...blurs.globstars, ...blurs.brackets];
    await compareLists(
      count,
      async ({ random, root, paths }) => {
        const folders = [
          ...new Set(
            paths.flatMap((path) =>
              path
                .split('/')
                .slice(0, -1)
                .map((_, index, names) => names.slice(0, index + 1).join('/')),
            ),
          ),
        ];
        const crates = folders.filter((_, index) => index % 8 !== 7);
        crates.forEach((folder, index) => writeFiles(root, { [`${folder}/Cargo.toml`]: `${manifest(`c${index}`)}[lib]\npath = "f"\n` }));
        const pattern = (blurring) =>
          random.pick(['', '', '', './']) +
          random
            .pick(folders)
            .split('/')
            .map((name) => (random.chance(0.4) ? randomPattern(random, [name], blurring) : name))
            .join('/') +
          random.pick(['', '', '', '/']);
        const members = random.many(1, 3, () => (random.chance(0.05) ? '.' : pattern(random.chance(0.1) ? ways : usual)));
        const exclude = random.many(0, 2, () => pattern(blurs.stars));
        writeFiles(root, {
          'Cargo.toml': `${manifest('top')}[lib]\npath = "f"\n[workspace]\nmembers = ${JSON.stringify(members)}\nexclude = ${JSON.stringify(exclude)}\n`,
        });
        const { stdout, status } = cargo(root, 'metadata', '--no-deps', '--format-version=1');
        const theirs =
          status === 0
            ? JSON.parse(stdout)
                .packages.map(({ manifest_path }) => `${relative(root, dirname(manifest_path))}/`)
                .filter((path) => path !== '/')
            : 'rejected';
        const analysis = await analyse(root, 'Cargo.toml');
        const fails = analysis.hostFindings.some(({ severity }) => severity === 'error');
        const ours = fails
          ? 'rejected'
          : await ourAnswer(root, 'Cargo.toml', async () =>
              (await selectedBy(root, 'Cargo.toml')).filter((path) => !['/', './'].includes(path)),
            );
        return { list: { members, exclude }, ours, theirs };
      },
      (random) => randomPaths(random, 14, undefined, ['file.rs']),
    );
  });
});

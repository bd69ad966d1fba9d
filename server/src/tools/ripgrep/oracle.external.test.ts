import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import {
  allBlurs,
  compareLists,
  ignoredIn,
  MOST,
  pathsBelow,
  randomIgnoreFile,
  withRepositories,
} from '#test/support/ignore-files.js';
import { agrees } from '#test/support/oracle.js';
import { needsProgram, needsTools } from '#test/support/programs.js';
import { blurs, randomPaths } from '#test/support/random.js';
import { emptyFiles, makeRepository } from '#test/support/tree.js';

describe('oracle: .ignore and .rgignore', () => {
  const tools = needsTools('line-files');
  needsProgram('git');

  function skipped(root: string, paths: string[]) {
    const { stdout, error } = spawnSync(
      tools.require('@vscode/ripgrep').rgPath,
      ['--files', '--null', '--no-config', '--no-ignore-global'],
      { cwd: root, encoding: 'utf8' },
    );
    assert.ifError(error);
    const searched = new Set(stdout.split('\0'));
    return paths.filter((path) => !searched.has(path));
  }

  agrees('on what ripgrep skips', {
    quick: 150,
    full: 600,
    minDistinct: MOST,
    paths: (random) => [...randomPaths(random, 40), 'a/f ', 'a/b/ab', 'src/a.js'].sort(),
    generate(random, paths) {
      const sometimes = (name: string) => {
        const below = pathsBelow(`${dirname(name)}/`.replace('./', ''), paths);
        const ways = name.endsWith('.ignore') ? allBlurs : [...blurs.stars, ...blurs.braces];
        return [name, random.chance(0.3) ? randomIgnoreFile(random, below, ways) : ''];
      };
      const others = [
        '.rgignore',
        '.gitignore',
        'a/.ignore',
        'a/.rgignore',
        'a/.gitignore',
        'src/.gitignore',
      ];
      return {
        files: {
          '.ignore': randomIgnoreFile(random, paths),
          ...Object.fromEntries(others.map(sometimes)),
        },
        repositories: [
          ...(random.chance(2 / 3) ? ['.'] : []),
          ...(random.chance(1 / 4) ? ['a'] : []),
        ],
      };
    },
    compare: ({ files, repositories }, { root, paths }) =>
      withRepositories(root, repositories, () =>
        compareLists(root, '.ignore', files, {
          ours: () => ignoredIn(root, '.ignore', paths),
          theirs: () => skipped(root, paths),
        }),
      ),
  });

  it('reads the files above the folder, and info/exclude', async () => {
    const paths = ['a.log', 'a.tmp', 'b.tmp', 'c.bak', 'd.js'];
    const inApp = paths.map((path) => `app/${path}`);
    const root = makeRepository({
      '.rgignore': '*.log\n',
      '.gitignore': '*.tmp\n',
      '.git/info/exclude': '*.bak\n',
      'app/.ignore': '!a.*\n',
      ...emptyFiles(inApp),
    });
    assert.deepEqual(skipped(join(root, 'app'), paths), ['a.log', 'b.tmp', 'c.bak']);
    assert.deepEqual(await ignoredIn(root, 'app/.ignore', inApp), [
      'app/a.log',
      'app/b.tmp',
      'app/c.bak',
    ]);
  });
});

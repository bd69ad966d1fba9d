import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { agreesOnSeededLists, allBlurs, ignoredIn, randomIgnoreFile } from '../support/list-oracle.js';
import { needsProgram, needsTools } from '../support/programs.js';
import { blurs, randomPaths } from '../support/random.js';
import { emptyFiles, git, makeRepository, makeTree } from '../support/tree.js';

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

  agreesOnSeededLists('what ripgrep skips', {
    name: '.ignore',
    quick: 150,
    tree(random, seed) {
      const paths = [...randomPaths(random, 40), 'a/f ', 'a/b/ab', 'src/a.js'].sort();
      const root = seed % 3 === 0 ? makeTree(paths) : makeRepository(paths);
      if (seed % 4 === 1) git(join(root, 'a'), 'init', '-q', '--template=');
      return { root, paths };
    },
    files(random, paths) {
      const sometimes = (name: string) => {
        const prefix = name.includes('.git/') ? '' : `${dirname(name)}/`.replace('./', '');
        const below = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
        return [
          name,
          random.chance(0.3)
            ? randomIgnoreFile(random, below, name.endsWith('.ignore') ? allBlurs : [...blurs.stars, ...blurs.braces])
            : '',
        ];
      };
      const others = ['.rgignore', '.gitignore', 'a/.ignore', 'a/.rgignore', 'a/.gitignore', 'src/.gitignore'];
      return { '.ignore': randomIgnoreFile(random, paths), ...Object.fromEntries(others.map(sometimes)) };
    },
    theirs: skipped,
  });

  it('reads the files above the folder, and info/exclude', async () => {
    const paths = ['a.log', 'a.tmp', 'b.tmp', 'c.bak', 'd.js'];
    const root = makeRepository({
      '.rgignore': '*.log\n',
      '.gitignore': '*.tmp\n',
      '.git/info/exclude': '*.bak\n',
      'app/.ignore': '!a.*\n',
      ...emptyFiles(paths.map((path) => `app/${path}`)),
    });
    assert.deepEqual(skipped(join(root, 'app'), paths), ['a.log', 'b.tmp', 'c.bak']);
    assert.deepEqual(await ignoredIn(root, 'app/.ignore', paths), ['a.log', 'b.tmp', 'c.bak']);
  });
});

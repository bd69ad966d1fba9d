import assert from 'node:assert/strict';
import { tree } from '#test/support/config-tree.js';
import { countsIn, hoverOn, selectedBy } from '#test/support/engine.js';
import { emptyFiles, git, makeRepository, makeTree } from '#test/support/tree.js';

describe('Ruff', () => {
  const files = [
    '.mypy_cache/a.py',
    'foo.py',
    'foo_a.py',
    'foo_b/c.py',
    'a/foo.py',
    'a/foo_a.py',
    'a/foo_b/c.py',
    'directory/foo.py',
    'directory/sub/b.py',
    'a/directory/foo.py',
  ];
  const documented: [string, string[]][] = [
    ['.mypy_cache', ['.mypy_cache/a.py']],
    ['foo.py', ['a/directory/foo.py', 'a/foo.py', 'directory/foo.py', 'foo.py']],
    ['foo_*.py', ['a/foo_a.py', 'foo_a.py', 'foo_b/c.py']],
    ['directory/foo.py', ['directory/foo.py']],
    ['directory/*.py', ['directory/foo.py', 'directory/sub/b.py']],
    ['./directory/', ['directory/foo.py', 'directory/sub/b.py']],
  ];
  for (const [pattern, expected] of documented) {
    it(`excludes by ${pattern}`, async () => {
      assert.deepEqual(
        (
          await selectedBy(tree('ruff.toml', `exclude = ["${pattern}"]`, files), 'ruff.toml')
        ).sort(),
        expected,
      );
    });
  }

  /** What one pattern selects in a project whose folder is named `proj`. */
  async function selected(key: string, pattern: string): Promise<string[]> {
    const text = JSON.stringify(pattern);
    const value = key.endsWith('per-file-ignores') ? `{ ${text} = ["F401"] }` : `[${text}]`;
    const root = tree('proj/ruff.toml', `${key} = ${value}`, [
      'proj/x.py',
      'proj/a/x.py',
      'proj/a/b/y.py',
    ]);
    const paths = await selectedBy(root, 'proj/ruff.toml');
    return paths
      .map((path) => path.replace('proj/', ''))
      .filter((path) => path.endsWith('.py'))
      .sort();
  }

  const all = ['a/b/y.py', 'a/x.py', 'x.py'];
  const observed: [string, string, string[]][] = [
    ['include', 'x.py', ['x.py']],
    ['extend-include', 'x*', ['x.py']],
    ['include', '?.py', ['x.py']],
    ['include', '{x.py,*y.py}', ['a/b/y.py', 'x.py']],
    ['include', '?*x.py', ['a/x.py', 'x.py']],
    ['include', '*proj*', all],
    ['include', '.', []],
    ['exclude', '.', []],
    ['extend-exclude', './', []],
    ['exclude', '../*', all],
    ['exclude', '*proj*', all],
    ['lint.exclude', '.', []],
    ['format.exclude', '*proj*', all],
    ['lint.per-file-ignores', '.', []],
    ['lint.per-file-ignores', '!.', all],
    ['lint.per-file-ignores', '*proj*', []],
    ['lint.per-file-ignores', '{x.py,b/y.py}', ['a/x.py', 'x.py']],
    ['lint.per-file-ignores', '!{x.py,b/y.py}', ['a/b/y.py']],
    ['lint.per-file-ignores', '[!/].py', all],
    ['lint.per-file-ignores', 'a/../x.py', ['x.py']],
  ];
  for (const [key, pattern, expected] of observed)
    it(`reads ${pattern} in ${key}`, async () =>
      assert.deepEqual(await selected(key, pattern), expected));

  it('counts no files for a pattern that names the project’s folder', async () => {
    const root = tree('proj/ruff.toml', 'exclude = ["../proj"]', ['proj/x.py']);
    assert.deepEqual(await countsIn(root, 'proj/ruff.toml'), { '../proj': '0 files' });
  });

  it('says that a pattern can match the folders above the project', async () => {
    const root = tree('ruff.toml', 'exclude = ["*gen*", "test_*.py", "*.pyi"]');
    assert.match(await hoverOn(root, 'ruff.toml', '*gen'), /absolute path/);
    for (const needle of ['test_', '*.pyi'])
      assert.doesNotMatch(await hoverOn(root, 'ruff.toml', needle), /absolute path/);
  });

  it('does not evaluate a dot segment in braces or after an escaped slash', async () => {
    const root = tree('ruff.toml', "exclude = ['{a/./b,c}', 'd\\/.']");
    for (const needle of ['{a', 'd\\'])
      assert.match(await hoverOn(root, 'ruff.toml', needle), /^Not evaluated/);
  });

  describe('ignore files', () => {
    const project = (settings = '') => ({
      ...emptyFiles(['.hidden.py', 'git.py', 'plain.py', 'rg.py', 'a/kept.py', 'a/nested.py']),
      'ruff.toml': `${settings}include = ["*.py"]`,
      '.gitignore': 'git.py\nkept.py\n',
      '.ignore': 'plain.py\n!kept.py\n',
      '.rgignore': 'rg.py\n',
      'a/.ignore': 'nested.py\n',
    });
    const included = async (root: string) => (await selectedBy(root, 'ruff.toml')).sort();

    it('puts .ignore before .gitignore, and skips tracked files too', async () => {
      const root = makeRepository(project());
      git(root, 'add', '--force', '.');
      assert.deepEqual(await included(root), ['.hidden.py', 'a/kept.py', 'rg.py']);
    });

    it('reads only .ignore outside a repository', async () => {
      assert.deepEqual(await included(makeTree(project())), [
        '.hidden.py',
        'a/kept.py',
        'git.py',
        'rg.py',
      ]);
    });

    it('reads neither without respect-gitignore', async () => {
      const root = makeRepository(project('respect-gitignore = false\n'));
      assert.deepEqual(await included(root), [
        '.hidden.py',
        'a/kept.py',
        'a/nested.py',
        'git.py',
        'plain.py',
        'rg.py',
      ]);
    });
  });

  it('tries lint.exclude on files only', async () => {
    const root = tree('pyproject.toml', '[tool.ruff.lint]\nexclude = ["gen", "gen/*"]\n', [
      'gen/a/b.py',
    ]);
    assert.deepEqual(await countsIn(root, 'pyproject.toml'), { gen: '0 files', 'gen/*': '1 file' });
  });

  it('adds up per-file rules, outside the folders that Ruff skips', async () => {
    const root = tree(
      '.ruff.toml',
      '[lint.per-file-ignores]\n"__init__.py" = ["E402", "F401"]\n"!src/**" = ["D"]\n',
      ['src/__init__.py', 'a/__init__.py', '.venv/__init__.py'],
    );
    assert.deepEqual(await countsIn(root, '.ruff.toml'), {
      '__init__.py': '2 files',
      '!src/**': '2 files',
    });
    assert.match(
      await hoverOn(root, '.ruff.toml', '__init'),
      /^Switches off .?E402.? and .?F401.? in files named/,
    );
  });
});

import assert from 'node:assert/strict';
import { tree } from '../../support/config-tree.js';
import { countsIn, hoverOn, selectedBy } from '../../support/engine.js';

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
      assert.deepEqual((await selectedBy(tree('ruff.toml', `exclude = ["${pattern}"]`, files), 'ruff.toml')).sort(), expected);
    });
  }

  it('tries lint.exclude on files only', async () => {
    const root = tree('pyproject.toml', '[tool.ruff.lint]\nexclude = ["gen", "gen/*"]\n', ['gen/a/b.py']);
    assert.deepEqual(await countsIn(root, 'pyproject.toml'), { gen: '0 files', 'gen/*': '1 file' });
  });

  it('adds up per-file rules, outside the folders that Ruff skips', async () => {
    const root = tree('.ruff.toml', '[lint.per-file-ignores]\n"__init__.py" = ["E402", "F401"]\n"!src/**" = ["D"]\n', [
      'src/__init__.py',
      'a/__init__.py',
      '.venv/__init__.py',
    ]);
    assert.deepEqual(await countsIn(root, '.ruff.toml'), { '__init__.py': '2 files', '!src/**': '2 files' });
    assert.match(await hoverOn(root, '.ruff.toml', '__init'), /^Switches off .?E402.? and .?F401.? in files named/);
  });
});

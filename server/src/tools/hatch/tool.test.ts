import assert from 'node:assert/strict';
import { tree } from '#test/support/config-tree.js';
import { countsIn } from '#test/support/engine.js';
import { checkFindings } from '#test/support/fixture.js';

describe('Hatch', () => {
  it('ranks artifacts over exclude over include', async () => {
    const text =
      '[tool.hatch.build.targets.sdist]\ninclude = ["/src"]\nexclude = ["*.so", "*.toml"]\nartifacts = ["b.so"]\n';
    const root = tree('pyproject.toml', text, ['src/a.py', 'src/a.so', 'src/b.so']);
    assert.deepEqual(await countsIn(root, 'pyproject.toml'), {
      '/src': '3 files, 1 of them left out by line 3',
      '*.so': '2 files, 1 of them packaged by line 4',
      '*.toml': '1 file, always in an sdist',
      'b.so': '1 file',
    });
  });

  it('keeps in an sdist the licences that Python’s glob finds, and the readme', async () => {
    const project =
      'readme = "./docs/a.md"\nlicense = { file = "MIT" }\nlicense-files = ["./legal/**"]';
    const text = `[project]\n${project}\n[tool.hatch.build.targets.sdist]\nexclude = ["a.md", "MIT", "BSD", ".draft", "old"]\n`;
    const root = tree('pyproject.toml', text, [
      'docs/a.md',
      'MIT',
      'legal/BSD',
      'legal/.draft',
      'legal/old/GPL',
    ]);
    assert.deepEqual(await countsIn(root, 'pyproject.toml'), {
      './legal/**': '2 files',
      'a.md': '1 file, always in an sdist',
      MIT: '1 file',
      BSD: '1 file, always in an sdist',
      '.draft': '1 file',
      old: '1 file',
    });
  });

  it('fades include beside packages', () =>
    checkFindings(
      'hatch.toml',
      `
      [build.targets.wheel]
      packages = ["src/a"]
      include = ["data"]
    # ^^^^^^^ overridden-field hint
    `,
    ));
});

import assert from 'node:assert/strict';
import { countsIn } from '../support/engine.js';
import { packages, treeWith } from '../support/javascript-projects.js';

describe('package.json', () => {
  it('gives each tool’s section its own list, with a BOM and CRLF too', async () => {
    const manifest = {
      workspaces: ['pkg/*'],
      'lint-staged': { '*.md': 'x' },
      jest: { testMatch: ['**/*.test.js'] },
      prettier: { overrides: [{ files: 'pkg/**/*.js' }] },
    };
    const root = treeWith(
      { 'package.json': `\ufeff${JSON.stringify(manifest, null, 2).replaceAll('\n', '\r\n')}` },
      [...packages('pkg/a'), 'pkg/empty/a.md', 'b.md', 'pkg/a/a.test.js'],
    );
    assert.deepEqual(await countsIn(root, 'package.json'), {
      'pkg/*': '1 folder',
      '*.md': '2 files',
      '**/*.test.js': '1 file',
      'pkg/**/*.js': '1 file',
    });
  });
});

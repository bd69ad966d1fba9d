import assert from 'node:assert/strict';
import { countsIn } from '#test/support/engine.js';
import { explainsInOwnWords } from '#test/support/ignore-checks.js';
import { makeTree } from '#test/support/tree.js';

describe('.prettierignore', () => {
  explainsInOwnWords('.prettierignore', 'Makes Prettier skip');

  it('shows that .prettierignore cannot take back what .gitignore names', async () => {
    const root = makeTree({
      '.prettierignore': '!dist\n',
      '.gitignore': 'DIST\n',
      'dist/a.js': '',
    });
    assert.deepEqual(await countsIn(root, '.prettierignore'), {
      '!dist': '1 file, skipped by .gitignore:1',
    });
  });
});

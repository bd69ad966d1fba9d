import assert from 'node:assert/strict';
import { countsIn } from '#test/support/engine.js';
import { assertIgnored, explainsInOwnWords } from '#test/support/ignore-checks.js';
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

  it('reads `**` beside an escaped slash as `*`', () =>
    assertIgnored(
      '.prettierignore',
      '**\\/a\nb\\/**/c\n',
      ['x/a', 'b/x/c'],
      ['a', 'x/y/a', 'b/c'],
    ));

  it('takes a folder, but no file, by an escaped slash and a final `**`', async () => {
    const text = 'a\\/**\nb\\/**\nc\\/**\n!a/x\n!c/\n!c/x\n';
    const [ignored, kept] = [
      ['a/x', 'c/y'],
      ['b', 'c/x'],
    ];
    await assertIgnored('.prettierignore', text, ignored, kept);
    await assertIgnored('.prettierignore', '', ignored, kept, { '.gitignore': text });
  });
});

import assert from 'node:assert/strict';
import { countsIn, hoverOn, selectedBy } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';
import { emptyFiles, makeTree } from '#test/support/tree.js';

describe('.editorconfig', () => {
  const NAME = '.editorconfig';
  const tree = (text: string, others = {}) =>
    makeTree({
      ...emptyFiles(['a.py', 'a.md', 'docs/b.md', 'docs/deep/c.md']),
      [NAME]: text,
      ...others,
    });

  it('says what a section sets, also with a BOM and CRLF', async () => {
    const root = tree('\ufeff[*.{py,md}]\r\n; why\r\nIndent_Size = 4\r\ncharset=utf-8\r\n');
    assert.match(
      await hoverOn(root, NAME, '*.{'),
      /^Sets `indent_size=4` and `charset=utf-8` for files ending in `.py` or `.md`, at any depth\.\n+4 files/,
    );
  });

  it('calls a section overridden only where it has lost every property', async () => {
    const root = tree(
      'root = true\n[*]\ncharset = utf-8\nindent_size = 2\n[*.md]\nindent_size = 3\n[docs/**.md]\nindent_size = 4\n',
    );
    assert.deepEqual(await countsIn(root, NAME), {
      '*': '5 files',
      '*.md': '3 files, 2 of them given different settings by line 7',
      'docs/**.md': '2 files',
    });
  });

  it('stops at a nested file that is a root', async () => {
    assert.deepEqual(
      await selectedBy(tree('[*.md]\na = b\n', { [`docs/deep/${NAME}`]: 'root = true\n' }), NAME),
      ['a.md', 'docs/b.md'],
    );
  });

  it('declines where the cores disagree', async () => {
    assert.match(
      await hoverOn(tree('[docs\\deep]\na = b\n'), NAME, 'docs'),
      /^Not evaluated\. EditorConfig’s cores disagree/,
    );
  });

  it('underlines inside the header', () =>
    checkFindings(
      NAME,
      `
      [part[9-0]]
    #       ^^^ reversed-range
      a = b
    `,
    ));

  it('closes a header', () =>
    checkFix(
      NAME,
      `
      [*.md
    # ^^^^^ unclosed-section error
    `,
      '[*.md]',
    ));
});

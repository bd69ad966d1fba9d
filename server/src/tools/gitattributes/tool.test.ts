import assert from 'node:assert/strict';
import { applyEdits } from '#shared/text/span.js';
import { analyse, countsIn, hoverOn } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';
import { assertFound, foundIn } from '#test/support/tool-findings.js';
import { emptyFiles, makeRepository } from '#test/support/tree.js';

describe('.gitattributes', () => {
  const NAME = '.gitattributes';
  const repository = (text: string, others = {}) =>
    makeRepository({
      ...emptyFiles(['a.png', 'run.sh', 'docs/a.md', 'docs/deep/b.md']),
      [NAME]: text,
      ...others,
    });

  it('says what a line sets, and what a macro stands for', async () => {
    const root = repository('*.sh text eol=lf\n*.png binary\n');
    assert.match(
      await hoverOn(root, NAME, '*.sh'),
      /^Sets `text` and `eol=lf` for files ending in `.sh`, at any depth\./,
    );
    assert.match(
      await hoverOn(root, NAME, '*.png'),
      /`binary` stands for `-diff`, `-merge` and `-text`\./,
    );
  });

  it('lets lines compete for one attribute at a time', async () => {
    const root = repository('* text=auto\n*.png binary\n*.md diff=markdown\n', {
      'docs/deep/.gitattributes': '*.md -diff\n',
    });
    assert.deepEqual(await countsIn(root, NAME), {
      '*': '6 files, 1 of them given different settings by line 2',
      '*.png': '1 file',
      '*.md': '2 files, 1 of them given different settings by docs/deep/.gitattributes:1',
    });
  });

  it('reaches into a folder only for export-ignore', async () => {
    assert.deepEqual(
      await countsIn(repository('docs/ linguist-vendored\n/docs export-ignore\n'), NAME),
      { 'docs/': '0 files', '/docs': '2 files' },
    );
    await checkFindings(NAME, 'docs/ export-ignore', ['docs/a.md']);
  });

  it('does not count what git ignores', async () => {
    assert.deepEqual(await countsIn(repository('*.md text\n', { '.gitignore': 'deep\n' }), NAME), {
      '*.md': '1 file',
    });
  });

  it('starts the patterns of info/attributes at the top', async () => {
    assert.deepEqual(
      await countsIn(
        repository('', { '.git/info/attributes': '/docs/*.md text\n' }),
        '.git/info/attributes',
      ),
      { '/docs/*.md': '1 file' },
    );
  });

  it('puts the count at the end of the line, also with a BOM and CRLF', async () => {
    const { lists, file } = await analyse(repository('\ufeff*.sh  text \r\n"a b" -text\r\n'), NAME);
    assert.deepEqual(
      lists[0].entries.map(({ source }) => file.positionAt(source.countAt)),
      [
        { line: 0, character: 10 },
        { line: 1, character: 11 },
      ],
    );
  });

  it('maps a quoted pattern back through its escapes', () =>
    checkFindings(
      NAME,
      String.raw`
      "caf\303\251 [9-0]" text
    #               ^^^ reversed-range
    `,
    ));

  it('quotes a pattern that an edit gives a space', async () => {
    const { lists, file } = await analyse(repository('docs/** text\n'), NAME);
    assert.equal(
      applyEdits(file.text, [lists[0].entries[0].source.rewrite({ start: 0, end: 4 }, 'my docs')]),
      '"my docs/**" text\n',
    );
  });

  it('quotes a path with a space', () =>
    checkFix(
      NAME,
      `
      Font Pack/** linguist-vendored
    # ^^^^^^^^^^^^ unquoted-space error
    `,
      '"Font Pack/**" linguist-vendored',
      ['Font Pack/a.c'],
    ));

  it('knows a name with a space from a valid attribute by the file', async () => {
    await assertFound(NAME, 'My File.txt text\n', ['unquoted-space: My File.txt'], {
      'My File.txt': '',
    });
    await assertFound(NAME, 'Makefile my.attribute text\n', []);
    assert.equal((await foundIn(NAME, 'My\\ File.txt text\n')).fixed, '"My File.txt" text\n');
  });

  it('turns a negated pattern into reset attributes', () =>
    checkFix(
      NAME,
      `
      !a.txt text eol=lf
    # ^^^^^^ dropped-attributes error
    `,
      'a.txt !text !eol',
    ));

  it('moves a comment off the line', () =>
    checkFix(
      NAME,
      `
      *.sh eol=lf # for bash
    #             ^^^^^^^^^^ dropped-attributes error
    `,
      '# for bash\n*.sh eol=lf',
    ));

  it('finds the other lines that git drops', async () => {
    await assertFound(NAME, '*.a *.b text\n[attr]mine text\n', ['dropped-attributes: *.b']);
    await assertFound(`sub/${NAME}`, '[attr]mine text\n', ['dropped-attributes: [attr]mine text']);
    await assertFound(NAME, `a ${'b'.repeat(2046)}\n`, [
      `dropped-attributes: a ${'b'.repeat(2046)}`,
    ]);
  });
});

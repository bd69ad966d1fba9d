import assert from 'node:assert/strict';
import { assertQuiet, assertReported, assertWarns, workspaceOf } from '#test/support/evidence.js';
import { git } from '#test/support/tree.js';

const attributes = (...lines: string[]): Record<string, string> => ({
  '.gitattributes': `${lines.join('\n')}\n`,
});

describe('an exception to export-ignore', () => {
  const beside = ['qa/a.ini', 'qa/b.ini', 'qa/deep/c.ini', 'qa/deep/d.ini'];

  for (const kept of ['qa/a.ini', 'qa/deep/c.ini'])
    it(`is mended so that git archives ${kept} alone`, async () => {
      const files = attributes('/qa export-ignore', `/${kept} -export-ignore`);
      const root = workspaceOf({ files, beside });
      await assertReported(root, '.gitattributes', 'blocked-export', kept, '/qa/* export-ignore');
      git(root, 'add', '.');
      const archive = git(root, 'archive', git(root, 'write-tree').trim());
      assert.deepEqual(
        beside.filter((path) => archive.includes(path)),
        [kept],
      );
    });

  it('is left alone if it is for all folders, or comes first', async () => {
    await assertQuiet({ files: attributes('/qa export-ignore', '*.ini -export-ignore'), beside });
    await assertQuiet({ files: attributes('/*/* -export-ignore', '/qa export-ignore'), beside });
  });
});

describe('a filter on an attributes file', () => {
  const beside = ['media/.gitattributes', 'media/a.png'];

  it('is reported for LFS and git-crypt', async () => {
    for (const line of ['media/** filter=lfs -text', 'media/* filter=git-crypt'])
      await assertWarns(
        { files: attributes(line), beside },
        'filtered-attributes',
        '`media/.gitattributes`',
        '\n.gitattributes !filter',
      );
  });

  it('is left alone if it keeps the text', () =>
    assertQuiet({ files: attributes('* filter=trim'), beside }));
});

import assert from 'node:assert/strict';
import { listView, viewOf } from '#test/support/engine.js';
import { emptyFiles, makeRepository, type Files } from '#test/support/tree.js';
import { unownedFiles } from './unowned.js';

const ALL = ['a.ts', 'docs/a.md', 'docs/b.txt'];

async function unowned(files: Files, folder?: string): Promise<string[]> {
  const root = makeRepository({
    ...emptyFiles([...ALL, 'a.log']),
    '.gitignore': '*.log',
    ...files,
  });
  const paths = await listView(root, 'unowned', folder);
  return paths.filter((path) => !/CODEOWNERS|\.gitignore/.test(path));
}

describe('the files without an owner', () => {
  it('are those that no line matches, but for what git ignores', async () =>
    assert.deepEqual(await unowned({ '.github/CODEOWNERS': '*.md @a\n' }), ['a.ts', 'docs/b.txt']));

  it('include those whose last line names no owner', async () =>
    assert.deepEqual(await unowned({ CODEOWNERS: '* @a\n/docs/\n*.md @b\n' }), ['docs/b.txt']));

  it('get no owner from a line that GitHub passes over', async () =>
    assert.deepEqual(
      await unowned({ '.github/CODEOWNERS': '/docs/ @a\n*.ts nobody\n!a.md @b\n' }),
      ['a.ts'],
    ));

  it('follow only the file that is read', async () =>
    assert.deepEqual(await unowned({ '.github/CODEOWNERS': '/docs/ @a\n', CODEOWNERS: '* @b\n' }), [
      'a.ts',
    ]));

  it('can be listed for one folder', async () =>
    assert.deepEqual(await unowned({ CODEOWNERS: '/docs/*.md @a\n' }, 'docs'), ['docs/b.txt']));

  it('have an owner in none of GitLab’s sections', async () =>
    assert.deepEqual(
      await unowned({ '.gitlab/CODEOWNERS': '[Docs] @a\n/docs/\n!*.txt\n[Review]\n*\n' }),
      ['a.ts', 'docs/b.txt'],
    ));

  it('are all files where there is no CODEOWNERS, with a note that says so', async () => {
    assert.deepEqual(await unowned({}), ALL);
    const view = viewOf(makeRepository());
    assert.match((await unownedFiles(view.workspace.roots[0], view)).note!, /no CODEOWNERS/);
  });
});

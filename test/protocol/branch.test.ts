import assert from 'node:assert/strict';
import { committedRepository, distinctFiles, move } from '../support/branch.js';
import { Editor } from '../support/editor.js';
import { settlesOn } from '../support/eventually.js';
import { git } from '../support/tree.js';

describe('the panel’s branch scope', () => {
  it('groups the changes since the main branch, and follows edits and moves', async () => {
    const root = committedRepository({
      ...distinctFiles(['pay/x.go', 'src/a.ts']),
      CODEOWNERS: '/pay/ @a\n',
    });
    git(root, 'checkout', '-qb', 'topic');
    const editor = await Editor.start(root);
    const children = async (params = {}) =>
      (await editor.request('globsight/children', params)).items;
    const rows = async () => (await children()).map(({ name, verdict }) => `${name} · ${verdict}`);
    await editor.notify('globsight/focus', { scope: 'branch' });
    await settlesOn(
      () => editor.summary()?.message,
      'No tool treats any file differently than at `main`.',
    );

    await editor.open('CODEOWNERS');
    await editor.type('CODEOWNERS', '/pay/ @a\n/src/ @b\n');
    await settlesOn(rows, ['Code owners  + 1 file gains @b · CODEOWNERS:2  /src/']);
    const [{ group, decidedBy }] = await children();
    assert.deepEqual([decidedBy.uri, decidedBy.range.start.line], [editor.uri('CODEOWNERS'), 1]);
    assert.deepEqual(
      (await children({ group, path: 'src' })).map(({ uri, group }) => [uri, group]),
      [[editor.uri('src/a.ts'), 0]],
    );

    move(root, 'pay', 'fee');
    await settlesOn(
      () => editor.summary()?.message,
      '2 files are treated differently than at `main`.',
    );
    assert.deepEqual(await editor.request('globsight/list', {}), {
      paths: ['fee/x.go', 'src/a.ts'],
    });

    await editor.notify('globsight/focus', { scope: 'branch', base: 'nope' });
    await settlesOn(() => editor.summary()?.message, '`nope` is not a commit in this repository.');
  });
});

import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Editor } from '../support/editor.js';
import { settlesOn } from '../support/eventually.js';
import { emptyFiles, git, makeRepository, makeTree, writeFiles } from '../support/tree.js';

describe('the server’s view of the workspace', () => {
  afterEach(Editor.stopAll);

  it('follows the disk with its own watching', async () => {
    const root = makeRepository({ '.gitignore': '*.log\n', 'old/a.log': '' });
    const editor = await Editor.start(root);
    await editor.open('.gitignore');
    await editor.focus('.gitignore', 0);
    const listed = async () => (await editor.request('globsight/list')).paths;
    await settlesOn(listed, ['old/a.log']);
    writeFiles(root, ['new/deep/b.log']);
    await settlesOn(listed, ['new/deep/b.log', 'old/a.log']);
    renameSync(join(root, 'old'), join(root, 'moved'));
    writeFiles(root, ['old/c.log']);
    await settlesOn(listed, ['moved/a.log', 'new/deep/b.log', 'old/c.log']);
    rmSync(join(root, 'new'), { recursive: true });
    writeFiles(root, ['old/d.log']);
    await settlesOn(listed, ['moved/a.log', 'old/c.log', 'old/d.log']);
  });

  it('warns of a pattern that a move on disk has left behind, and names the commit once there is one', async () => {
    const root = makeRepository({ CODEOWNERS: '/api/ @a\n', 'api/a.go': 'a' });
    git(root, 'add', '.');
    git(root, 'commit', '-qm', 'Start');
    const editor = await Editor.start(root);
    await editor.open('CODEOWNERS');
    const codes = () => editor.diagnostics('CODEOWNERS')?.map(({ code }) => code);
    await settlesOn(codes, []);
    renameSync(join(root, 'api'), join(root, 'service'));
    await settlesOn(codes, ['left-behind']);
    git(root, 'add', '-A');
    git(root, 'commit', '-qm', 'Move');
    const hash = git(root, 'rev-parse', 'HEAD').slice(0, 7);
    await settlesOn(
      () => editor.diagnostics('CODEOWNERS').map(({ message }) => message.includes(hash)),
      [true],
    );
  });

  it('explains a glob in any file on demand, and gives it no count or finding', async () => {
    const text = "glob('src/*.c');\n";
    const editor = await Editor.start(makeTree({ 'a.js': text, 'src/a.c': '' }));
    await editor.open('a.js');
    const place = { uri: editor.uri('a.js'), position: { line: 0, character: 10 } };
    const hover = await editor.request('textDocument/hover', { ...place, textDocument: place });
    assert.match(hover.contents.value, /1 file[^]*src\/a\.c[^]*is not known/);
    assert.deepEqual(await editor.request('globsight/strayHover', { ...place, text }), hover);
    assert.deepEqual(await editor.counts('a.js'), []);
  });

  it('follows other ignore files, git’s configuration and its index', async () => {
    const root = makeRepository({ '.gitignore': '*.log\n', ...emptyFiles(['sub/a.log', 'B.LOG']) });
    const editor = await Editor.start(root);
    await editor.open('.gitignore');
    await settlesOn(() => editor.counts('.gitignore'), ['1 file']);
    git(root, 'add', '-f', 'sub/a.log');
    await settlesOn(() => editor.counts('.gitignore'), ['1 file, tracked by git']);
    writeFiles(root, { 'sub/.gitignore': '!a.log\n' });
    await settlesOn(() => editor.counts('.gitignore'), ['1 file, kept by sub/.gitignore:1']);
    git(root, 'config', 'core.ignoreCase', 'true');
    await settlesOn(
      () => editor.counts('.gitignore'),
      ['2 files, 1 of them kept by sub/.gitignore:1'],
    );
  });

  it('uses the client’s watching where it is offered', async () => {
    const root = makeRepository({ '.gitignore': '*.log\n', 'sub/a.log': '' });
    const editor = await Editor.start(root, {
      capabilities: {
        workspace: {
          didChangeWatchedFiles: { dynamicRegistration: true },
          inlayHint: { refreshSupport: true },
        },
      },
    });
    await editor.open('.gitignore');
    assert.deepEqual(await editor.counts('.gitignore'), ['1 file']);
    assert.equal(
      editor.all('client/registerCapability')[0].registrations[0].method,
      'workspace/didChangeWatchedFiles',
    );
    writeFiles(root, ['sub/new/told.log']);
    await editor.notify('workspace/didChangeWatchedFiles', {
      changes: [{ uri: editor.uri('sub/new/told.log'), type: 1 }],
    });
    await settlesOn(() => editor.all('workspace/inlayHint/refresh').length > 0, true);
    await settlesOn(() => editor.counts('.gitignore'), ['2 files']);
  });

  const SILENT_CLIENT = {
    workspace: {
      didChangeWatchedFiles: { dynamicRegistration: true },
      inlayHint: { refreshSupport: true },
    },
  };

  it('follows a folder that the client does not watch, unasked', async () => {
    const root = makeRepository({ '.gitignore': 'build/\n', 'build/deep/a.o': '' });
    const editor = await Editor.start(root, { capabilities: SILENT_CLIENT });
    await editor.open('.gitignore');
    await editor.focus('.gitignore', 0);
    await settlesOn(() => editor.summary()?.count, 1);
    // A sweep follows the opening, and would find the change.
    await new Promise((resolve) => setTimeout(resolve, 1500));
    writeFiles(root, ['build/deep/b.o']);
    await settlesOn(() => editor.summary().count, 2);
  });

  for (const [base, link] of [
    ['../shared/base.json', {}],
    ['./base.json', { 'app/base.json': { link: '../shared/base.json' } }],
    ['./configs/base.json', { 'app/configs': { link: '../shared' } }],
  ]) {
    it(`follows a base tsconfig outside the workspace, as ${base}`, async () => {
      const top = makeTree({
        'shared/base.json': '{}',
        'app/tsconfig.json': `{ "extends": "${base}", "include": ["*.js"] }`,
        'app/a.js': '',
        ...link,
      });
      const editor = await Editor.start(join(top, 'app'), { capabilities: SILENT_CLIENT });
      await editor.open('tsconfig.json');
      await editor.focus('tsconfig.json', 0, 'outcome');
      await settlesOn(() => editor.summary()?.state, 'ready');
      await new Promise((resolve) => setTimeout(resolve, 1500));
      writeFiles(top, { 'shared/base.json': '{ "compilerOptions": { "allowJs": true } }' });
      await settlesOn(() => editor.summary().count, 1);
    });
  }

  it('lets unsaved text stand in for a file that another depends on', async () => {
    const root = makeRepository({ '.gitignore': '', 'sub/.gitignore': '*.o\n', 'sub/a.o': '' });
    const editor = await Editor.start(root);
    await editor.open('sub/.gitignore');
    await editor.open('.gitignore');
    assert.deepEqual(await editor.counts('sub/.gitignore'), ['1 file']);
    await editor.type('.gitignore', 'sub/\n');
    assert.deepEqual(await editor.counts('sub/.gitignore'), [
      '1 file, also matched by ../.gitignore:1',
    ]);
    await editor.close('.gitignore');
    assert.deepEqual(await editor.counts('sub/.gitignore'), ['1 file']);
  });

  it('serves several workspace folders, and a file in none', async () => {
    const [first, second, outside] = [['a.o'], ['a.o', 'b.o'], ['a.o', 'b.o', 'c.o']].map((files) =>
      makeTree({ '.gitignore': '*.o\n', ...emptyFiles(files) }),
    );
    for (const folders of [[first, second], []]) {
      const editor = await Editor.start(first, { folders });
      const names = [first, second, outside].map((root) => join(root, '.gitignore'));
      for (const name of names) await editor.open(name);
      assert.deepEqual(await Promise.all(names.map((name) => editor.counts(name))), [
        ['1 file'],
        ['2 files'],
        ['3 files'],
      ]);
    }
  });

  it('previews core.excludesFile against the workspace', async () => {
    const global = join(makeTree({ '.gitignore': '*.swp\n' }), '.gitignore');
    const root = makeRepository(['a.swp']);
    git(root, 'config', 'core.excludesFile', global);
    const editor = await Editor.start(root);
    await editor.open(global);
    assert.deepEqual(await editor.counts(global), ['1 file']);
  });
});

import assert from 'node:assert/strict';
import { Editor } from '../support/editor.js';
import { settlesOn } from '../support/eventually.js';
import { emptyFiles, makeRepository, writeFiles } from '../support/tree.js';

const PUBLISH = 'textDocument/publishDiagnostics';
const codesIn = (editor, name) => editor.diagnostics(name)?.map(({ code }) => code);

describe('a count of zero', () => {
  afterEach(Editor.stopAll);
  const files = {
    '.gitignore': '*.log\n*.tmp\n*.bak\n',
    'tsconfig.json': '{ "include": ["lib"], "exclude": ["out"] }',
    'a.log': '',
  };
  const start = async (more, options) => {
    const capabilities = { workspace: { inlayHint: { refreshSupport: true } } };
    const editor = await Editor.start(makeRepository({ ...files, ...more }), {
      options,
      capabilities,
    });
    for (const name of ['.gitignore', 'tsconfig.json']) await editor.open(name);
    return editor;
  };

  it('shows for an exclusion only on the cursor’s line, and always for an entry that selects', async () => {
    const editor = await start({}, { sendsCursor: true });
    assert.deepEqual(await editor.counts('.gitignore'), ['1 file']);
    assert.deepEqual(await editor.counts('tsconfig.json'), ['0 files']);
    const refreshes = () => editor.all('workspace/inlayHint/refresh').length;
    const before = refreshes();
    await editor.notify('globsight/cursor', { uri: editor.uri('.gitignore'), line: 2 });
    await settlesOn(() => refreshes() > before, true);
    assert.deepEqual(
      (await editor.hints('.gitignore')).map(({ position }) => position.line),
      [0, 2],
    );
  });

  it('shows everywhere with the setting, and to a client that asks for nothing', async () => {
    const setting = { '.vscode/settings.json': '{ "globsight.allZeros": true }' };
    for (const editor of [await start(setting, { sendsCursor: true }), await start({}, {})])
      assert.deepEqual(await editor.counts('.gitignore'), ['1 file', '0 files', '0 files']);
  });
});

describe('typing', () => {
  afterEach(Editor.stopAll);
  const open = async (files) => {
    const editor = await Editor.start(makeRepository(files));
    const [name] = Object.keys(files);
    await editor.open(name);
    await settlesOn(() => editor.diagnostics(name) !== undefined, true);
    /** The codes that are first published after a key. */
    const press = async (line, character, key) => {
      const { version } = editor.all(PUBLISH).at(-1);
      const published = editor.next(PUBLISH, (params) => params.version > version);
      await editor.press(name, line, character, key);
      return (await published).diagnostics.map(({ code }) => code);
    };
    return { editor, press };
  };

  it('holds back what a key causes on other lines, until a pause', async () => {
    const { editor, press } = await open({
      CODEOWNERS: '/a/ @a\n/b/ @b\n @c\n',
      ...emptyFiles(['a/1', 'b/1']),
    });
    assert.ok(!(await press(2, 0, '*')).includes('shadowed-pattern'));
    assert.match((await editor.counts('CODEOWNERS'))[2], /^3 files/);
    await settlesOn(() => codesIn(editor, 'CODEOWNERS'), ['shadowed-pattern', 'shadowed-pattern']);
  });

  it('keeps old findings, takes no open bracket for an error, and drops at once what is mended', async () => {
    const { editor, press } = await open({ '.gitignore': './a\nb\n' });
    assert.deepEqual(await press(1, 1, '['), ['dot-segment']);
    assert.deepEqual(await press(1, 2, 'c'), ['dot-segment']);
    await editor.notify('globsight/cursor', { uri: editor.uri('.gitignore'), line: 0 });
    await settlesOn(() => codesIn(editor, '.gitignore'), ['dot-segment', 'unclosed-bracket']);
    assert.deepEqual(await press(1, 3, ']'), ['dot-segment']);
  });

  it('counts the files that came between two keys, and those that another file has freed', async () => {
    const { editor, press } = await open({
      '.gitignore': '*.log\n\n',
      'a/1.log': '',
      'b/.gitignore': '!*.log\n',
      'b/2.log': '',
    });
    await press(1, 0, 'x');
    assert.equal(
      (await editor.counts('.gitignore'))[0],
      '2 files, 1 of them kept by b/.gitignore:1',
    );
    await editor.open('b/.gitignore', '');
    await editor.press('.gitignore', 1, 1, 'y');
    await settlesOn(async () => (await editor.counts('.gitignore'))[0], '2 files');
    writeFiles(editor.root, ['a/3.log']);
    await editor.press('.gitignore', 1, 2, 'z');
    await settlesOn(async () => (await editor.counts('.gitignore'))[0], '3 files');
  });

  it('shows at once what a paste causes', async () => {
    const { press } = await open({ '.gitignore': '\n' });
    assert.deepEqual(await press(0, 0, 'notes[].txt'), ['empty-brackets']);
  });
});

describe('a check of the workspace', () => {
  afterEach(Editor.stopAll);

  it('reports progress, publishes for files that are not open, and follows them', async () => {
    const root = makeRepository({
      '.gitignore': '*.log\n',
      'a/.gitignore': './x\n',
      run: '#!/bin/sh\nls a[9-0]\n',
    });
    const editor = await Editor.start(root, {
      capabilities: { window: { workDoneProgress: true } },
    });
    const result = await editor.request('globsight/checkWorkspace', { workDoneToken: 'it' });
    assert.deepEqual(result, {
      checked: 3,
      findings: 2,
      uris: ['a/.gitignore', 'run'].map((name) => editor.uri(name)),
    });
    const steps = editor.all('$/progress').filter(({ token }) => token === 'it');
    assert.deepEqual(
      steps.map(({ value }) => value.kind),
      ['begin', 'report', 'report', 'report', 'end'],
    );
    await settlesOn(() => codesIn(editor, 'a/.gitignore'), ['dot-segment']);
    writeFiles(root, { 'a/.gitignore': '/x\n' });
    await settlesOn(() => codesIn(editor, 'a/.gitignore'), []);
  });
});

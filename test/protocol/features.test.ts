import assert from 'node:assert/strict';
import { Editor } from '../support/editor.js';
import { eventually, settlesOn } from '../support/eventually.js';
import { emptyFiles, makeRepository, makeTree } from '../support/tree.js';

const project = () =>
  makeRepository({
    '.gitignore': '*.log\n!keep.log\n\n*.tmp\n',
    ...emptyFiles(['a.log', 'keep.log', 'deep/er/b.log', 'deep/er/c.log']),
  });

async function opened(options?) {
  const editor = await Editor.start(project(), options);
  await editor.open('.gitignore');
  return editor;
}

describe('the server’s features', () => {
  afterEach(Editor.stopAll);

  it('pushes diagnostics as the text changes, and clears them on close', async () => {
    const editor = await opened();
    await settlesOn(() => editor.diagnostics('.gitignore'), []);
    await editor.type('.gitignore', '# x\r\na[^b]\r\n');
    const found = () =>
      editor
        .diagnostics('.gitignore')
        .map(({ code, severity, range }) => ({ code, severity, range }));
    await settlesOn(found, [
      {
        code: 'caret-negation',
        severity: 3,
        range: { start: { line: 1, character: 2 }, end: { line: 1, character: 3 } },
      },
    ]);
    await editor.close('.gitignore');
    await settlesOn(found, []);
  });

  it('offers a fix anywhere in the pattern', async () => {
    const editor = await opened();
    await editor.type('.gitignore', 'abc[^b]\nother\n');
    const [action] = await editor.actions('.gitignore', 0, 0);
    assert.deepEqual(action.edit.changes, {
      [editor.uri('.gitignore')]: [
        {
          range: { start: { line: 0, character: 4 }, end: { line: 0, character: 5 } },
          newText: '!',
        },
      ],
    });
    assert.deepEqual(await editor.actions('.gitignore', 1, 0), []);
  });

  it('hovers with links, and marks the piece under the pointer', async () => {
    const editor = await opened({ options: { commands: ['globsight.showMatches'] } });
    await editor.type('.gitignore', 'deep/**/*.log\n');
    const hover = await editor.hover('.gitignore', 0, 6);
    assert.ok(hover.includes(`[\`deep/er/b.log\`](${editor.uri('deep/er/b.log')})`), hover);
    assert.match(hover, /\| \*\*`\*\*\/`\*\* \|/);
    assert.match(hover, /\| `deep\/` \|/);
    assert.match(hover, /\]\(command:globsight\.showMatches\?/);
    assert.equal(await editor.hover('.gitignore', 1), undefined);
  });

  it('gives a plain client plain text and no command', async () => {
    const editor = await opened({
      capabilities: { textDocument: { hover: { contentFormat: ['plaintext'] } } },
    });
    assert.doesNotMatch(await editor.hover('.gitignore', 0), /\*\*|\]\(|command:/);
    assert.deepEqual(await editor.counts('.gitignore'), [
      '4 files, 1 of them kept by line 2',
      '1 file',
      '0 files',
    ]);
  });

  it('answers nothing in a document that is not ours', async () => {
    const editor = await opened();
    await editor.open('notes.txt', 'a[]\n');
    await settlesOn(() => editor.diagnostics('notes.txt'), []);
    assert.deepEqual(
      [await editor.hover('notes.txt', 0), await editor.hints('notes.txt')],
      [undefined, []],
    );
  });

  it('knows an untitled document by its language', async () => {
    const editor = await opened();
    await editor.open('untitled:Untitled-1', '*.log\n', 'glob');
    assert.deepEqual(await editor.counts('untitled:Untitled-1'), ['2 files']);
  });

  it('turns the counts off by a setting', async () => {
    const editor = await opened();
    await editor.notify('workspace/didChangeConfiguration', {
      settings: { globsight: { counts: false } },
    });
    await settlesOn(() => editor.counts('.gitignore'), []);
  });
});

describe('the preview messages', () => {
  afterEach(Editor.stopAll);
  const names = async (editor, params) =>
    (await editor.request('globsight/children', params)).items.map(({ name }) => name);

  it('summarise the pattern in focus and give a folder’s children on demand', async () => {
    const editor = await opened();
    await editor.focus('.gitignore', 0);
    await eventually(
      () => editor.summary(),
      ({ state, title, count }) =>
        assert.deepEqual({ state, title, count }, { state: 'ready', title: '*.log', count: 4 }),
    );
    const decidedBy = {
      uri: editor.uri('.gitignore'),
      range: { start: { line: 1, character: 0 }, end: { line: 1, character: 9 } },
    };
    assert.deepEqual(await editor.request('globsight/children', {}), {
      total: 3,
      items: [
        { name: 'deep/er', path: 'deep/er', uri: editor.uri('deep/er'), kind: 'folder', count: 2 },
        { name: 'a.log', path: 'a.log', uri: editor.uri('a.log'), kind: 'file' },
        {
          name: 'keep.log',
          path: 'keep.log',
          uri: editor.uri('keep.log'),
          kind: 'file',
          verdict: 'kept by line 2',
          decidedBy,
        },
      ],
    });
    assert.deepEqual(await names(editor, { path: 'deep/er', offset: 1, limit: 5 }), ['c.log']);
  });

  it('push a new summary on each edit', async () => {
    const editor = await opened();
    await editor.focus('.gitignore', 0);
    await editor.type('.gitignore', 'b.*\n');
    await settlesOn(() => editor.summary()?.message, '1 file.');
  });

  it('list the whole file’s result', async () => {
    const editor = await opened();
    await editor.focus('.gitignore', 2, 'file');
    await settlesOn(() => editor.summary()?.count, 3);
    assert.deepEqual(await editor.request('globsight/list'), {
      paths: ['a.log', 'deep/er/b.log', 'deep/er/c.log'],
    });
  });

  it('say something useful when there is nothing to list', async () => {
    const editor = await opened();
    await editor.focus('.gitignore', 2);
    await settlesOn(() => editor.summary()?.message, /Put the cursor on a pattern/);
    await editor.focus('.gitignore', 3);
    await settlesOn(() => editor.summary()?.message, /0 files\. It would match `app\.tmp`/);
    await editor.notify('globsight/focus', {});
    await settlesOn(() => editor.summary()?.message, /Open a file with glob patterns/);
  });
});

describe('globsight/patterns with a range', () => {
  afterEach(() => Editor.stopAll());

  it('answers for the patterns that touch it', async () => {
    const editor = await Editor.start(makeTree({ '.gitignore': 'a*\nb*\nc?\nd*\n' }));
    const range = { start: { line: 1, character: 1 }, end: { line: 2, character: 0 } };
    const { patterns, parts } = await editor.request('globsight/patterns', {
      uri: editor.uri('.gitignore'),
      range,
    });
    const lines = (ranges) => ranges.map(({ start }) => start.line);
    assert.deepEqual(
      [lines(patterns), lines(parts.map((part) => part.range))],
      [
        [1, 2],
        [1, 2],
      ],
    );
  });
});

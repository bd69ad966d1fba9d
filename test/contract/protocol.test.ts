// The released `globsight/*` messages. Add to this suite, and change nothing in it.
import assert from 'node:assert/strict';
import { Editor } from '../support/editor.js';
import { eventually, settlesOn } from '../support/eventually.js';
import { makeRepository, makeTree } from '../support/tree.js';

const range = (line, from, to) => ({
  start: { line, character: from },
  end: { line, character: to },
});

describe('the released messages', () => {
  let editor;
  beforeEach(async () => {
    const files = {
      '.gitignore': '*.log\n!keep.log\n',
      '.dockerignore': '.*\n*.log\n',
      'keep.log': 'abc',
      'd/a.log': 'a',
      'd/b.log': 'ab',
    };
    editor = await Editor.start(makeRepository(files), {
      options: { commands: ['globsight.showMatches'], trusted: true },
    });
    await editor.open('.gitignore');
  });
  afterEach(Editor.stopAll);

  const summary = (test) =>
    eventually(
      () => editor.summary(),
      (value) => assert.ok(test(value)),
    );

  it('push a summary for the focus, and page through its matches', async () => {
    await editor.focus('.gitignore', 0);
    const {
      uri,
      range: place,
      title,
      message,
      count,
    } = await summary(({ state }) => state === 'ready');
    assert.deepEqual(
      [uri, place, title, typeof message, count],
      [editor.uri('.gitignore'), range(0, 0, 5), '*.log', 'string', 3],
    );
    assert.deepEqual((await editor.request('globsight/list')).paths, [
      'd/a.log',
      'd/b.log',
      'keep.log',
    ]);

    const {
      items: [folder, kept],
      total,
    } = await editor.request('globsight/children', {});
    assert.deepEqual(
      [total, folder.name, folder.path, folder.kind, folder.count],
      [2, 'd', 'd', 'folder', 2],
    );
    assert.deepEqual(
      [kept.uri, kept.kind, typeof kept.verdict],
      [editor.uri('keep.log'), 'file', 'string'],
    );
    assert.deepEqual(kept.decidedBy, { uri: editor.uri('.gitignore'), range: range(1, 0, 9) });
    const page = await editor.request('globsight/children', { path: 'd', offset: 1, limit: 1 });
    assert.deepEqual([page.total, page.items.map(({ path }) => path)], [2, ['d/b.log']]);

    await editor.notify('globsight/focus', {});
    await summary(({ state }) => state === 'idle');
  });

  it('take each scope', async () => {
    await editor.focus('.gitignore', 0, 'file');
    await summary(({ count }) => count === 2);
    await editor.type('.gitignore', '*.log\n');
    await editor.focus('.gitignore', 0, 'changes');
    await settlesOn(async () => (await editor.request('globsight/list')).paths, ['keep.log']);
    await editor.open('.dockerignore');
    await editor.focus('.dockerignore', 0, 'outcome');
    await summary(({ state, outcome }) => state === 'ready' && typeof outcome === 'string');
    assert.deepEqual(
      (await editor.request('globsight/children', {})).items.map(({ name, size }) => [name, size]),
      [['d', 3]],
    );
  });

  it('list a pattern outside the workspace only on request', async () => {
    await editor.open('a.glob', `${makeTree(['a.c'])}/*.c\n`);
    await editor.focus('a.glob', 0);
    await summary(({ state }) => state === 'not-evaluated');
    await editor.notify('globsight/focus', {
      uri: editor.uri('a.glob'),
      position: { line: 0, character: 0 },
      outside: true,
    });
    await summary(({ state, count }) => state === 'ready' && count === 1);
  });

  it('give the patterns and their parts', async () => {
    const { patterns, parts } = await editor.request('globsight/patterns', {
      uri: editor.uri('.gitignore'),
    });
    assert.deepEqual(patterns, [range(0, 0, 5), range(1, 0, 9)]);
    assert.deepEqual(parts, [
      { kind: 'wildcard', range: range(0, 0, 1) },
      { kind: 'negation', range: range(1, 0, 1) },
    ]);
  });

  it('say why', async () => {
    const [{ tool, verdict, pattern, decidedBy }] = (
      await editor.request('globsight/why', { uri: editor.uri('d/a.log') })
    ).reasons;
    assert.deepEqual([typeof tool, typeof verdict, pattern], ['string', 'string', '*.log']);
    assert.deepEqual(decidedBy, { uri: editor.uri('.gitignore'), range: range(0, 0, 5) });
  });

  it('offer ignore files', async () => {
    const [{ uri, exists, line, edit }] = (
      await editor.request('globsight/ignoreChoices', { uri: editor.uri('d') })
    ).choices;
    assert.deepEqual(
      [uri, exists, line, edit],
      [editor.uri('.gitignore'), true, '/d/', { range: range(2, 0, 0), newText: '/d/\n' }],
    );
  });

  it('link counts to the client’s command', async () => {
    const [
      {
        label: [{ command }],
      },
    ] = await editor.hints('.gitignore');
    assert.deepEqual(
      [command.command, command.arguments],
      ['globsight.showMatches', [editor.uri('.gitignore'), { line: 0, character: 0 }]],
    );
  });
});

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Editor } from '../support/editor.js';
import { listView } from '../support/engine.js';
import { eventually, settlesOn } from '../support/eventually.js';
import { emptyFiles, git, makeRepository, writeFiles } from '../support/tree.js';

const edited = (text: string, edits) =>
  TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
const MANIFEST = '{ "name": "a", "version": "1.0.0", "files": ["src"] }';

describe('completion', () => {
  afterEach(Editor.stopAll);

  /** Each result of completing where `|` stands. */
  async function completed(name: string, marked: string, files: string[] = []) {
    const editor = await Editor.start(makeRepository(files));
    const text = marked.replace('|', '');
    await editor.open(name, text);
    const list = await editor.request(
      'textDocument/completion',
      editor.at(name, 0, marked.indexOf('|')),
    );
    return list?.items.map(({ textEdit }) => edited(text, [textEdit]));
  }

  it('offers the names in a folder, escaped for the dialect and the file', async () => {
    assert.deepEqual(
      await completed('.gitignore', '!/app/|', ['app/[id].js', 'app/lib/x', 'other']),
      ['!/app/lib', '!/app/\\[id\\].js'],
    );
    assert.deepEqual(
      await completed('package.json', '{"files":["app/i|"]}', ['app/[id].js', 'app/x']),
      ['{"files":["app/\\\\[id\\\\].js"]}'],
    );
    assert.deepEqual(await completed('tsconfig.json', '{"include":["app/|"]}', ['app/[id].ts']), [
      '{"include":["app/[id].ts"]}',
    ]);
  });

  it('offers class names, whether or not the brackets are closed', async () => {
    for (const marked of ['a[[:d|', 'a[[:|]]'])
      assert.ok((await completed('.gitignore', marked)).includes('a[[:digit:]]'), marked);
  });

  it('offers nothing outside a pattern', async () =>
    assert.equal(await completed('tsconfig.json', '{"extends":"|"}', ['a']), undefined));
});

describe('renaming', () => {
  afterEach(Editor.stopAll);

  it('updates the patterns that name the path, and no others', async () => {
    const files = {
      '.gitignore': '/src/gen/\nsrc/*.o\nsrcs/\nonly.txt\n/.env\n',
      'package.json': MANIFEST,
      '.github/workflows/a.yml': 'on:\n  push:\n    paths: [src/**]\n',
    };
    const editor = await Editor.start(
      makeRepository({ ...files, ...emptyFiles(['src/gen/a', 'only.txt', '.env']) }),
    );
    const renames = [
      ['src', 'my [lib]'],
      ['only.txt', '#1.txt'],
      ['.env', 'old '],
    ].map(([from, to]) => ({ oldUri: editor.uri(from), newUri: editor.uri(to) }));
    const { changes } = await editor.request('workspace/willRenameFiles', { files: renames });
    assert.deepEqual(
      Object.entries(files).map(([name, text]) => edited(text, changes[editor.uri(name)])),
      [
        '/my \\[lib\\]/gen/\nmy \\[lib\\]/*.o\nsrcs/\nonly.txt\n/#1.txt\n/.env\n/old[ ]\n',
        MANIFEST.replace('src', 'my \\\\[lib\\\\]'),
        "on:\n  push:\n    paths: ['my \\[lib\\]/**']\n",
      ],
    );
  });
});

describe('“ignore this”', () => {
  afterEach(Editor.stopAll);

  for (const name of ['plain.txt', '#a[1]*.txt', '!x', 'ends ', 'd/{a,b}']) {
    it(`writes a rule that excludes just ${JSON.stringify(name)}`, async () => {
      const others = ['#a1.txt', 'x', 'ends', 'd/a', `deep/${name}`];
      const root = makeRepository({
        '.dockerignore': 'no-final-line-end',
        ...emptyFiles([name, ...others]),
      });
      const editor = await Editor.start(root);
      const { choices } = await editor.request('globsight/ignoreChoices', {
        uri: editor.uri(name),
      });
      assert.deepEqual(
        choices.map(({ uri, exists }) => [uri, exists]),
        [
          [editor.uri('.gitignore'), false],
          [editor.uri('.dockerignore'), true],
        ],
      );
      writeFiles(root, {
        '.gitignore': edited('', [choices[0].edit]),
        '.dockerignore': edited('no-final-line-end', [choices[1].edit]),
      });
      assert.equal(git(root, 'ls-files', '-oiz', '--exclude-standard'), `${name}\0`);
      assert.deepEqual(
        (await listView(root, 'docker-context')).filter((path) => !path.startsWith('.')),
        others.sort(),
      );
    });
  }
});

describe('“ignore this”, where a line is not enough', () => {
  afterEach(Editor.stopAll);

  it('says why', async () => {
    const root = makeRepository({ 'sub/.gitignore': '!a\n', 'sub/a': '', b: '' });
    git(root, 'add', 'b');
    const editor = await Editor.start(root);
    const caveats = async (name: string) =>
      (await editor.request('globsight/ignoreChoices', { uri: editor.uri(name) })).choices.map(
        ({ caveat }) => caveat,
      );
    assert.deepEqual(
      [await caveats('sub/a'), await caveats('b')],
      [['kept by sub/.gitignore:1', undefined], ['tracked by git']],
    );
  });
});

describe('findings in the editor', () => {
  afterEach(Editor.stopAll);

  it('lead to their entry in the rule reference', async () => {
    const editor = await Editor.start(makeRepository());
    await editor.open('.gitignore', 'a[]\n');
    const [{ codeDescription }] = await eventually(
      () => editor.diagnostics('.gitignore'),
      (found) => assert.equal(found.length, 1),
    );
    const url = new URL(codeDescription.href);
    assert.equal(
      readFileSync(fileURLToPath(url), 'utf8').split('\n')[Number(url.hash.slice(2)) - 1],
      '## empty-brackets',
    );
  });

  it('cannot be silenced from inside a string', async () => {
    const editor = await Editor.start(makeRepository());
    await editor.open(
      '.github/workflows/a.yml',
      "jobs:\n  a:\n    if: >-\n      hashFiles('[z-a]')\n    name: ${{ hashFiles('[z-a]') }}\n",
    );
    const silencing = async (line: number, character: number) =>
      (await editor.actions('.github/workflows/a.yml', line, character)).filter(({ title }) =>
        title.startsWith('Silence'),
      ).length;
    assert.deepEqual([await silencing(3, 19), await silencing(4, 27)], [0, 1]);
  });

  it('can be silenced by an action, and set by a setting', async () => {
    const editor = await Editor.start(makeRepository());
    const text = 'a[]\nb[]\n';
    await editor.open('.gitignore', text);
    const silence = (await editor.actions('.gitignore', 1)).at(-1);
    await editor.type('.gitignore', edited(text, silence.edit.changes[editor.uri('.gitignore')]));
    const found = () =>
      editor.diagnostics('.gitignore')?.map(({ range, severity }) => [range.start.line, severity]);
    await settlesOn(found, [[0, 1]]);
    await editor.notify('workspace/didChangeConfiguration', {
      settings: { globsight: { rules: { 'empty-brackets': 'information' } } },
    });
    await settlesOn(found, [[0, 3]]);
  });
});

describe('other views of the matches', () => {
  afterEach(Editor.stopAll);

  it('lists them all as references', async () => {
    const editor = await Editor.start(makeRepository(['a.log', 'd/b.log']));
    await editor.open('.gitignore', '*.log\n');
    assert.deepEqual(
      (await editor.request('textDocument/references', editor.at('.gitignore', 0))).map(
        ({ uri }) => uri,
      ),
      [editor.uri('a.log'), editor.uri('d/b.log')],
    );
  });

  it('lists what lies outside the workspace only when asked', async () => {
    const root = makeRepository(['in/', 'out.txt']);
    const editor = await Editor.start(`${root}/in`);
    await editor.open('a.glob', '../*.txt\n');
    await editor.focus('a.glob', 0);
    await settlesOn(() => editor.summary()?.state, 'not-evaluated');
    await editor.notify('globsight/focus', {
      uri: editor.uri('a.glob'),
      position: { line: 0, character: 0 },
      outside: true,
    });
    await settlesOn(async () => (await editor.request('globsight/list')).paths, ['../out.txt']);
  });

  it('gives what ships by size, and follows the edit', async () => {
    const editor = await Editor.start(
      makeRepository({
        '.dockerignore': '.*\n',
        a: 'x',
        'big/one': 'x'.repeat(3000),
        'big/two': 'xx',
        z: 'x'.repeat(50),
      }),
    );
    await editor.open('.dockerignore');
    await editor.focus('.dockerignore', 0, 'outcome');
    const sizes = async () =>
      (await editor.request('globsight/children', {})).items.map(
        ({ name, size }) => `${name} ${size}`,
      );
    await settlesOn(sizes, ['big 3002', 'z 50', 'a 1']);
    await editor.type('.dockerignore', '.*\nbig/one\n');
    await settlesOn(sizes, ['z 50', 'big 2', 'a 1']);
  });

  it('gives the files that an edit gains and loses', async () => {
    const editor = await Editor.start(
      makeRepository({ CODEOWNERS: '*.a @x\n*.b @x\n', ...emptyFiles(['1.a', '2.b', '3.c']) }),
    );
    await editor.open('CODEOWNERS');
    await editor.focus('CODEOWNERS', 0, 'changes');
    await settlesOn(() => editor.summary()?.message, /no unsaved edits/);
    await editor.type('CODEOWNERS', '*.a @x\n*.c @y\n');
    await settlesOn(
      async () =>
        (await editor.request('globsight/children', {})).items.map(
          ({ name, verdict }) => `${name} ${verdict}`,
        ),
      ['2.b − no longer owned by @x', '3.c + now owned by @y'],
    );
  });
});

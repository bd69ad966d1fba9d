import assert from 'node:assert/strict';
import { toMarkdown } from '#shared/explain/markdown.js';
import { code } from '#shared/text/phrase.js';
import { countsIn, hoverOn } from '../support/engine.js';
import { emptyFiles, git, makeRepository, makeTree } from '../support/tree.js';

const hover = (pattern: string, name = '.gitignore', files: string[] = []) =>
  hoverOn(makeTree({ [name]: pattern, ...emptyFiles(files) }), name, pattern);

describe('the hover', () => {
  for (const [pattern, sentence] of Object.entries({
    'logs/**/*.log': 'Ignores files and folders ending in `.log`, at any depth under `logs/`.',
    'build/': 'Ignores folders named `build`, at any depth, and everything in them.',
    '/TODO': 'Ignores files and folders named `TODO`, directly in this folder.',
    '!doc/*': 'Keeps all files and folders directly in `doc/`.',
    '!*/': 'Keeps all folders at any depth, so that git looks inside them.',
    '*.py[cod]': 'Ignores files and folders ending in `.pyc`, `.pyo` or `.pyd`, at any depth.',
    '**/tmp/**': 'Ignores all files and folders at any depth under any `tmp/` folder.',
    '*/a*b*c':
      'Ignores files and folders whose name starts with `a`, contains `b` and ends in `c`, directly in any subfolder of this folder.',
    '\\#x\\*': 'Ignores files and folders named `#x*`, at any depth.',
    'a[': 'Matches nothing, because it is malformed.',
  })) {
    it(`opens ${pattern} with one sentence`, async () =>
      assert.equal((await hover(pattern))!.split('\n')[0], sentence));
  }

  it('gives the members of a bracket expression', async () => {
    assert.match(
      (await hover('[!a-f_[:digit:]]x'))!,
      /any one character except `a` to `f` \(`a b c d e f`\), `_` or a digit/,
    );
  });

  it('makes up names when nothing matches', async () => {
    assert.match(
      (await hover('v[0-9]/*.tmp'))!,
      /0 files\. It would match `v1\/app\.tmp` or `v2\/main\.tmp`/,
    );
  });

  it('says whether a wildcard takes hidden names', async () => {
    assert.match((await hover('*.c'))!, /even with a leading dot/);
    assert.match((await hover('*.c', 'a.glob'))!, /but not with a leading dot/);
  });

  it('says that git does not read a template', async () => {
    assert.match(
      (await hover('*.o', 'C.gitignore', ['a.o']))!,
      /1 file[^]*Git does not read a file of this name/,
    );
  });
});

describe('the count', () => {
  it('says who has the last word', async () => {
    const root = makeRepository({
      '.gitignore': '*.log\n!keep.log\n*.tmp\ncache/\n!cache/x\n*.ini\nnone\n',
      'sub/.gitignore': '!a.tmp\n',
      ...emptyFiles([
        'a.log',
        'keep.log',
        'sub/a.tmp',
        'b.tmp',
        'cache/x',
        'cache/y/z',
        'local.ini',
      ]),
    });
    git(root, 'add', '-f', 'local.ini');
    assert.deepEqual(await countsIn(root, '.gitignore'), {
      '*.log': '2 files, 1 of them kept by line 2',
      '!keep.log': '1 file',
      '*.tmp': '2 files, 1 of them kept by sub/.gitignore:1',
      'cache/': '2 files',
      '!cache/x': '1 file, ignored by line 4',
      '*.ini': '1 file, tracked by git',
      none: '0 files',
    });
  });

  it('says so when an exception takes back a folder, and when several lines share the last word', async () => {
    const root = makeRepository({
      '.gitignore': 'dist\n!/lib/dist\n',
      '.dockerignore': '!*.md\na*\nb*\n',
      ...emptyFiles(['dist/a', 'lib/dist/b', 'a.md', 'b.md', 'c.md']),
    });
    assert.equal((await countsIn(root, '.gitignore')).dist, '2 files, 1 of them kept by line 2');
    assert.equal(
      (await countsIn(root, '.dockerignore'))['!*.md'],
      '3 files, 2 of them left out by line 2 and line 3',
    );
  });

  it('counts the folders that a shell pattern gives', async () => {
    assert.deepEqual(
      await countsIn(makeTree({ 'a.glob': '*\n*/\n', 'd/x': '', '.hidden': '' }), 'a.glob'),
      { '*': '1 file and 1 folder', '*/': '1 folder' },
    );
  });
});

describe('Markdown', () => {
  const link = () => 'file:///a(b)';

  it('keeps a user’s text as text', () => {
    assert.equal(
      toMarkdown([{ paragraph: ['[x](http://a) <b>*y*</b> ', code('`a\nb')] }], link),
      '\\[x\\]\\(http\\://a) \\<b\\>\\*y\\*\\</b\\> `` `a\\nb ``',
    );
  });

  it('lets no name break out of a link or a table cell', () => {
    assert.equal(
      toMarkdown([{ paragraph: [{ link: [code('a](command:x)')], target: { path: '' } }] }], link),
      '[a\\]\\(command:x)](file:///a%28b%29)',
    );
    assert.equal(
      toMarkdown([{ table: [[[code('a\\|b')]]] }], link).split('\n')[2],
      '| a\\\\\\|b |',
    );
  });
});

describe('a sentence that could be read wrongly', () => {
  const cases: [title: string, name: string, text: string, needle: string, said: RegExp][] = [
    [
      'asks for a change to any file, and not to all',
      'turbo.json',
      '{ "tasks": { "a": { "inputs": ["src/**"] } } }',
      'src',
      /a change to any file at any depth/,
    ],
    [
      'turns off an attribute with a minus',
      '.gitattributes',
      '*.c text -diff\n',
      '*.c',
      /^Sets `text` and turns off `diff` for/,
    ],
    [
      'says that the top folder is not matched',
      'codecov.yml',
      "ignore: ['**/*.ts']\n",
      '**',
      /in any subfolder but not directly in this folder/,
    ],
    [
      'does not call a folder a file',
      'vitest.config.ts',
      "export default { test: { coverage: { include: ['src'] } } };",
      'src',
      /files and folders named `src`/,
    ],
  ];
  for (const [title, name, text, needle, said] of cases)
    it(title, async () => {
      const root = makeTree({ [name]: text, 'src/a.ts': '' });
      assert.match((await hoverOn(root, name, needle))!, said);
    });
});

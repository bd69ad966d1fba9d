// What users stored under format version 1. Add to this suite, and change nothing in it.
import assert from 'node:assert/strict';
import { globsight } from '../support/cli.js';
import { Editor } from '../support/editor.js';
import { settlesOn } from '../support/eventually.js';
import { emptyFiles, makeRepository, makeTree } from '../support/tree.js';

const findings = (files, ...paths) =>
  JSON.parse(globsight(makeRepository(files), ['check', '--format', 'json', ...paths]).stdout).map(
    ({ file, line, severity, code }) => `${file}:${line} ${severity} ${code}`,
  );
const settings = (values) => ({
  '.vscode/settings.json': `// With a comment.\n${JSON.stringify(values).replace(/\}$/, ',}')}`,
});

describe('stored settings', () => {
  afterEach(Editor.stopAll);

  it('set a rule’s severity, or turn it off', () => {
    for (const severity of ['error', 'warning', 'information', 'hint']) {
      const rules = {
        'redundant-pattern': severity,
        'empty-brackets': 'off',
        'matches-nothing': severity,
      };
      const files = {
        '.gitignore': '*.o\na.o\nb[]\n',
        'tsconfig.json': '{ "include": ["a.ts", "gone"] }',
        'a.ts': '',
      };
      assert.deepEqual(findings({ ...files, ...settings({ 'globsight.rules': rules }) }), [
        `.gitignore:2 ${severity} redundant-pattern`,
        `tsconfig.json:1 ${severity} matches-nothing`,
      ]);
    }
  });

  it('map the user’s own files and fields', async () => {
    const custom = [
      { files: 'deploy.yaml', field: 'targets.*.exclude', dialect: 'gitignore' },
      { files: ['tools/*.list'], dialect: 'bash', base: 'workspace' },
      { files: '*.toml', field: 'owners', keys: true, dialect: 'gitignore', base: 'file' },
      { files: '.toolrc', field: 'skip', dialect: 'dockerignore' },
    ];
    const files = {
      'deploy.yaml': 'targets:\n  web:\n    exclude: ["*.c"]\n',
      'tools/a.list': '*.c\n',
      'tools/a.toml': '[owners]\n"*.c" = "a"\n',
      '.toolrc': '{ "skip": ["*/*.c"] }',
    };
    const editor = await Editor.start(
      makeRepository({
        ...files,
        ...emptyFiles(['a.c', 'tools/b.c', 'tools/c.c']),
        ...settings({ 'globsight.custom': custom }),
      }),
    );
    const counts = [];
    for (const name of Object.keys(files)) {
      await editor.open(name);
      counts.push(...(await editor.counts(name)));
    }
    assert.deepEqual(counts, ['3 files', '1 file', '2 files', '2 files']);
  });

  it('choose the locale and the version of npm', () => {
    assert.deepEqual(
      globsight(makeTree({ ø: '', é: '', ...settings({ 'globsight.locale': 'da_DK.UTF-8' }) }), [
        'match',
        '[z-å]',
      ]).lines,
      ['ø'],
    );
    const packed = (version) => {
      const files = {
        'package.json': '{ "name": "a", "version": "1.0.0" }',
        'npm-shrinkwrap.json': '{}',
      };
      return globsight(makeTree({ ...files, ...settings({ 'globsight.npmVersion': version }) }), [
        'ls',
        'npm-package',
      ]).lines.includes('npm-shrinkwrap.json');
    };
    assert.deepEqual([packed(11), packed(12)], [true, false]);
  });

  it('turn counts off, from the editor or the file', async () => {
    const root = makeRepository({ '.gitignore': '*.o\n', 'a.o': '' });
    const editor = await Editor.start(root);
    await editor.open('.gitignore');
    await editor.notify('workspace/didChangeConfiguration', {
      settings: { globsight: { counts: false } },
    });
    await settlesOn(() => editor.counts('.gitignore'), []);
    await editor.open('.vscode/settings.json', '{ "globsight.counts": true }');
    await settlesOn(() => editor.counts('.gitignore'), ['1 file']);
  });
});

describe('stored silencing comments', () => {
  it('silence the next line or their own, by code or whole, with a reason', () => {
    const files = {
      '.gitignore': [
        ...['# globsight-disable-next-line', 'a[]'],
        ...['# globsight-disable-next-line redundant-pattern, empty-brackets -- on purpose', 'b[]'],
        ...['#globsight-disable-next-line redundant-pattern -- empty-brackets', 'c[]'],
      ].join('\n'),
      '.editorconfig': '; globsight-disable-next-line space-in-braces\n[*.{a, b}]\nx = 1\n',
      'pnpm-workspace.yaml': 'packages:\n  - "gone/*" # globsight-disable-line matches-nothing\n',
      'tsconfig.json':
        '{ "include": [\n"a.ts",\n// globsight-disable-next-line matches-nothing\n"b",\n"c" /* globsight-disable-line */\n] }',
      'a.ts': '',
    };
    assert.deepEqual(findings(files), ['.gitignore:6 error empty-brackets']);
  });
});

describe('stored .glob files', () => {
  afterEach(Editor.stopAll);

  it('keep their comments, escapes and directives', async () => {
    const lines = [
      ['# posix at first'],
      ['*.c   ', '1 file'],
      ['\\#*', '1 file'],
      ['**/*.c', '1 file'],
      ['# dialect: bash'],
      ['# options: globstar, extglob'],
      ['**/@(a|b|c).c', '3 files'],
      ['# options: dotglob'],
      ['**/*.c', '2 files'],
      ['#dialect: posix'],
      ['# options:'],
      ['# locale: da_DK'],
      ['[z-å]', '1 file'],
      ['# dialect: gitignore'],
      ['*.c', '4 files'],
    ];
    const editor = await Editor.start(
      makeRepository([
        'sub/a.c',
        'sub/#a',
        'sub/d/b.c',
        'sub/d/.e.c',
        'sub/d/e/c.c',
        'sub/ø',
        'out.c',
      ]),
    );
    await editor.open('sub/try.glob', lines.map(([line]) => `${line}\r\n`).join(''));
    assert.deepEqual(
      await editor.counts('sub/try.glob'),
      lines.flatMap(([, count]) => count ?? []),
    );
    await settlesOn(() => editor.diagnostics('sub/try.glob'), []);
  });
});

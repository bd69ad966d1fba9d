import assert from 'node:assert/strict';
import { hoverOn } from '../support/engine.js';
import {
  assertWarns,
  printedIn,
  WORKFLOW,
  workflowWith,
  workspaceOf,
} from '../support/evidence.js';

const OWNERS = '.github/CODEOWNERS';

async function said(files, ...beside) {
  const printed = await printedIn(workspaceOf({ files, beside }), Object.keys(files)[0]);
  return printed.map(({ severity, code, fixes }) =>
    [severity, code, fixes[0]?.title].join(' ').trim(),
  );
}

describe('an entry in the wrong place', () => {
  it('goes to any depth where several such folders lie deeper', () =>
    assertWarns(
      {
        files: { '.prettierignore': 'tests/data/**\n' },
        beside: ['a/tests/data/a.css', 'b/tests/data/b.css'],
      },
      'wrong-place',
      'only at the top',
      '**/tests/data/**',
    ));

  it('goes to the one place that ends like it', () =>
    assertWarns(
      {
        files: { [OWNERS]: '/src/billing/api/ @a\n' },
        beside: ['lib/billing/api/a.go', 'lib/shop/api/a.go'],
      },
      'wrong-place',
      'there is no `src/billing/api`',
      '/lib/billing/api/ @a',
    ));

  it('gets a note where only one name agrees', async () =>
    assert.deepEqual(await said({ [OWNERS]: '/old/billing/ @a\n' }, 'new/billing/a.go'), [
      'information wrong-place Write /new/billing/',
    ]));

  it('gets nothing where two places end like it', async () =>
    assert.deepEqual(
      await said({ [OWNERS]: '/old/billing/ @a\n' }, 'a/billing/a.go', 'b/billing/a.go'),
      [],
    ));

  it('gets nothing where it is an exclusion of one common name', async () =>
    assert.deepEqual(
      await said(
        { '.dockerignore': 'docs\nconfig/local.json\n' },
        'web/docs/a.md',
        'app/local.json',
      ),
      [],
    ));

  it('gets a note for an output whose folder lies elsewhere', async () =>
    assert.deepEqual(
      await said({ '.gitignore': 'test/dummy/db/*.sqlite3\n' }, 'spec/dummy/db/schema.rb'),
      ['information wrong-place Write spec/dummy/db/*.sqlite3'],
    ));
});

describe('a star that stops at one level', () => {
  const deep = ['www/a/1.md', 'www/a/2.md', 'www/b/3.md'];

  it('is a warning where nearly all files lie deeper', () =>
    assertWarns(
      { files: workflowWith('paths', 'www/*'), beside: ['www/index.md', ...deep] },
      'shallow-star',
      'and 2 more',
      "'www/**'",
    ));

  it('is a note where most do', async () =>
    assert.deepEqual(await said(workflowWith('paths', 'www/*'), 'www/x', 'www/y', ...deep), [
      'information shallow-star Write www/**',
    ]));

  it('is left alone where the list chooses among the subfolders', async () =>
    assert.deepEqual(await said(workflowWith('paths', 'www/*', 'www/b/**'), 'www/x', ...deep), []));

  it('shows in the hover where few do, though another line owns them', async () => {
    const root = workspaceOf({
      files: { [OWNERS]: '* @all\nwww/* @web\n' },
      beside: ['www/x', 'www/a/y'],
    });
    assert.deepEqual(await printedIn(root, OWNERS), []);
    assert.match(await hoverOn(root, OWNERS, 'www'), /It misses `www\/a\/y`/);
  });
});

describe('a list with no effect', () => {
  const hook = (files) => ({
    '.pre-commit-config.yaml': `repos:\n  - repo: local\n    hooks:\n      - id: a\n        files: ${files}\n`,
  });

  it('gets one finding, on its first entry', async () =>
    assert.deepEqual(await said(workflowWith('paths', 'a/**', 'b/**'), 'c/x'), [
      'warning empty-list',
    ]));

  it('is a trigger that only ignored files could fire', async () => {
    const [{ message }] = await printedIn(
      workspaceOf({ files: { ...workflowWith('paths', 'dist/**'), '.gitignore': 'dist\n' } }),
      WORKFLOW,
    );
    assert.match(message, /starts this workflow/);
  });

  it('is a hook that applies to no file', async () =>
    assert.deepEqual(
      [await said(hook('^api/'), 'b.py'), await said(hook('^api/'), 'api/b.py')],
      [['warning empty-list'], []],
    ));

  it('is not a list of files that a build makes', async () =>
    assert.deepEqual(
      await said({ 'tsconfig.json': '{ "include": ["gen"] }', '.gitignore': 'gen\n' }),
      [],
    ));

  it('gives way to the near miss that explains it', async () =>
    assert.deepEqual(await said(workflowWith('paths', 'other/**', 'scirpts/**'), 'scripts/x'), [
      'warning near-miss Write scripts/**',
    ]));
});

describe('a slip that maintainers have mended', () => {
  const cache = (runner) => ({
    [WORKFLOW]: `jobs:\n  a:\n    runs-on: ${runner}\n    steps:\n      - uses: actions/cache@v4\n        with:\n          path: tools\\scanner\n`,
  });
  const excluding = (regex) => ({ '.pre-commit-config.yaml': `exclude: ${regex}\nrepos: []\n` });
  const FAIL =
    'repos:\n  - repo: local\n    hooks:\n      - id: a\n        language: fail\n        files: ^old/\n';

  for (const [what, files, beside, expected] of [
    [
      'an ending without its star',
      { '.editorconfig': '[json]\nindent_size = 2\n' },
      ['a.json'],
      ['warning near-miss Write *.json'],
    ],
    [
      'a name with a word too many',
      workflowWith('paths', 'a.min.js', 'b'),
      ['a.js', 'b'],
      ['information wrong-place Write a.js'],
    ],
    [
      'a trigger for a name that is only further down',
      workflowWith('paths', 'Dockerfile', 'b'),
      ['x/Dockerfile', 'y/Dockerfile', 'b'],
      ['information wrong-place Write **/Dockerfile'],
    ],
    [
      'a quote with no partner',
      workflowWith('paths', 'src/**"', 'b'),
      ['src/a', 'b'],
      ['warning quoted-pattern Remove the quote'],
    ],
    [
      'exceptions alone in an `-ignore` list',
      workflowWith('paths-ignore', '!docs/**'),
      ['docs/a'],
      ['warning only-negations'],
    ],
    [
      'an expression in a filter',
      workflowWith('branches', '${{ vars.MAIN }}'),
      [],
      ['warning unexpanded-variable'],
    ],
    [
      'backslashes on a Linux runner',
      cache('ubuntu-latest'),
      [],
      ['warning backslash-separator Write tools/scanner'],
    ],
    ['backslashes on a Windows runner', cache('windows-latest'), [], []],
    [
      'braces in make’s wildcard',
      { Makefile: 'A = $(wildcard *.{c,h})\n' },
      ['a.c'],
      ['warning unsupported-braces'],
    ],
    [
      'an unclosed brace around a path',
      { '.editorconfig': '[{docs/{a,b}.md]\nindent_size = 2\n' },
      [],
      ['error unclosed-brace'],
    ],
    [
      'the folder above the packages',
      { 'package.json': '{ "workspaces": ["packages"] }' },
      ['packages/a/package.json'],
      ['warning folder-without-contents Write packages/*'],
    ],
    [
      'a `?` as in a regex',
      { '.editorconfig': '[*.ts?]\nindent_size = 2\n' },
      ['a.ts', 'b.tsx'],
      ['warning near-miss Write *.ts{,x}'],
    ],
    [
      'a test one folder down',
      { 'tsconfig.json': '{ "include": ["test/*.test.ts"] }' },
      ['test/a.test.ts', 'test/b.test.ts', 'test/unit/c.test.ts'],
      ['information shallow-star Write test/**/*.test.ts'],
    ],
    [
      'helpers below the tests',
      { 'tsconfig.json': '{ "include": ["test/*.ts"] }' },
      ['test/a.ts', 'test/helpers/b.ts', 'test/helpers/c.ts'],
      [],
    ],
    [
      'an option that ends with its subshell',
      { 'a.sh': '#!/bin/bash\nx=$(shopt -s nocasematch)\ncase $1 in\n-*b) ;;\n-*B) ;;\nesac\n' },
      [],
      [],
    ],
    [
      'an option that is set before a subshell',
      { 'a.sh': '#!/bin/bash\nshopt -s nocasematch\n(true)\ncase $1 in\n-*b) ;;\n-*B) ;;\nesac\n' },
      [],
      ['warning unreachable-case'],
    ],
    [
      'tests that are yet to be written',
      { 'tsconfig.spec.json': '{ "include": ["src/**/*.spec.ts"] }' },
      ['src/a.ts'],
      [],
    ],
    [
      'an ending that is only at the top, beside one that is there',
      { 'tsconfig.json': '{ "include": ["*.ts", "*.mts"] }' },
      ['a.ts', 'examples/b.mts'],
      [],
    ],
    [
      'a slash at the start of a regex',
      excluding('^/docs/'),
      ['docs/a.py'],
      ['warning near-miss Write ^docs/'],
    ],
    [
      'a regex for a folder further down',
      excluding('/docs/'),
      ['docs/a.py', 'b/docs/c.py'],
      ['information near-miss Write (^|/)docs/'],
    ],
    [
      'a misspelt branch of a regex',
      excluding('^(docs/|scirpts/)'),
      ['docs/a.py', 'scripts/b.py'],
      ['warning near-miss Write ^(docs/|scripts/)'],
    ],
    [
      'another ending',
      { 'MANIFEST.in': 'include AUTHORS.rst\n' },
      ['AUTHORS.txt'],
      ['information wrong-place Write AUTHORS.txt'],
    ],
    [
      'a dotfile without its ending',
      { '.prettierignore': '.release-it\n' },
      ['.release-it.json'],
      ['information wrong-place Write .release-it.json'],
    ],
    [
      'an excluded folder beside a file of that name',
      { '.prettierignore': 'docs\n' },
      ['docs.md'],
      [],
    ],
    [
      'a diff driver that a later line overrules',
      { '.gitattributes': '*.blade.php diff=html\n*.php diff=php\n' },
      [],
      [],
    ],
    [
      'line ends that a later line overrules',
      { '.gitattributes': '*.win.txt eol=crlf\n*.txt eol=lf\n' },
      [],
      ['warning shadowed-pattern Move it below line 2'],
    ],
    [
      'an exception for the model of a secret',
      { '.prettierignore': '.env\n.env.*\n!.env.example\n' },
      ['.env'],
      [],
    ],
    ['a hook that forbids files', { '.pre-commit-config.yaml': FAIL }, [], []],
    [
      'a section for files named like a folder far down',
      { '.editorconfig': '[config]\nindent_size = 2\n' },
      ['app/config/a.c'],
      [],
    ],
  ])
    it(`${what}: ${expected[0] ?? 'nothing'}`, async () =>
      assert.deepEqual(await said(files, ...beside), expected));

  it('two paths in one string', () =>
    assertWarns(
      { files: workflowWith('paths', 'src/*.js lib/**', 'b'), beside: ['src/a.js', 'b'] },
      'comma-without-braces',
      'the space',
    ));

  it('an exclusion of a build’s output is not meant for its source', async () => {
    const files = { '.dockerignore': 'tpl/theme/js\n', '.gitignore': 'tpl/theme/js\n' };
    const root = workspaceOf({ files, beside: ['assets/theme/js/a.js'], tracked: ['assets'] });
    assert.deepEqual(await printedIn(root, '.dockerignore'), []);
  });

  it('a tracked `.env` is a note only while all its values are public', async () => {
    const severityWith = async (text) =>
      (
        await printedIn(
          workspaceOf({ files: { '.gitignore': '.env\n', '.env': text }, tracked: ['.env'] }),
          '.gitignore',
        )
      )[0].severity;
    assert.equal(await severityWith('VITE_A=1\nAPI=http://localhost:80/a\n'), 'information');
    assert.equal(await severityWith('VITE_A=1\nAPI=http://a:b@localhost\n'), 'warning');
  });

  it('an exception with a space is a warning, though its files are tracked', async () => {
    const root = workspaceOf({
      files: { '.gitignore': '*.c\n! src/*.c\n' },
      beside: ['src/a.c'],
      tracked: ['src'],
    });
    assert.deepEqual(
      (await printedIn(root, '.gitignore')).map(({ code }) => code),
      ['stray-whitespace'],
    );
  });
});

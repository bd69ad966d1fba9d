import assert from 'node:assert/strict';
import { join } from 'node:path/posix';
import {
  changeFiles,
  changesSince,
  committedRepository,
  distinctFiles,
  move,
} from '#test/support/branch.js';
import { viewOf } from '#test/support/engine.js';
import { git, writeFiles } from '#test/support/tree.js';
import { branchChanges } from './branch-changes.js';
import { rowsOf, unknownTexts, unquoted } from './rows.js';

const PATHS = [
  'src/a.ts',
  'src/a.test.ts',
  'e2e/b.test.ts',
  'e2e/c.test.ts',
  'pay/x.go',
  'pay/y.go',
  'notes/n.md',
];
const manifest = (fields: object) => JSON.stringify({ name: 'a', version: '1.0.0', ...fields });
const vitest = (test: object) => `export default { test: ${JSON.stringify(test)} };`;
const workflow = (push: object) => JSON.stringify({ on: { push }, jobs: {} });

async function rowsIn(root: string): Promise<string[]> {
  const result = await changesSince(root);
  const rows = rowsOf(result).map(({ tool, summary, files, cause }) =>
    [tool, ...[summary, files, cause].map(unquoted)].join(' | '),
  );
  return [...rows, ...unknownTexts(result)];
}

/** The rows for a commit with the configs `before`, once they are `after` and files have moved. */
function rowsAfter(
  before: Record<string, string>,
  after: Record<string, string | null>,
  moves: Record<string, string> = {},
): Promise<string[]> {
  const root = committedRepository({ ...distinctFiles(PATHS), ...before });
  for (const [from, to] of Object.entries(moves)) move(root, from, to);
  changeFiles(root, after);
  return rowsIn(root);
}

describe('what a branch changes', () => {
  it('puts first what ships, what is no longer tested and what has no owner', async () =>
    assert.deepEqual(
      await rowsAfter(
        {
          'package.json': manifest({ files: ['src'] }),
          'vitest.config.js': vitest({}),
          CODEOWNERS: '/pay/ @org/billing\n',
          '.editorconfig': '[*.md]\nindent_size = 2\n',
        },
        {
          'package.json': manifest({ files: ['src', 'notes'] }),
          'vitest.config.js': vitest({ exclude: ['e2e/**'] }),
          '.editorconfig': '[*.md]\nindent_size = 4\n',
        },
        { pay: 'ledger' },
      ),
      [
        'npm package | + 1 file | notes/n.md | package.json:1  notes',
        'Vitest | − 2 files no longer run as tests | e2e/b.test.ts, e2e/c.test.ts | vitest.config.js:1  e2e/**',
        'Code owners | − 2 files lose @org/billing, have no owner | ledger/x.go, ledger/y.go | pay/ moved to ledger/; see CODEOWNERS:1',
        'EditorConfig | ~ 1 file loses indent_size: 2, gains indent_size: 4 | notes/n.md | .editorconfig:1  *.md',
      ],
    ));

  for (const [what, before, after, moves] of [
    [
      'a move that the config follows',
      { CODEOWNERS: '/pay/ @a @b\n' },
      { CODEOWNERS: '/ledger/ @b @a\n' },
      { pay: 'ledger' },
    ],
    ['a config that moves', { CODEOWNERS: '/pay/ @a\n' }, {}, { CODEOWNERS: '.github/CODEOWNERS' }],
    [
      'a package that moves',
      { 'src/package.json': manifest({ files: ['a.ts'] }), 'src/tsconfig.json': '{}' },
      {},
      { src: 'packages/a' },
    ],
    [
      'a list that goes to another config',
      { 'package.json': '{ "jest": { "testMatch": ["**/e2e/*"] } }' },
      { 'package.json': '{}', 'jest.config.json': '{ "testMatch": ["**/e2e/*"] }' },
      {},
    ],
    [
      'a default that is written out',
      { 'vitest.config.js': vitest({}) },
      { 'vitest.config.js': vitest({ include: ['**/*.test.ts'] }) },
      {},
    ],
    [
      'a test that goes to another project',
      { 'src/vitest.config.js': vitest({}), 'e2e/vitest.config.js': vitest({}) },
      {},
      { 'e2e/b.test.ts': 'src/b.test.ts' },
    ],
    [
      'a line that goes to a nested file',
      { '.gitattributes': '*.go text\n' },
      { '.gitattributes': '', 'pay/.gitattributes': '* text\n' },
      {},
    ],
    [
      'a line without owners',
      { CODEOWNERS: '/src/ @a\n' },
      { CODEOWNERS: '/src/ @a\n/pay/\n' },
      {},
    ],
    [
      'files that are new or deleted',
      { 'package.json': manifest({ files: ['notes'] }) },
      { 'package.json': manifest({ files: ['new'] }), 'new/a.js': 'new', 'notes/n.md': null },
      {},
    ],
    [
      'a private package',
      { 'package.json': manifest({ private: true, files: ['src'] }) },
      { 'package.json': manifest({ private: true }) },
      {},
    ],
    [
      'a base that is not installed, if nothing that is known differs',
      { 'tsconfig.json': '{ "extends": "@a/b" }' },
      { 'tsconfig.json': '{ "extends": "@a/b", "compilerOptions": {} }' },
      {},
    ],
  ] as const)
    it(`takes for no news ${what}`, async () =>
      assert.deepEqual(await rowsAfter(before, after, moves), []));

  for (const [what, before, after, moves, ...rows] of [
    [
      'a test that a rename takes from the default',
      { 'vitest.config.js': vitest({}) },
      {},
      { 'e2e/b.test.ts': 'e2e/b.tests.ts' },
      'Vitest | − 1 file no longer run as a test | e2e/b.tests.ts | b.test.ts moved to b.tests.ts; see vitest.config.js',
    ],
    [
      'a new ignore file',
      {},
      { '.dockerignore': 'notes\n' },
      {},
      'Docker build context | − 1 file | notes/n.md | .dockerignore:1  notes',
    ],
    [
      'a removed ignore file',
      { '.prettierignore': 'notes\n' },
      { '.prettierignore': null },
      {},
      'Prettier | + 1 file no longer skipped by Prettier | notes/n.md | .prettierignore no longer has notes',
    ],
    [
      'a nested file that an unchanged config reads',
      { 'package.json': manifest({}), 'pay/.npmignore': '' },
      { 'pay/.npmignore': 'x.go\n' },
      {},
      'npm package | − 1 file | pay/x.go | pay/.npmignore:1  x.go',
    ],
    [
      'the label that a file loses',
      {
        '.github/labeler.yml':
          'money:\n- changed-files:\n  - any-glob-to-any-file: pay/**\ndocs:\n- changed-files:\n  - any-glob-to-any-file: notes/**\n',
      },
      {},
      { 'pay/x.go': 'src/x.go' },
      'labeler | − 1 file no longer counts toward this label when changed | src/x.go | moved from pay/ to src/; see .github/labeler.yml:3 (money)',
    ],
    [
      'a new list, without a guess at what held before',
      { '.github/workflows/a.yml': workflow({}) },
      { '.github/workflows/a.yml': workflow({ paths: ['notes/**'] }) },
      {},
      'GitHub Actions | ~ 1 file starts this workflow when changed (the list is new) | notes/n.md | .github/workflows/a.yml:1  notes/**',
    ],
    [
      'a removed config',
      { '.github/workflows/a.yml': workflow({ paths: ['notes/**'] }) },
      { '.github/workflows/a.yml': null },
      {},
      'GitHub Actions | − 1 file no longer starts this workflow when changed | notes/n.md | .github/workflows/a.yml is removed',
    ],
    [
      'a folder that stops being a workspace',
      { 'pnpm-workspace.yaml': 'packages: [pay, src]', 'pay/package.json': '{}' },
      { 'pnpm-workspace.yaml': 'packages: [src]' },
      {},
      'pnpm | − 1 folder no longer a workspace package | pay/ | pnpm-workspace.yaml no longer has pay',
    ],
    [
      'a moved file that a script’s word misses',
      { 'run.sh': '#!/bin/sh\ncat pay/*.go\n' },
      {},
      { 'pay/x.go': 'pay/sub/x.go' },
      'Shell pattern | − 1 file no longer matches | pay/sub/x.go | moved from pay/ to pay/sub/; see run.sh:2',
    ],
    [
      'a global ignore once, and not for each object',
      { 'eslint.config.js': "export default [{ files: ['**/*.ts'] }];" },
      { 'eslint.config.js': "export default [{ ignores: ['e2e/'] }, { files: ['**/*.ts'] }];" },
      {},
      'ESLint | − 2 files now ignored | e2e/b.test.ts, e2e/c.test.ts | eslint.config.js:1  e2e/',
    ],
    [
      'a config that does not parse',
      { 'biome.json': '{}' },
      { 'biome.json': '{' },
      {},
      'The answer for Biome is unknown, because `biome.json` cannot be read: it is not valid JSON at line 1.',
    ],
    [
      'a list that becomes computed',
      { 'vitest.config.js': vitest({ include: ['e2e/**', 'src/**'] }) },
      { 'vitest.config.js': "export default { test: { include: ['e2e/**', ...more()] } };" },
      {},
      'The answer for Vitest is unknown, because a part of `test.include` is known only by running the config.',
    ],
    [
      'a base that is not installed',
      { 'tsconfig.json': '{ "extends": "@a/b" }' },
      { 'tsconfig.json': '{ "extends": "@a/b", "include": ["src"] }' },
      {},
      'The answer for TypeScript inputs (tsconfig.json) is unknown, because the project extends `@a/b`, which was not found.',
    ],
  ] as const)
    it(`names ${what}`, async () => assert.deepEqual(await rowsAfter(before, after, moves), rows));

  it('takes what git ignores on either side to be on both, and never enters node_modules', async () => {
    const root = committedRepository({
      '.gitignore': '.env\nnode_modules\n',
      '.dockerignore': '.env\nnode_modules\n',
    });
    writeFiles(root, {
      '.gitignore': 'node_modules\n',
      '.dockerignore': '',
      '.env': 'A=1',
      'node_modules/a/b.js': '',
    });
    assert.deepEqual(await rowsIn(root), [
      'Docker build context | + 1 file, 1 folder | .env, node_modules/ | .dockerignore no longer has .env and node_modules',
      'git | + 1 file no longer ignored | .env | .gitignore no longer has .env',
    ]);
    const view = viewOf(root);
    await branchChanges('main', view.workspace.roots[0], view);
    assert.ok(!view.folderUntracked(join(view.workspace.roots[0], 'node_modules/a')).loaded);
  });

  it('names a file that is taken out of git’s index and ignored', async () => {
    const root = committedRepository({ 'a.log': 'a', CODEOWNERS: '* @a\n' });
    git(root, 'rm', '-q', '--cached', 'a.log');
    writeFiles(root, { '.gitignore': '*.log\n' });
    assert.deepEqual(await rowsIn(root), [
      'git | − 1 file now ignored | a.log | .gitignore:1  *.log',
    ]);
  });

  it('takes a crate’s first list for the cause of nothing but what it matches', async () => {
    const cargo = (list: string) => `[package]\nname = "a"\nversion = "1.0.0"\n${list}\n`;
    const root = committedRepository({
      ...distinctFiles(PATHS),
      'Cargo.toml': cargo(''),
      '.gitignore': 'target\n',
    });
    writeFiles(root, { 'Cargo.toml': cargo('exclude = ["notes"]'), 'target/a': '' });
    assert.deepEqual(await rowsIn(root), [
      'The crate | − 1 file | notes/n.md | Cargo.toml:4  notes',
    ]);
    writeFiles(root, { 'Cargo.toml': cargo('include = ["/notes"]') });
    assert.ok(
      (await rowsIn(root)).includes(
        'The crate | ~ 1 file is included (the list is new) | notes/n.md | Cargo.toml:4  /notes',
      ),
    );
  });

  it('follows an edited file by its name only until git has compared the two', async () => {
    const root = committedRepository({ 'pay/x.go': 'old\n', CODEOWNERS: '/pay/ @a\n' });
    changeFiles(root, { 'pay/x.go': null, 'src/x.go': 'quite another text\n' });
    assert.equal((await rowsIn(root)).length, 1);
    git(root, 'add', '-A');
    assert.deepEqual(await rowsIn(root), []);
  });

  it('keeps to a subfolder, under the configs above it too', async () => {
    const root = committedRepository({ ...distinctFiles(PATHS), CODEOWNERS: '* @a\n' });
    writeFiles(root, { CODEOWNERS: '* @a @b\n' });
    assert.deepEqual(await rowsIn(join(root, 'notes')), [
      'Code owners | + 1 file gains @b | n.md | ../CODEOWNERS:1  *',
    ]);
  });

  it('says nothing of a fixture that does not parse', async () =>
    assert.deepEqual(
      await rowsAfter({ 'fixtures/a/package.json': '{' }, { 'fixtures/a/package.json': '{ "' }),
      [],
    ));

  it('counts a file once, however many lists of a config take it', async () => {
    const step = { uses: 'actions/cache@v4', with: { key: "${{ hashFiles('notes/*') }}" } };
    const jobs = { a: { 'runs-on': 'x', steps: [step, step] } };
    const rows = await rowsAfter({}, { '.github/workflows/a.yml': JSON.stringify({ jobs }) });
    assert.deepEqual(rows, [
      'hashFiles() | + 1 file now hashed | notes/n.md | .github/workflows/a.yml is new',
    ]);
  });

  it('does not blame a new exclusion list for what the tool always leaves out', async () => {
    const rows = await rowsAfter(
      { 'vitest.config.js': vitest({}) },
      { 'vitest.config.js': vitest({ coverage: { exclude: ['src/a.ts'] } }) },
    );
    assert.deepEqual(rows, [
      'Vitest | − 1 file now left out of coverage | src/a.ts | vitest.config.js:1  src/a.ts',
    ]);
  });
});

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path/posix';
import { committedRepository, distinctFiles, move } from '../support/branch.js';
import { globsight } from '../support/cli.js';
import { git, makeTree, writeFiles } from '../support/tree.js';

function project(): string {
  const root = committedRepository({
    ...distinctFiles(['notes/a.md', 'notes/b.md', 'notes/c/d.md', 'pay/x.go']),
    '.dockerignore': 'notes\n',
    CODEOWNERS: '/pay/ @org/billing\n',
  });
  writeFiles(root, { '.dockerignore': 'notes\n!notes/c\n' });
  move(root, 'pay', 'fee');
  return root;
}

describe('globsight diff', () => {
  it('prints a row for each tool and cause, which takes two lines where one is too long', () => {
    const root = project();
    const { lines, status } = globsight(root, ['diff', 'main']);
    assert.deepEqual(lines, [
      'Docker build context   + 1 file                                    notes/c/d.md   .dockerignore:2  !notes/c',
      'Code owners            − 1 file loses @org/billing, has no owner   fee/x.go       pay/ moved to fee/; see CODEOWNERS:1',
    ]);
    assert.equal(status, 0);
    move(root, 'fee', 'accounting');
    assert.deepEqual(globsight(root, ['diff', 'main']).lines.slice(2), [
      'Code owners   − 1 file loses @org/billing, has no owner   accounting/x.go',
      '    pay/ moved to accounting/; see CODEOWNERS:1',
    ]);
  });

  it('prints one array of JSON, and names an unknown answer beside it', () => {
    const root = project();
    writeFiles(root, { 'biome.json': '{' });
    const { stdout, stderr, status } = globsight(root, ['diff', 'main', '--format', 'json']);
    assert.deepEqual(JSON.parse(stdout), [
      {
        tool: 'Docker build context',
        path: 'notes/c/d.md',
        before: 'left out',
        after: 'included',
        file: '.dockerignore',
        line: 2,
      },
      {
        tool: 'Code owners',
        path: 'fee/x.go',
        before: 'owned by @org/billing',
        after: 'without an owner',
        file: 'CODEOWNERS',
        line: 1,
      },
    ]);
    assert.match(stderr, /The answer for Biome is unknown, because `biome.json` cannot be read/);
    assert.equal(status, 0);
  });

  it('keeps names as text in Markdown, and cuts a long table short', () => {
    const names = Array.from({ length: 45 }, (_, at) => `f${at}`);
    const root = committedRepository({
      ...distinctFiles([...names, '[a](b)|<i>@x.md']),
      CODEOWNERS: '',
    });
    writeFiles(root, {
      CODEOWNERS: `*.md @a\n${names.map((name) => `${name} @${name}\n`).join('')}`,
    });
    const { lines } = globsight(root, ['diff', 'main', '--format', 'markdown']);
    assert.deepEqual(lines.slice(0, 4), [
      '| Tool | Change | Files | Cause |',
      '| :-- | :-- | :-- | :-- |',
      String.raw`| Code owners | + 1 file gains ${'`@a`'} | \[a\]\(b)\|\<i\>\@x.md | ${'`CODEOWNERS:1`  `*.md`'} |`,
      '| Code owners | + 1 file gains `@f0` | `f0` | `CODEOWNERS:2`  `f0` |',
    ]);
    assert.deepEqual(lines.slice(42), [
      '',
      '6 more rows are not shown. `--format json` lists every file.',
    ]);
  });

  it('says in one line that nothing changes', () =>
    assert.deepEqual(globsight(committedRepository({ a: '' }), ['diff', 'HEAD']).lines, [
      'No tool treats any file differently than at `HEAD`.',
    ]));

  it('exits with 2 for a bad ref, a folder without git, and content that the clone lacks', () => {
    const root = project();
    const hash = git(root, 'rev-parse', 'main:.dockerignore').trim();
    rmSync(join(root, '.git/objects', hash.slice(0, 2), hash.slice(2)));
    for (const [cwd, ref, message] of [
      [root, 'nope', /`nope` is not a commit in this repository/],
      [makeTree(), 'main', /needs a git repository/],
      [
        root,
        'main',
        /^Code owners[^]*The answer for Docker is unknown.*Run `git diff \w+ --stat` first/,
      ],
    ] as const) {
      const { stdout, stderr, status } = globsight(cwd, ['diff', ref]);
      assert.match(stdout + stderr, message);
      assert.equal(status, 2);
    }
  });
});

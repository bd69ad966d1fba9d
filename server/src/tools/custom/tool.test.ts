import assert from 'node:assert/strict';
import { SETTINGS } from '#test/support/config-tree.js';
import { analyse, countsIn, findingsIn } from '#test/support/engine.js';
import { checkFix } from '#test/support/fixture.js';
import { emptyFiles, makeTree } from '#test/support/tree.js';

describe('globsight.custom', () => {
  const mapped = (custom: unknown[], files: object) =>
    makeTree({
      ...emptyFiles(['a.js', 'sub/b.js', 'sub/c/d.js']),
      ...files,
      [SETTINGS]: JSON.stringify({ 'globsight.custom': custom }),
    });

  it('reads a file with one pattern a line, at any depth', async () => {
    const root = mapped([{ files: 'deploy.txt', dialect: 'gitignore' }], {
      'sub/deploy.txt': '# remark\n*.js\n',
    });
    assert.deepEqual(await countsIn(root, 'sub/deploy.txt'), { '*.js': '2 files' });
  });

  it('reads fields and keys in the format of the file', async () => {
    const custom = [
      { files: ['sub/*.{json,toml}'], field: 'jobs.*.on', dialect: 'github-actions' },
      { files: 'sub/x.yml', field: 'owners', keys: true, base: 'workspace', dialect: 'vscode' },
    ];
    const root = mapped(custom, {
      'sub/x.json': '{ "jobs": [{ "on": "*.js" }] }',
      'sub/x.toml': '[jobs.a]\non = ["**.js"]',
      'sub/x.yml': 'owners:\n  sub/c: me\n',
      'x.json': '{ "jobs": [{ "on": "*" }] }',
    });
    assert.deepEqual(
      await Promise.all(
        ['sub/x.json', 'sub/x.toml', 'sub/x.yml', 'x.json'].map((name) => countsIn(root, name)),
      ),
      [{ '*.js': '1 file' }, { '**.js': '2 files' }, { 'sub/c': '1 file' }, {}],
    );
  });

  it('suggests the dialect that was meant', () =>
    checkFix(
      SETTINGS,
      `
      { "globsight.custom": [{ "files": "a", "dialect": "gitingore" }] }
    #                                                   ^^^^^^^^^^^ invalid-custom-setting error
    `,
      `
      { "globsight.custom": [{ "files": "a", "dialect": "gitignore" }] }
    `,
    ));

  it('says what is wrong with each bad item, and passes over it', async () => {
    const root = mapped(
      [
        3,
        { files: 1, dialect: 'posix' },
        { files: 'a.js' },
        { files: 'a.js', dialect: 'posix', keys: 'yes' },
        { files: 'b', dialect: 'posix', feild: 'x' },
      ],
      {},
    );
    assert.deepEqual(
      (await findingsIn(root, SETTINGS)).map(({ message }) => message.split('. ')[0]),
      [
        'An item must be an object with `files` and `dialect`',
        '`files` must be a glob or a list of globs',
        '`dialect` is missing',
        '`keys` must be `true` or `false`',
        'There is no property `feild`',
      ],
    );
    assert.deepEqual((await analyse(root, 'a.js')).claims, []);
  });
});

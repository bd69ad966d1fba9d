import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path/posix';
import { globsight } from '../support/cli.js';
import { git, makeRepository, makeTree, writeFiles } from '../support/tree.js';

function commit(root, files = {}) {
  writeFiles(root, files);
  git(root, 'add', '-A');
  git(root, 'commit', '-qm', 'Change');
}

function project() {
  const root = makeRepository();
  commit(root, {
    CODEOWNERS: '/api/ @a\n',
    'old/.gitignore': './out\n',
    '.dockerignore': '*.md\n',
    Dockerfile: 'FROM a\n',
    'NOTICE.md': '',
    'api/a.go': 'a\n',
  });
  git(root, 'checkout', '-qb', 'topic');
  return root;
}

const since = (root, ...args) => {
  const { stdout, status } = globsight(root, ['check', '--format', 'json', '--since', ...args]);
  return [status, ...JSON.parse(stdout).map(({ file, line, code }) => `${file}:${line} ${code}`)];
};

describe('globsight check --since', () => {
  it('passes old findings, also in a file that is edited and moved', () => {
    const root = project();
    git(root, 'mv', 'old', 'new');
    commit(root, { 'new/.gitignore': '#\n./out\n' });
    assert.deepEqual(since(root, 'main'), [0]);
  });

  it('reports a file that was moved into an ignored place, and a new import from one', () => {
    const root = project();
    commit(root, { '.gitignore': 'build/\ndata/\nlib/\n', 'web/a.js': "import './lib/b';\n" });
    writeFiles(root, { 'api/build/a.go': 'a\n' });
    git(root, 'rm', '-q', 'api/a.go');
    commit(root, { 'web/a.js': "import './lib/b';\nimport './data/c';\n" });
    assert.deepEqual(since(root, 'HEAD~', '.gitignore'), [
      1,
      '.gitignore:1 moved-into-ignored',
      '.gitignore:2 ignored-source',
    ]);
  });

  it('reports what commits and the work tree have caused, in unchanged files too', () => {
    const root = project();
    git(root, 'mv', 'api', 'service');
    commit(root, { Dockerfile: 'FROM a\nCOPY NOTICE.md /\n' });
    writeFiles(root, { 'old/.gitignore': './tmp\n./out\n' });
    assert.deepEqual(since(root, 'main'), [
      1,
      '.dockerignore:1 copy-source-left-out',
      'CODEOWNERS:1 left-behind',
      'old/.gitignore:1 dot-segment',
    ]);
    since(root, 'main', '--fix');
    assert.equal(readFileSync(join(root, 'old/.gitignore'), 'utf8'), '/tmp\n./out\n');
  });

  it('leaves out what has come to the other branch since', () => {
    const root = project();
    git(root, 'checkout', '-q', 'main');
    commit(root, { 'old/.gitignore': '/out\n' });
    git(root, 'checkout', '-q', 'topic');
    assert.deepEqual(since(root, 'main'), [0]);
  });

  it('refuses a bad ref, a shallow clone and a folder without git', () => {
    const root = project();
    commit(root, { a: '' });
    const shallow = makeTree();
    git(shallow, 'clone', '-q', '--depth=1', `file://${root}`, '.');
    for (const [place, ref, message] of [
      [root, '--output=x', /`--output=x` is not a commit/],
      [shallow, 'HEAD~1', /is not a commit.*The clone is shallow.*fetch-depth: 0/],
      [makeTree(), 'main', /needs a git repository/],
    ]) {
      const { status, stderr, stdout } = globsight(place, ['check', `--since=${ref}`]);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    }
  });
});

// `--at`, `ls unowned`, `ls --format` and the added fields of `why`. Add to this suite, and change
// nothing in it.
import assert from 'node:assert/strict';
import { globsight } from '../support/cli.js';
import { makeRepository } from '../support/tree.js';

describe('the editor’s answers on the command line', () => {
  let root: string;
  before(() => {
    root = makeRepository({
      '.gitattributes': '* text\n',
      '.gitignore': '*.log\n!keep.log\n',
      '.dockerignore': '.*\n!.git\nCODEOWNERS\n',
      CODEOWNERS: '* @a\n*.log\n',
      'a.log': 'abc',
      'keep.log': '',
    });
  });
  const json = (...args: string[]) =>
    JSON.parse(globsight(root, [...args, '--format', 'json']).stdout);

  it('include --at', () => {
    assert.equal(globsight(root, ['explain', '--at', '.gitignore:1']).status, 0);
    assert.deepEqual(globsight(root, ['match', '--at', '.gitignore:2:3']).lines, ['keep.log']);
  });

  it('include ls as JSON, with sizes for what ships', () => {
    assert.deepEqual(json('ls', 'unowned'), [{ path: 'keep.log' }]);
    assert.deepEqual(json('ls', 'docker-context'), [
      { path: '.git/' },
      { path: 'a.log', size: 3 },
      { path: 'keep.log', size: 0 },
    ]);
    assert.equal(globsight(root, ['ls', 'unowned', '-z', '--format', 'json']).status, 2);
  });

  it('include each tool’s main verdict, and the overruled lines', () => {
    const [first, second] = json('why', 'keep.log');
    const [{ verdict, ...line }] = first.overruled;
    assert.deepEqual([first.main, second.main, second.group], [true, false, first.group]);
    assert.equal(typeof verdict, 'string');
    assert.deepEqual(line, { file: '.gitignore', line: 1, column: 1, pattern: '*.log' });
  });
});

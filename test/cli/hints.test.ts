// Text leaves hints out, so `check` does not look for them. None of that may change what it prints.
import assert from 'node:assert/strict';
import { globsight } from '../support/cli.js';
import { makeRepository, type Files } from '../support/tree.js';

function printed(files: Files) {
  const { stdout, stderr } = globsight(makeRepository(files), ['check']);
  assert.equal(stderr, '');
  return [...stdout.matchAll(/^(\S+):\d+:\d+: (\w+): .*\[([\w-]+)\]$/gm)].map((found) =>
    found.slice(1).join(' '),
  );
}

describe('`check`, which prints no hints', () => {
  it('prints one that a setting makes louder, in a fixture too', () =>
    assert.deepEqual(
      printed({
        '.vscode/settings.json': '{ "globsight.rules": { "redundant-pattern": "warning" } }',
        '.gitignore': '*.log\na.log\n',
        'fixtures/.gitignore': '*.tmp\na.tmp\n',
      }),
      ['.gitignore warning redundant-pattern', 'fixtures/.gitignore warning redundant-pattern'],
    ));

  it('finds a secret that ships from a fixture, and says nothing of one that does not parse', () =>
    assert.deepEqual(
      printed({
        '.gitignore': '.env\n',
        'fixtures/a/.dockerignore': 'dist\n',
        'fixtures/a/config/.env': 'A=1\n',
        'fixtures/b/tsconfig.json': '{ "include": [',
      }),
      ['fixtures/a/.dockerignore warning secret-ships'],
    ));

  it('reports in the order of the paths, and from a file that it has freed and reads again', () => {
    const files: Files = { '.gitignore': '.env\n', 'z/.dockerignore': 'dist\n', 'z/.env': '' };
    for (let at = 100; at < 400; at++) files[`p${at}/.gitignore`] = at % 150 ? '' : '[a\n';
    assert.deepEqual(printed(files), [
      'p150/.gitignore error unclosed-bracket',
      'p300/.gitignore error unclosed-bracket',
      'z/.dockerignore warning secret-ships',
    ]);
  });
});

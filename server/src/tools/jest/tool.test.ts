import assert from 'node:assert/strict';
import { hoverOn, selectedBy } from '#test/support/engine.js';
import { assertWarns } from '#test/support/evidence.js';
import { checkFix } from '#test/support/fixture.js';
import { treeWith } from '#test/support/javascript-projects.js';
import { makeTree } from '#test/support/tree.js';

describe('Jest', () => {
  it('roots a relative pattern', () =>
    checkFix(
      'jest.config.ts',
      `
      const config: Config = { testMatch: ['./src/**/*.test.ts'] };
    #                                       ^^^^^^^^^^^^^^^^^^ relative-test-match warning
      export default config;
    `,
      `
      const config: Config = { testMatch: ['<rootDir>/src/**/*.test.ts'] };
      export default config;
    `,
      ['src/a.test.ts'],
    ));

  it('sees that `<rootDir>` stays as it is in an exception', () =>
    checkFix(
      'jest.config.json',
      `
      { "testMatch": ["**/*.js", "!<rootDir>/old/**"] }
    #                             ^^^^^^^^^^^^^^^^^ relative-test-match warning
    `,
      `
      { "testMatch": ["**/*.js", "!**/old/**"] }
    `,
      ['old/a.js'],
    ));

  it('does not guess a computed `rootDir`', async () => {
    assert.match(
      (await hoverOn(
        treeWith(
          {
            'jest.config.js': "module.exports = { rootDir: top(), testMatch: ['<rootDir>/*.js'] };",
          },
          [],
        ),
        'jest.config.js',
        '*.js',
      ))!,
      /^Not evaluated/,
    );
  });

  const FILES = ['dist/a.test.js', 'distant/b.test.js', 'src/c.test.js', 'src/d.js'];

  it('counts tests after the ignore patterns, and those among the tests', async () => {
    const config = {
      testMatch: ['**/*.test.js'],
      testPathIgnorePatterns: ['<rootDir>/dist/', 'src'],
    };
    const root = treeWith({ 'jest.config.json': JSON.stringify(config) }, FILES);
    assert.deepEqual(await selectedBy(root, 'jest.config.json', 'testMatch'), [
      'distant/b.test.js',
    ]);
    assert.deepEqual(await selectedBy(root, 'jest.config.json', 'testPathIgnorePatterns'), [
      'dist/a.test.js',
      'src/c.test.js',
    ]);
  });

  it('explains and counts a lookahead among installed packages', async () => {
    const root = treeWith(
      { 'jest.config.json': '{ "transformIgnorePatterns": ["node_modules/(?!(a|b)/)"] }' },
      ['node_modules/a/i.js', 'node_modules/ab/i.js'],
    );
    assert.match(
      (await hoverOn(root, 'jest.config.json', 'node_'))!,
      /absolute path contains `node_modules\/`, not followed by `a\/` or `b\/`\.\n\n1 file/,
    );
  });

  it('turns a glob that Jest rejects into a regex', () =>
    checkFix(
      'package.json',
      `
      { "jest": { "modulePathIgnorePatterns": ["<rootDir>/dist/**"] } }
    #                                           ^^^^^^^^^^^^^^^^^ invalid-regex error
    `,
      `
      { "jest": { "modulePathIgnorePatterns": ["<rootDir>/dist/"] } }
    `,
    ));

  it('warns of a glob that skips another folder’s tests', () =>
    assertWarns(
      {
        files: { 'jest.config.js': "module.exports = { testPathIgnorePatterns: ['dist/*'] };" },
        beside: FILES,
      },
      'glob-as-regex',
      'also matches `distant/b.test.js`',
      "['/dist/']",
    ));

  it('warns of a glob that finds no tests', () =>
    assertWarns(
      { files: { 'jest.config.json': '{ "testRegex": "src/*.test.js" }' }, beside: FILES },
      'glob-as-regex',
      'misses `src/c.test.js`',
      String.raw`"/src/[^/]*\\.test\\.js$"`,
    ));
});

describe('Jest’s `transform`', () => {
  it('reaches files of any extension, as a test can load a stylesheet', async () => {
    const root = makeTree({
      'jest.config.js': String.raw`module.exports = { transform: { '\\.css$': './t.js' } };`,
      'a.css': '',
    });
    assert.deepEqual(await selectedBy(root, 'jest.config.js'), ['a.css']);
  });
});

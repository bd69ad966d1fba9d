import assert from 'node:assert/strict';
import { hoverOn } from '#test/support/engine.js';
import { checkFix } from '#test/support/fixture.js';
import { treeWith } from '#test/support/javascript-projects.js';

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
});

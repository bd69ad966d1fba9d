import { checkFix } from '#test/support/fixture.js';

describe('single braces in lint-staged', () => {
  it('are a note, since lint-staged mends them and complains', () =>
    checkFix(
      '.lintstagedrc.json',
      `
      { "*.{js}": "eslint", "*.{js,ts}": "prettier" }
    #      ^^^^ single-braces information
    `,
      `
      { "*.js": "eslint", "*.{js,ts}": "prettier" }
    `,
      ['a.js'],
    ));
});

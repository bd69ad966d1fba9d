import { checkFindings, checkFix } from '#test/support/fixture.js';

describe('owners with no pattern', () => {
  it('become the owners of all files', () =>
    checkFix(
      '.github/CODEOWNERS',
      `
      @ann @acme/docs
    # ^^^^ invalid-owner warning
    `,
      `
      * @ann @acme/docs
    `,
      ['main.c'],
    ));

  it('are not seen in the folder of a scoped package', () =>
    checkFindings('.github/CODEOWNERS', `@acme/cli @ann`, ['@acme/cli/main.js']));
});

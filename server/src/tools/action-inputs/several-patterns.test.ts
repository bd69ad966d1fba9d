import { checkFix } from '#test/support/fixture.js';

describe('several-patterns', () => {
  it('joins the lines in braces', () =>
    checkFix(
      '.github/workflows/a.yml',
      `
      jobs:
        a:
          steps:
            - uses: actions/download-artifact@v4
              with: { pattern: "bin-*\\nsite" }
    #                           ^^^^^^^^^^^ several-patterns warning
    `,
      `
      jobs:
        a:
          steps:
            - uses: actions/download-artifact@v4
              with: { pattern: "{bin-*,site}" }
    `,
    ));
});

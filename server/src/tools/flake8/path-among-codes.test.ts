import { checkFindings } from '#test/support/fixture.js';

describe('path-among-codes', () => {
  it('names the first path', () =>
    checkFindings(
      '.flake8',
      `
      [flake8]
      extend-ignore =
          W503
          pkg/compat*.py F811
    #     ^^^^^^^^^^^^^^ path-among-codes warning
          setup.py F821
    `,
    ));

  it('passes over comments', () =>
    checkFindings(
      '.flake8',
      `
      [flake8]
      ignore = W503  # see docs/style.py
    `,
    ));
});

import { checkFindings, checkFix } from '#test/support/fixture.js';

const FILES = ['store/a.go', 'store/remote/b.go', 'main.go'];

describe('an exception beside a label’s other condition', () => {
  it('goes under `all` with it', () =>
    checkFix(
      '.github/labeler.yml',
      `
      storage:
        - changed-files:
            - any-glob-to-any-file: store/**
            - all-globs-to-all-files: '!store/remote/**'
    #                                 ^^^^^^^^^^^^^^^^^^ negation-matches-rest warning
    `,
      `
      storage:
        - all:
            - changed-files:
                - any-glob-to-any-file: store/**
                - all-globs-to-all-files: '!store/remote/**'
    `,
      FILES,
    ));

  it('may be a label’s only condition', () =>
    checkFindings(
      '.github/labeler.yml',
      `
      other:
        - changed-files:
            - all-globs-to-all-files: '!store/**'
    `,
      FILES,
    ));
});

import { checkFindings, checkFix } from '#test/support/fixture.js';

describe('a regex in a list of names', () => {
  it('finds each sign among Renovate’s packages', () =>
    checkFindings(
      'renovate.json',
      `
      { "packageRules": [{ "matchPackageNames": [
        "acme/.*-plugin",
    #    ^^^^^^^^^^^^^^ regex-syntax warning
        "^@types/",
    #    ^^^^^^^^ regex-syntax warning
        "eslint-.+"
    #    ^^^^^^^^^ regex-syntax warning
      ] }] }
    `,
    ));

  it('leaves dotted names, regexes in slashes and version ranges alone', () =>
    checkFindings(
      'renovate.json',
      `
      { "packageRules": [{
        "matchPackageNames": ["org.example.*", "/^acme-.*$/", "@types/**"],
        "matchCurrentValue": "^1.2.0"
      }] }
    `,
    ));

  it('mends a name of Dependabot’s', () =>
    checkFix(
      '.github/dependabot.yml',
      `
      updates:
        - ignore:
            - dependency-name: '@types/.*'
    #                           ^^^^^^^^^ regex-syntax warning
    `,
      `
      updates:
        - ignore:
            - dependency-name: '@types/*'
    `,
    ));

  it('mends a branch filter', () =>
    checkFix(
      '.github/workflows/a.yml',
      `
      on: { push: { branches: [release/.*, v1.*] } }
    #                          ^^^^^^^^^^ regex-syntax warning
    `,
      `
      on: { push: { branches: [release/*, v1.*] } }
    `,
    ));
});

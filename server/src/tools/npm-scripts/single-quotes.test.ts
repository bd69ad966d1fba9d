import { checkFindings, checkFix } from '#test/support/fixture.js';

const ON_WINDOWS = {
  '.github/workflows/a.yml':
    'jobs:\n  a:\n    runs-on: windows-latest\n    steps:\n      - run: npm test\n',
  'src/a.js': '',
};
const LINT = `{ "scripts": { "a": "eslint 'src/*.js'" } }`;

describe('single-quotes', () => {
  it('mends all scripts with one finding', () =>
    checkFix(
      'package.json',
      `
      { "scripts": { "a": "eslint 'src/*.js'", "b": "remark '*.md'" } }
    #                             ^^^^^^^^^^ single-quotes information
    `,
      `
      { "scripts": { "a": "eslint \\"src/*.js\\"", "b": "remark \\"*.md\\"" } }
    `,
      ON_WINDOWS,
    ));

  it('is quiet with no sign of Windows', () => checkFindings('package.json', LINT, ['src/a.js']));

  it('is quiet where cmd.exe does not run the scripts', () =>
    checkFindings('package.json', LINT, { ...ON_WINDOWS, '.npmrc': 'script-shell=bash\n' }));

  it('is quiet for a script that needs a Unix shell anyway', () =>
    checkFindings(
      'package.json',
      `{ "scripts": { "a": "CI=1 eslint 'src/*.js'", "b": "find src -name '*.js'" } }`,
      ON_WINDOWS,
    ));
});

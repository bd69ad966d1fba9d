import { checkFindings, checkFix } from '#test/support/fixture.js';

describe('wheel-name', () => {
  it('writes underscores in the name, and keeps the hyphen before the version', () =>
    checkFix(
      'a.sh',
      `
      pip install dist/sea-tide-tables-*-py3*.whl
    #                  ^^^^^^^^^^^^^^^ wheel-name warning
    `,
      `
      pip install dist/sea_tide_tables-*-py3*.whl
    `,
    ));

  it('leaves versions, tags, folders and other archives alone', () =>
    checkFindings(
      'a.sh',
      `
      pip install tide-*-cp312-abi3*.whl tide-1.0-py3-none*.whl my-dist/*.whl a-b*/x.whl a-b*.tar.gz
    `,
    ));
});

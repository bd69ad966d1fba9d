import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { match } from '#server/api.js';
import { executable, globsight } from '../support/cli.js';
import { makeTree } from '../support/tree.js';

/** A text that only that parser's code holds. */
const PARSERS = {
  yaml: 'tag:yaml.org,2002',
  toml: 'TOMLTopLevelTable',
  acorn: 'allowHashBang',
  unbash: 'HereDocDelimiter',
};

/** V8's coverage report names every module that a run has loaded. */
function parsersLoadedFor(name: string, text: string) {
  const reports = makeTree();
  globsight(makeTree({ [name]: text }), ['check', name], { env: { NODE_V8_COVERAGE: reports } });
  const urls = readdirSync(reports).flatMap((report) =>
    JSON.parse(readFileSync(join(reports, report), 'utf8')).result.map(({ url }) => url),
  );
  const code = urls
    .filter((url) => /^file:.*\.js$/.test(url))
    .map((url) => readFileSync(fileURLToPath(url), 'utf8'));
  return Object.keys(PARSERS).filter((parser) =>
    code.some((chunk) => chunk.includes(PARSERS[parser])),
  );
}

describe('being a guest', () => {
  for (const [name, text, parsers] of [
    ['.gitignore', '*.o\n', []],
    [
      'package.json',
      '{ "files": ["a"], "jest": { "testMatch": ["**/a"] }, "lint-staged": { "*": "x" } }',
      [],
    ],
    ['.github/workflows/a.yml', 'on: push\n', ['yaml']],
    ['Cargo.toml', '[package]\n', ['toml']],
    ['eslint.config.js', 'export default [];\n', ['acorn']],
    ['a.sh', 'ls *\n', ['unbash']],
  ]) {
    it(`loads ${parsers[0] ?? 'no other parser'} for ${name}`, () =>
      assert.deepEqual(parsersLoadedFor(name, text), parsers));
  }

  it('asks the editor for no unrelated JSON, YAML or JavaScript file', async () => {
    const { files, languages } = JSON.parse(
      readFileSync(join(dirname(executable), 'documents.json'), 'utf8'),
    );
    const sent = (path: string) => match(path, files, { dialect: 'vscode' });
    assert.deepEqual(
      await Promise.all(
        ['a/data.json', 'a/config.yml', 'a/index.js', 'a/tsconfig.app.json'].map(sent),
      ),
      [false, false, false, true],
    );
    assert.deepEqual(
      languages.filter((language) => /json|yaml|toml|(java|type)script/.test(language)),
      [],
    );
  });
});

// A line that a user has silenced stays silent, also where its finding has moved to another code.
// releases/ holds the code that each release gave each line. See record.ts.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path/posix';
import { append } from '#shared/text/cache.js';
import { Analysis } from '#server/analysis/analysis.js';
import { allFindings } from '#server/findings/findings.js';
import { claimsOn } from '#server/tools/catalog.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { findingsIn, viewOf } from '../support/engine.js';
import { sampled } from '../support/quick.js';
import { writeFiles } from '../support/tree.js';
import { FIXED_CASES, HOSTS, makeHostTree } from './recorded-cases.js';

const releases = readdirSync('test/contract/releases').map((name) => ({
  name: name.replace('.json', ''),
  ...JSON.parse(readFileSync(`test/contract/releases/${name}`, 'utf8')),
}));

/** What is still reported on the recorded lines once their codes are turned off. */
async function stillReported(workspace, path, text, records) {
  const codeOf = (record) => record.split(' ')[1];
  workspace.clientSettings = {
    rules: Object.fromEntries(records.map((one) => [codeOf(one), 'off'])),
  };
  if (text !== undefined) workspace.overlay(path, text);
  const view = new WorkspaceView(workspace);
  const analysis = await Analysis.of(view.decodedFile(path), claimsOn(path, view), view);
  return (await allFindings(analysis)).flatMap(({ span, code, missed = [] }) => {
    const line = analysis.file.positionAt(span.start).line + 1;
    const former = records.filter((record) => parseInt(record) === line).map(codeOf);
    // `secret-ships` is about the whole file, and only stands on its first line. A mistake there
    // that has no part in the leak is a new finding.
    const isUnrelated =
      `${former}` === 'secret-ships' &&
      missed.length > 0 &&
      !missed.some((one) => one.endsWith('.env'));
    return former.length > 0 && !isUnrelated ? `${former} is now ${code}` : [];
  });
}

/** The pairs of a document and its records, each once however many releases have it. */
function distinct(pairs) {
  return new Map(pairs.map((pair) => [JSON.stringify(pair), pair])).values();
}

/** By list, the records that one release has for a host. */
function recordsByList(byRecord) {
  const byList = new Map();
  for (const [record, lists] of Object.entries(byRecord))
    for (const list of lists) append(byList, list, record);
  return [...byList];
}

describe('a line that was silenced under a release', () => {
  it('is recorded for every case and host', () => {
    for (const { name, cases, breaks } of releases)
      assert.deepEqual(
        [Object.keys(cases), Object.keys(breaks)],
        [Object.keys(FIXED_CASES), Object.keys(HOSTS)],
        `run: npm run record -- ${name}`,
      );
  });

  it('stays silent in each labelled case and example', async () => {
    const loud = [];
    for (const [id, { make }] of sampled(Object.entries(FIXED_CASES), 4)) {
      const documents = releases.flatMap(({ cases }) => Object.entries(cases[id]));
      let root;
      for (const [name, records] of distinct(documents)) {
        root ??= make();
        const { workspace } = viewOf(root);
        for (const found of await stillReported(workspace, join(root, name), undefined, records))
          loud.push(`${id}: ${found}`);
      }
    }
    assert.deepEqual(loud, []);
  });

  for (const [at, [host, documentOf]] of Object.entries(HOSTS).entries()) {
    it(`stays silent in each seeded break of ${host}`, async () => {
      const root = makeHostTree();
      writeFiles(root, Object.fromEntries([documentOf([])]));
      const { workspace } = viewOf(root);
      const lists = releases.flatMap(({ breaks }) => recordsByList(breaks[host]));
      const loud = [];
      for (const [list, records] of sampled(distinct(lists), 16, at)) {
        const [name, text] = documentOf(list.split('\n'));
        for (const found of await stillReported(workspace, join(root, name), text, records))
          loud.push(`${JSON.stringify(list)}: ${found}`);
      }
      assert.deepEqual(loud, []);
    });
  }

  for (const [name, code, text] of [
    [
      'eslint.config.js',
      'folder-without-contents',
      "export default [{ rules: {},\n%\nignores: ['docs/api/'] }];",
    ],
    ['tsconfig.json', 'matches-nothing', '{ "include": [\n%\n"/src/app.ts"] }'],
    ['tsconfig.json', 'matches-nothing', '{ "include": [\n%\n"*src"] }'],
  ])
    it(`stays silent under a comment for ${code}: ${text.split('\n')[2]}`, async () => {
      const root = makeHostTree();
      const countWith = async (comment) => {
        writeFiles(root, { [name]: text.replace('%', comment) });
        return (await findingsIn(root, name)).length;
      };
      assert.deepEqual(
        [await countWith(''), await countWith(`// globsight-disable-next-line ${code}`)],
        [1, 0],
      );
    });
});

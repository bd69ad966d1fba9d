import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { generatedPages } from '../../scripts/generated-pages.js';
import { allRules, ruleReference } from '../../scripts/rule-reference.js';
import { findingsIn } from '../support/engine.js';
import { makeExample } from '../support/tree.js';

describe('the rule reference', () => {
  it('has every rule that a source file exports, so that none goes unrun', async () => {
    const files = readdirSync('server/src', { recursive: true, encoding: 'utf8' }).filter((file) =>
      /^(rules|tools).*(?<!\.test)\.ts$/.test(file),
    );
    const modules = await Promise.all(
      files.map((file) => import(pathToFileURL(resolve('server/src', file)).href)),
    );
    const exported = modules.flatMap(Object.values).filter((value) => value?.code && value.check);
    const codes = (rules) => [...new Set(rules)].map(({ code }) => code).sort();
    assert.deepEqual(codes(exported), codes(allRules));
  });

  it('has each code once', () =>
    assert.deepEqual(ruleReference().match(/(?<=^## ).*/gm), [
      ...new Set(allRules.map(({ code }) => code)),
    ]));

  for (const { code, example } of allRules.filter((rule) => Object.keys(rule.example).length > 0)) {
    it(`has an example that draws ${code}`, async () => {
      const codes = (await findingsIn(makeExample(example), Object.keys(example)[0])).map(
        (finding) => finding.code,
      );
      assert.ok(codes.includes(code), `it draws ${codes.join(', ') || 'nothing'}`);
    });
  }
});

describe('the generated pages', () => {
  for (const [path, text] of Object.entries(generatedPages()))
    it(`${path} is what \`npm run docs\` writes`, () =>
      assert.equal(readFileSync(path, 'utf8'), text));
});

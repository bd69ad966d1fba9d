import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { allRules, ruleReference } from '../../scripts/rule-reference.js';
import { findingsIn } from '../support/engine.js';
import { makeExample } from '../support/tree.js';

const rules = await allRules();

describe('the rule reference', () => {
  it('is what `npm run docs` writes', async () => assert.equal(readFileSync('docs/rules.md', 'utf8'), await ruleReference()));

  it('has each code once', () =>
    assert.deepEqual(
      [...new Set(rules.map(({ code }) => code))],
      rules.map(({ code }) => code),
    ));

  for (const { code, example } of rules.filter((rule) => Object.keys(rule.example).length > 0)) {
    it(`has an example that draws ${code}`, async () => {
      const codes = (await findingsIn(makeExample(example), Object.keys(example)[0])).map((finding) => finding.code);
      assert.ok(codes.includes(code), `it draws ${codes.join(', ') || 'nothing'}`);
    });
  }
});

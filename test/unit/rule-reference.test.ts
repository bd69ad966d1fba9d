import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { allRules, ruleReference } from '../../scripts/rule-reference.js';
import { findingsIn } from '../support/engine.js';
import { git, makeRepository } from '../support/tree.js';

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
      const files = Object.entries(example);
      const root = makeRepository(
        Object.fromEntries(files.map(([name, text]) => [name, text.startsWith('-> ') ? { link: text.slice(3) } : text])),
      );
      for (const [name, text] of files) if (text === 'tracked') git(root, 'add', '-f', name);
      const codes = (await findingsIn(root, files[0][0])).map((finding) => finding.code);
      assert.ok(codes.includes(code), `it draws ${codes.join(', ') || 'nothing'}`);
    });
  }
});

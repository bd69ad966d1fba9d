// For every tool, an awkward name and each kind of edit: either none is offered, or the result
// reads back as intended. edit-property.external.test.ts hands the same results to real parsers.
import assert from 'node:assert/strict';
import { append } from '#shared/text/cache.js';
import { AWKWARD_NAMES, EXAMPLES, makeEdits } from '../support/edit-cases.js';
import { caseCount } from '../support/programs.js';
import { scaled } from '../support/quick.js';

describe('edits with awkward names', () => {
  const kinds = new Map();

  for (const example of EXAMPLES)
    it(`read back in ${example.name}, as ${example.tool.name} reads it`, async function () {
      this.timeout(0);
      const made = await makeEdits(example, caseCount(scaled(2, 2), AWKWARD_NAMES.length));
      for (const { kind } of made) append(kinds, kind, example.tool);
    });

  it('are offered, so that refusing them all would not pass', () => {
    const least = { rename: 30, completion: 30, fix: 15, silence: 30, rewrite: 2, ignore: 5 };
    for (const [kind, count] of Object.entries(least))
      assert.ok(
        new Set(kinds.get(kind)).size >= count,
        `${kind}: ${new Set(kinds.get(kind)).size} tools`,
      );
  });
});

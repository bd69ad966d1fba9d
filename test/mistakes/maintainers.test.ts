// Small workspaces that reproduce mistakes which maintainers have mended. The labels are
// model-labelled. A `visible` line is legal and often right, so only its hover tells of it.
import assert from 'node:assert/strict';
import { printedIn, workspaceOf } from '../support/evidence.js';
import { writeFiles } from '../support/tree.js';
import cases from './maintainers.json' with { type: 'json' };

describe('mistakes that maintainers have mended', () => {
  for (const one of cases) {
    it(`${one.id}: is ${one.expect === 'finding' ? 'printed' : 'not printed'}, and quiet once mended`, async () => {
      const root = workspaceOf(one);
      const text = one.files[one.pattern_file];
      const printed = await printedIn(root, one.pattern_file);
      assert.deepEqual(
        [...new Set(printed.map(({ span }) => text.slice(0, span.start).split('\n').length))],
        one.expect === 'finding' ? [one.line] : [],
      );

      writeFiles(root, one.fixed_files);
      assert.deepEqual(
        (await printedIn(root, one.pattern_file)).map(({ message }) => message),
        [],
      );
    });
  }
});

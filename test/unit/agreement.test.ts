import assert from 'node:assert/strict';
import { agreeing } from '#shared/text/agreement.js';

describe('a predicate after a count', () => {
  for (const [one, many] of [
    ['is ignored', 'are ignored'],
    ['starts this workflow', 'start this workflow'],
    ['matches the rule', 'match the rule'],
    ['does not start this workflow', 'do not start this workflow'],
    ['has no owner', 'have no owner'],
    ['is a workspace member', 'are workspace members'],
    ['is not an input of the task', 'are not inputs of the task'],
    ['is always a project, as the root', 'are always projects, as the root'],
    ['is run as a test', 'are run as tests'],
    ['is a test, which is never measured', 'are tests, which are never measured'],
    ['is checked before a commit', 'are checked before a commit'],
  ])
    it(`${one}, ${many}`, () =>
      assert.deepEqual(
        [1, 2, 0].map((count) => agreeing(count, one)),
        [one, many, many],
      ));
});

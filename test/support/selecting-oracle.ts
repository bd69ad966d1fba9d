import assert from 'node:assert/strict';
import { compareCases, type Oracle } from './oracle.js';
import { caseCount } from './programs.js';

export interface SelectingOracle<Case> extends Oracle<Case> {
  /** How much the real tool selected. The default is 1 for a list with any path in it, and otherwise 0. */
  score?(theirs): number;
  /** What the mean score must exceed. */
  readonly minScore: number;
}

/** Declares a test as `agrees` does, which also fails if the cases select too little to prove anything. */
export function agreesAndSelects<Case>(what: string, oracle: SelectingOracle<Case>): void {
  const { score = (theirs) => Number(Array.isArray(theirs) && theirs.length > 0), minScore } = oracle;
  const count = caseCount(oracle.quick, oracle.full);
  it(`agrees ${what} in ${count} seeded cases`, async function () {
    this.timeout(0);
    let total = 0;
    const compare: Oracle<Case>['compare'] = async (input, place) => {
      const answers = await oracle.compare(input, place);
      if (answers) total += score(answers.theirs);
      return answers;
    };
    await compareCases({ ...oracle, compare }, count);
    assert.ok(total > count * minScore, `${count} cases select too little: they score ${total}`);
  });
}

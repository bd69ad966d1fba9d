import { compareCases, type Oracle } from './oracle.js';
import { caseCount } from './programs.js';

/** As `agrees`. Then `check` gets all of the tool's answers, to assert that the cases reached what they were drawn for. */
export function agreesWithCoverage<Case>(what: string, oracle: Oracle<Case>, check: (answers) => void): void {
  const count = caseCount(oracle.quick, oracle.full);
  it(`agrees ${what} in ${count} seeded cases`, async function () {
    this.timeout(0);
    const seen: unknown[] = [];
    const compare: Oracle<Case>['compare'] = async (input, place) => {
      const answers = await oracle.compare(input, place);
      if (answers) seen.push(answers.theirs);
      return answers;
    };
    await compareCases({ ...oracle, compare }, count);
    check(seen);
  });
}

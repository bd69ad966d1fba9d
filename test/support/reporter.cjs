/* eslint-disable @typescript-eslint/no-require-imports -- mocha loads a reporter with require */
const { reporters } = require('mocha');

/** The spec reporter, with a last line that a script can read. */
module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once('end', () => {
      const { passes, failures, pending } = runner.stats;
      console.log(
        `${passes} passed, ${failures} failed${pending > 0 ? `, ${pending} skipped` : ''}`,
      );
    });
  }
};

// With no test file on the command line, every suite runs.
const named = process.argv.some((argument) => argument.endsWith('.test.ts'));

module.exports = {
  spec: named
    ? []
    : ['unit', 'mistakes', 'contract', 'cli', 'protocol', 'oracle', 'package', 'editor'].map((suite) => `test/${suite}/**/*.test.ts`),
  'node-option': ['import=tsx/esm'],
  require: ['test/support/hooks.ts'],
  reporter: 'test/support/reporter.cjs',
  timeout: 60_000,
  slow: 60_000,
  exit: true,
};

/* eslint-disable @typescript-eslint/no-require-imports -- mocha loads this file with require */
// The settings of `npm test`. test/support/quick.ts says what a quick run leaves to the full one.
const full = require('./.mocharc.cjs');

process.env.QUICK_TESTS = 'true';
// These tests use no network, and loading extra certificates slows each start of Node.
delete process.env.NODE_EXTRA_CA_CERTS;

module.exports = { ...full, ignore: ['**/*.external.test.ts'] };

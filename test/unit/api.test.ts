import assert from 'node:assert/strict';
import { match } from '#server/api.js';

describe('a folder given to the API', () => {
  for (const [dialect, pattern, expected] of [
    ['gitignore', 'logs/*', false],
    ['gitignore', 'logs/**', false],
    ['gitignore', 'logs/', true],
    ['gitignore', '*', true],
    ['dockerignore', 'logs/*', false],
    ['posix', 'logs/*', false],
    ['posix', '*/', true],
    ['bash', '{logs/,a}', true],
  ]) {
    it(`${expected ? 'matches' : 'does not match'} ${pattern} in ${dialect}`, async () =>
      assert.equal(await match('logs/', pattern, { dialect }), expected));
  }
});

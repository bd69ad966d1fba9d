import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import semver from 'semver';

const read = (name: string) => JSON.parse(readFileSync(name, 'utf8'));

describe('package-lock.json', () => {
  it('holds only packages that accept our lowest Node, so that an install prints no warning', () => {
    const lowest = semver.minVersion(read('package.json').engines.node);
    const tooNew = Object.entries(read('package-lock.json').packages)
      .filter(([, one]) => !semver.satisfies(lowest, one.engines?.node ?? '*'))
      .map(([path, one]) => `${path} needs Node ${one.engines.node}`);
    assert.deepEqual(tooNew, []);
  });
});

import assert from 'node:assert/strict';
import { tree } from '#test/support/config-tree.js';
import { countsIn } from '#test/support/engine.js';
import { checkFindings } from '#test/support/fixture.js';

describe('biome.json', () => {
  it('narrows a tool’s list by files.includes', async () => {
    const root = tree(
      'biome.json',
      '{ "files": { "includes": ["src/**", "!!**/gen"] },\n"linter": { "includes": ["**/*.js"] } }',
      ['src/a.js', 'b.js', 'node_modules/c.js'],
    );
    assert.equal(
      (await countsIn(root, 'biome.json'))['**/*.js'],
      '2 files, 1 of them not in `files.includes`',
    );
  });

  it('flags a list of negations, unless it extends another', async () => {
    await checkFindings(
      'biome.json',
      `
      { "files": { "includes": ["!dist"] } }
    #                            ^^^^^ only-negations
    `,
    );
    await checkFindings('biome.json', '{ "extends": "//", "files": { "includes": ["!dist"] } }');
  });
});

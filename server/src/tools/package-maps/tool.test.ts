import assert from 'node:assert/strict';
import { hoverOn, selectedBy } from '#test/support/engine.js';
import { checkFindings } from '#test/support/fixture.js';
import { treeWith } from '#test/support/javascript-projects.js';

const NAME = 'package.json';

describe('Node’s exports and imports', () => {
  it('counts the targets under each condition, and leaves plain paths alone', async () => {
    const exports = { '.': './a.js', './*': { node: { import: './lib/*.js' } }, './x/*': null };
    const root = treeWith({ [NAME]: { exports } }, ['a.js', 'lib/b.js', 'lib/c/d.js', 'lib/e.ts']);
    assert.deepEqual((await selectedBy(root, NAME, 'exports (mapped files)')).sort(), [
      'lib/b.js',
      'lib/c/d.js',
    ]);
    assert.equal(await hoverOn(root, NAME, './a.js'), undefined);
    assert.match(
      (await hoverOn(root, NAME, './x/*'))!,
      /^Stops other packages from importing from this one with import paths/,
    );
  });

  it('reports `**`, but neither a repeated `*` nor a target that is not built yet', () =>
    checkFindings(
      NAME,
      `
      { "exports": {
        "./**/*": "./dist/*.js",
    #      ^^^^ unsupported-syntax error
        "./a/*": "./dist/**/*.js",
    #                    ^^^^ unsupported-syntax error
        "./b/*": "./dist/*/*.js"
      }, "imports": { "#c/*": "other/*" } }
    `,
    ));
});

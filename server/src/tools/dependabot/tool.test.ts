import assert from 'node:assert/strict';
import { takenBy } from '#test/support/ci-files.js';
import { hoverOn } from '#test/support/engine.js';
import { assertQuiet, workspaceOf } from '#test/support/evidence.js';

const NAME = '.github/dependabot.yml';
const update = (setting: string) => ({
  files: { [NAME]: `updates:\n  - package-ecosystem: npm\n    ${setting}\n` },
  beside: ['apps/a/package.json', 'apps/a/b/package.json', 'apps/docs/index.md'],
});

describe('Dependabot', () => {
  it('counts the folders with a manifest, and reads a final `**` as `*`', async () => {
    const one = update("directories: ['/', '/apps/**']");
    await assertQuiet(one);
    assert.deepEqual(await takenBy(workspaceOf(one), NAME), ['apps/a/']);
  });

  it('lets a star in `exclude-paths` cross folders', async () => {
    const one = update("exclude-paths: ['apps/*.json', 'vendor/**']");
    await assertQuiet(one);
    assert.deepEqual(await takenBy(workspaceOf(one), NAME), one.beside.slice(0, 2).sort());
  });

  it('has only `*` in a dependency’s name', async () => {
    const root = workspaceOf(update("ignore: [dependency-name: '@a/[b]?*']"));
    assert.match(
      (await hoverOn(root, NAME, '@a'))!,
      /packages with names starting with `@a\/\[b\]\?`/,
    );
  });
});

import assert from 'node:assert/strict';
import { countsIn, findingsIn, hoverOn, selectedBy } from '#test/support/engine.js';
import { makeTree, writeFiles } from '#test/support/tree.js';

const NAME = 'playwright.config.ts';
const [A, B, C] = ['e2e/a.spec.ts', 'e2e/old/b.spec.ts', 'src/c.spec.ts'];
const PATHS = [A, B, C, 'e2e/a.spec.md', 'e2e/help.ts', 'node_modules/m/d.spec.ts'];

function treeFor(config: string, files = {}): string {
  const root = makeTree(PATHS);
  writeFiles(root, { [NAME]: `export default defineConfig(${config});`, ...files });
  return root;
}

async function check(config: string, expected: string[], files = {}, title?: string) {
  assert.deepEqual((await selectedBy(treeFor(config, files), NAME, title)).sort(), expected);
}

describe('Playwright', () => {
  const match = "testMatch: '*.spec.*'";

  it('matches scripts at any depth and in any case, but not in `node_modules`', () =>
    check("{ testMatch: '*.SPEC.*' }", [A, B, C]));

  it('tries a pattern on the folders above `testDir` too', () =>
    check("{ testDir: 'e2e', testMatch: 'e2e/*.spec.ts' }", [A]));

  it('takes `./`, `!` and the name of a folder as they are', async () => {
    await check("{ testMatch: ['./e2e/*.ts', '!*.md', 'e2e'] }", []);
    await check(`{ ${match}, testIgnore: 'old' }`, [A, B, C]);
  });

  it('does not anchor a pattern at a leading slash', async () => {
    const config = "{ testMatch: '/old/*.ts' }";
    await check(config, [B]);
    const hover = await hoverOn(treeFor(config), NAME, '/old');
    assert.match(hover!, /in any `old\/` folder[^]*starting from any folder/);
  });

  it('passes over symlinks', () =>
    check(`{ ${match} }`, [A, B, C], { 'l.spec.ts': { link: A }, linked: { link: 'src' } }));

  it('counts an exclusion among the default tests', async () => {
    const counts = await countsIn(treeFor("{ testIgnore: 'e2e/**' }"), NAME);
    assert.match(counts['e2e/**'], /^2 files/);
  });

  it('gives a project the settings that it lacks', () =>
    check(
      `{ testDir: 'e2e', testIgnore: 'old/*', projects: [{ ${match} }] }`,
      [A],
      {},
      'projects.0.testMatch',
    ));

  it('counts a list at the top over the projects that use it', () =>
    check(
      `{ ${match}, projects: [{ testDir: 'e2e/old' }, { testDir: 'src' }, { testMatch: '*' }] }`,
      [B, C],
    ));

  it('says that no project uses a list', async () => {
    const root = treeFor(`{ ${match}, projects: [{ testMatch: 'a.*' }] }`);
    assert.match((await hoverOn(root, NAME, '*.spec'))!, /No project uses/);
  });

  it('reads .gitignore unless `testDir` is set', async () => {
    const files = { 'e2e/.gitignore': 'old' };
    await check(`{ ${match} }`, [A, C], files);
    await check(`{ ${match}, testDir: '.' }`, [A, B, C], files);
    await check(`{ ${match}, testDir: '.', respectGitIgnore: true }`, [A, C], files);
  });

  it('reads .gitignore unlike git', async () => {
    await check(`{ ${match} }`, [A, B, C], { '.gitignore': 'old/' });
    await check(`{ ${match} }`, [B], { '.gitignore': `{e2e,src}\n!${B}` });
  });

  it('says when a line of .gitignore leaves the count unknown', async () => {
    const root = treeFor(`{ ${match} }`, { '.gitignore': '{src/*,old}' });
    assert.match((await hoverOn(root, NAME, '*.spec'))!, /is not evaluated/);
  });

  it('says that a regex is not applied', async () => {
    for (const config of [`{ ${match}, testIgnore: /old/ }`, "{ testMatch: ['*.spec.*', /a/] }"])
      assert.match((await hoverOn(treeFor(config), NAME, '*.spec'))!, /do not apply the regexes/);
  });

  it('does not guess a computed `testDir`', async () => {
    const root = treeFor(`{ testDir: top(), ${match} }`);
    assert.match((await hoverOn(root, NAME, '*.spec'))!, /^Not evaluated/);
  });

  it('reports nothing in a sound config', async () => {
    const root = treeFor(`{ testDir: 'e2e', ${match}, testIgnore: ['**/old/**', 'drafts/**'] }`);
    assert.deepEqual(await findingsIn(root, NAME), []);
  });
});

import assert from 'node:assert/strict';
import { compile, match } from '#server/api.js';
import { analyse, hoverOn, selectedBy, selectedByTool } from '#test/support/engine.js';
import { makeTree, writeFiles } from '#test/support/tree.js';

const PATHS = ['.hid/a.js', 'a.js', 'src/.b.js', 'src/.hid/c.js', 'src/d.js', 'src/old/e.js'];

function treeFor(dialect: string, patterns: string[]): string {
  const root = makeTree(PATHS);
  writeFiles(root, { '.list.glob': [`# dialect: ${dialect}`, ...patterns].join('\n') });
  return root;
}

async function check(dialect: string, patterns: string[], expected: string[]) {
  assert.deepEqual((await selectedBy(treeFor(dialect, patterns), '.list.glob')).sort(), expected);
}

describe('the dialects of glob libraries', () => {
  for (const dialect of ['minimatch', 'picomatch']) {
    it(`lets each pattern of ${dialect} stand alone`, () =>
      check(dialect, ['src/*.js', '!{.*,src/**,src/.*,src/.hid/*,.hid/*}'], ['a.js', 'src/d.js']));
  }

  for (const dialect of ['fast-glob', 'tinyglobby']) {
    it(`lets an exclusion of ${dialect} take a folder, wherever it stands`, () =>
      check(dialect, ['!src/old', '**/*.js'], ['a.js', 'src/d.js']));
  }

  it('expands a folder for tinyglobby only', async () => {
    await check('tinyglobby', ['src'], ['src/d.js', 'src/old/e.js']);
    await check('fast-glob', ['src'], []);
  });

  it('keeps tinyglobby out of a hidden folder that no pattern enters', async () => {
    await check('tinyglobby', ['**/.hid/*'], ['src/.hid/c.js']);
    await check('tinyglobby', ['**/.hid/*', '.hid/x'], ['.hid/a.js', 'src/.hid/c.js']);
  });

  it('does not try an exclusion on the folder that fast-glob starts in', () =>
    check('fast-glob', ['src/*.js', '!src'], ['src/d.js']));

  it('sees that fast-glob starts in a folder named with a plain `?`', async () => {
    await check('fast-glob', ['sr?/*.js'], []);
    await check('fast-glob', ['sr?/*.js', '*.js'], ['a.js', 'src/d.js']);
  });

  it('does not evaluate an exclusion that holds for only some of fast-glob’s walks', async () => {
    const root = treeFor('fast-glob', ['**/*.js', 'src/d.js', '!src']);
    assert.match((await hoverOn(root, '.list.glob', '!src'))!, /^Not evaluated/);
  });

  it('reads a whole list through the API', async () => {
    const matcher = await compile(['**/*.js', '!old'], { dialect: 'fast-glob' });
    assert.deepEqual(
      ['a/b.js', 'old/b.js', '.a/b.js'].map((path) => matcher.match(path).matched),
      [true, false, false],
    );
  });

  it('takes a leading `#` for a comment in minimatch only', async () => {
    assert.equal(await match('#a', '#*', { dialect: 'minimatch' }), false);
    assert.equal(await match('#a', '#*', { dialect: 'picomatch' }), true);
  });

  it('reads a whole list in a field of `globsight.custom`', async () => {
    const root = makeTree(PATHS);
    writeFiles(root, { 'my.json': '{ "files": ["src/**/*.js", "!src/old"] }' });
    const custom = [{ files: 'my.json', field: 'files', dialect: 'fast-glob' }];
    const analysis = await analyse(root, 'my.json', { custom });
    assert.deepEqual(await selectedByTool(analysis, analysis.lists[0], root), ['src/d.js']);
  });
});

import assert from 'node:assert/strict';
import { findingsIn } from '#test/support/engine.js';
import { git, makeExample } from '#test/support/tree.js';

async function messagesOn(pathspecs: string): Promise<string[]> {
  const root = makeExample({
    'package.json': JSON.stringify({ scripts: { a: `git ls-files ${pathspecs}` } }),
    'top.c': 'tracked',
    'src/deep.c': 'tracked',
    'src/deep.h': 'tracked',
    'untracked.h': '',
  });
  assert.equal(git(root, 'ls-files', '**/*.c').trim(), 'src/deep.c');
  return (await findingsIn(root, 'package.json')).map(({ message }) => message);
}

describe('pathspec-globstar', () => {
  it('names the file at the top that is missed', async () =>
    assert.match((await messagesOn("'**/*.c'")).join(), /misses `top\.c`.* Write `\*\.c`/));

  it('holds for an exclusion', async () =>
    assert.match((await messagesOn("'*' ':!**/*.c'")).join(), /misses `top\.c`/));

  for (const pathspecs of ["':(glob)**/*.c'", "'**/*.h'", "'**/*.c' top.c", "'**/*.c' ':!top.c'"])
    it(`is quiet for ${pathspecs}`, async () => assert.deepEqual(await messagesOn(pathspecs), []));
});

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { findingsIn } from '#test/support/engine.js';
import { assertReported, workspaceOf } from '#test/support/evidence.js';
import { git, writeFiles } from '#test/support/tree.js';

function committed(line: string): string {
  const files = { '.gitignore': `${line}\n`, 'src/a.ts': 'a', 'src/b.ts': 'b', 'notes.md': 'c' };
  const root = workspaceOf({ files, tracked: ['.'] });
  git(root, 'commit', '-qm', 'Add the files');
  return root;
}

async function findingsAfter(line: string, gone: string, added: Record<string, string>) {
  const root = committed(line);
  rmSync(`${root}/${gone}`);
  writeFiles(root, added);
  return (await findingsIn(root, '.gitignore')).map(({ code, severity }) => `${code} ${severity}`);
}

describe('a move into an ignored place', () => {
  it('is a warning for source that git would lose', async () =>
    assert.deepEqual(await findingsAfter('build/', 'src/a.ts', { 'src/build/a.ts': 'a' }), [
      'moved-into-ignored warning',
    ]));

  it('is a warning after `git mv` too', async () => {
    const root = committed('build/');
    writeFiles(root, ['src/build/']);
    git(root, 'mv', 'src/a.ts', 'src/build');
    await assertReported(root, '.gitignore', 'moved-into-ignored', 'still tracks', '/build/\n');
  });

  it('is a note where a file may have been put away', async () =>
    assert.deepEqual(await findingsAfter('/old/', 'notes.md', { 'old/notes.md': 'c' }), [
      'moved-into-ignored information',
    ]));

  it('is not seen in a build’s copy, or in another file of that name', async () => {
    const copies = { 'out/src/a.ts': 'a', 'out/src/b.ts': 'b' };
    assert.deepEqual(await findingsAfter('out/', 'src/a.ts', copies), []);
    assert.deepEqual(await findingsAfter('out/', 'src/a.ts', { 'out/a.ts': 'other' }), []);
  });
});

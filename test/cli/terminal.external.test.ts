import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { executable, globsight } from '../support/cli.js';
import { needsProgram } from '../support/programs.js';
import { emptyFiles, makeTree } from '../support/tree.js';

describe('the command line in a shell', () => {
  needsProgram('bash');
  needsProgram('script', 'bsdutils');

  it('colours a terminal only, and not under NO_COLOR', () => {
    const root = makeTree({ 'a.glob': '[]\n' });
    const onTerminal = (env) =>
      spawnSync('script', ['-qec', `"${process.execPath}" "${executable}" check`, '/dev/null'], {
        cwd: root,
        encoding: 'utf8',
        env: { PATH: process.env.PATH, TERM: 'xterm', ...env },
      }).stdout;
    assert.deepEqual(
      [onTerminal({}), onTerminal({ NO_COLOR: '1' }), globsight(root, ['check']).stdout].map(
        (output) => output.includes('\x1b[31m'),
      ),
      [true, false, false],
    );
  });

  it('ends quietly on a closed pipe', () => {
    const root = makeTree(
      emptyFiles(Array.from({ length: 3000 }, (_, index) => `${'x'.repeat(100)}${index}`)),
    );
    const { stdout, stderr } = spawnSync(
      'bash',
      [
        '-c',
        '"$0" "$1" match "*" | head -c 1; echo " ${PIPESTATUS[0]}"',
        process.execPath,
        executable,
      ],
      { cwd: root, encoding: 'utf8' },
    );
    assert.deepEqual({ stdout, stderr }, { stdout: 'x 0\n', stderr: '' });
  });
});

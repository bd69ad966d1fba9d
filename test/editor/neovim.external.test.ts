import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { executable } from '../support/cli.js';
import { needsProgram } from '../support/programs.js';
import { makeRepository, makeTree } from '../support/tree.js';

describe('in Neovim', () => {
  needsProgram('nvim', 'neovim');

  it('shows a diagnostic, a hover and the matches, and applies a fix', () => {
    const root = makeRepository({ '.gitignore': 'é*.[^c]\n', 'é.o': '', 'd/é1.a': '', 'é.c': '' });
    const env = {
      PATH: process.env.PATH,
      HOME: makeTree(),
      NODE: process.execPath,
      GLOBSIGHT: executable,
    };
    const script = fileURLToPath(new URL('neovim.lua', import.meta.url));
    const { hover, ...seen } = JSON.parse(
      execFileSync('nvim', ['--headless', '-u', 'NONE', '-n', '.gitignore', '-S', script], {
        cwd: root,
        env,
        encoding: 'utf8',
      }),
    );
    assert.deepEqual(seen, {
      diagnostic: 'caret-negation',
      files: ['d/é1.a', 'é.o'],
      fixed: 'é*.[!c]',
      cleared: true,
    });
    assert.match(hover, /^Ignores files and folders with names starting with `é`[^]*2 files/);
  });
});

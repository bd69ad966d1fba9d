import { checkFindings } from '#test/support/fixture.js';
import { assertIgnored, explainsInOwnWords } from '#test/support/ignore-checks.js';
import { assertFound } from '#test/support/tool-findings.js';

describe('.eslintignore', () => {
  explainsInOwnWords('.eslintignore', 'Makes ESLint skip');

  it('takes an exception to ESLint’s own rules for no mistake', () =>
    checkFindings('.eslintignore', '!.storybook', ['.storybook/main.js']));

  it('warns that a flat configuration leaves .eslintignore unread', async () => {
    await assertFound('.eslintignore', '# why\ndist\n', ['unread-eslintignore: dist'], {
      'eslint.config.mjs': '',
    });
    await assertFound('.eslintignore', 'dist\n', [], {
      'eslint.config.mjs': 'includeIgnoreFile(".eslintignore")',
    });
    await assertFound('.eslintignore', 'dist\n', [], {
      'eslint.config.mjs': '',
      '.eslintrc.json': '',
    });
  });

  it('roots a folder that any white space follows, but not one before a line’s end', async () => {
    for (const space of [' ', '\r', '\r\r\n', '\f\n', '\u00a0'])
      await assertIgnored('.eslintignore', `b/${space}`, ['b/f'], ['a/b/f']);
    await assertIgnored('.eslintignore', 'b/\r\n', ['b/f', 'a/b/f'], []);
  });
});

import { checkFindings } from '../../support/fixture.js';
import { assertFound } from '../../support/host-findings.js';
import { explainsInOwnWords } from '../../support/ignore-checks.js';

describe('.eslintignore', () => {
  explainsInOwnWords('.eslintignore', 'Makes ESLint skip');

  it('takes an exception to ESLint’s own rules for no mistake', () =>
    checkFindings('.eslintignore', '!.storybook', ['.storybook/main.js']));

  it('warns that a flat configuration leaves .eslintignore unread', async () => {
    await assertFound('.eslintignore', '# why\ndist\n', ['unread-eslintignore: dist'], { 'eslint.config.mjs': '' });
    await assertFound('.eslintignore', 'dist\n', [], { 'eslint.config.mjs': 'includeIgnoreFile(".eslintignore")' });
    await assertFound('.eslintignore', 'dist\n', [], { 'eslint.config.mjs': '', '.eslintrc.json': '' });
  });
});

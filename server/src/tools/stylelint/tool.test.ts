import { explainsInOwnWords } from '#test/support/ignore-checks.js';

describe('.stylelintignore', () => {
  explainsInOwnWords('.stylelintignore', 'Makes Stylelint skip');
});

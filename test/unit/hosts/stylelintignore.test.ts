import { explainsInOwnWords } from '../../support/ignore-checks.js';

describe('.stylelintignore', () => {
  explainsInOwnWords('.stylelintignore', 'Makes Stylelint skip');
});

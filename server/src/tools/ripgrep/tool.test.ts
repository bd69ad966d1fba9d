import { checkFindings } from '#test/support/fixture.js';
import { explainsInOwnWords } from '#test/support/ignore-checks.js';

describe('ripgrep’s ignore files', () => {
  explainsInOwnWords('.ignore', 'Makes ripgrep skip');
  explainsInOwnWords('.rgignore', 'Makes ripgrep skip');

  it('takes an exception to ripgrep’s own rules for no mistake', () =>
    checkFindings('.ignore', '!.github', ['.github/ci.yml']));
});

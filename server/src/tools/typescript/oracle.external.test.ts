import { needsTools } from '#test/support/programs.js';
import { agreesWithTypeScript } from '#test/support/typescript-oracle.js';

describe('oracle: tsconfig.json under an older TypeScript', () => {
  const tools = needsTools('javascript');

  agreesWithTypeScript(5, () => tools.require('typescript'));
});

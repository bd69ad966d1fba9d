import { replacing } from '#server/framework/context/merge.js';
import { javascript } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { testIgnoreFormat, testMatchFormat } from './format.js';
import { factsOf, selectSkipped, selectTests, testDirs } from './projects.js';

export const playwrightTool = defineTool({
  name: 'Playwright',
  decides: 'tests',
  sources: [javascript('playwright.{config,config.*,*.config}')],
  sections: ['', 'projects.*'],
  context: testDirs,
  inherits: {
    standard: /^playwright\.config\./,
    calls: {
      '@playwright/test.defineConfig': replacing,
      'playwright/test.defineConfig': replacing,
    },
  },
  about: 'any',
  confidence: 'exact',
  lists: {
    testMatch: {
      format: testMatchFormat,
      anyMatch: true,
      select: selectTests,
      facts: (list) => factsOf('testMatch', list),
    },
    testIgnore: {
      format: testIgnoreFormat,
      anyMatch: true,
      select: selectSkipped,
      facts: (list) => factsOf('testIgnore', list),
    },
  },
  example: {
    'playwright.config.ts':
      "export default { testMatch: '*.ts', projects: [{ testDir: 'src', testIgnore: ['b/**'] }] };",
  },
  manual: {
    checkedAgainst: 'Playwright 1.66, 2,000 configs',
    differences:
      'Regexes are not applied. Where `defineConfig(a, b)` gets `projects` from both, only those of `b` count. A computed project is taken to have no settings of its own. A `.gitignore` line with a slash in braces makes the answer unknown.',
  },
});

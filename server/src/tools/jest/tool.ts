import { loadJavaScriptRegex } from '#server/formats/regex.js';
import { configFile, javascript } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { textAt } from '#server/readers/value.js';
import { regexRules } from '#server/rules/regex/regex-rules.js';
import { parenthesesAsGroup } from '#server/rules/text/parentheses-as-group.js';
import { hiddenBy } from '#server/selection/combinators.js';
import { anyMatch } from '#server/selection/list.js';
import { excluding, including } from '#shared/syntax/effect.js';
import { commonFolder } from '#shared/text/paths.js';
import { DEFAULT_TESTS, testMatchFormat } from './format.js';
import { regexFormat } from './regex-format.js';
import { relativeTestMatch } from './relative-test-match.js';
import {
  amongCrawled,
  amongModules,
  inherits,
  rootDirOf,
  rootsOf,
  testFiles,
  testIgnoreFacts,
  testListFacts,
} from './search.js';

export const jestTool = defineTool({
  name: 'Jest',
  decides: 'tests',
  sources: [
    configFile('package.json', 'jest'),
    configFile('jest.config.json'),
    javascript('jest.{config,config.*,*.config,preset}'),
  ],
  dialects: { jest: testMatchFormat },
  rules: [relativeTestMatch, parenthesesAsGroup, ...regexRules],
  load: loadJavaScriptRegex,
  sections: ['', 'projects.*'],
  context: rootDirOf,
  inherits,
  root: (section) => rootsOf(section).reduce(commonFolder, section.base),
  about: 'any',
  confidence: 'exact',
  lists: {
    testMatch: {
      format: testMatchFormat,
      default: DEFAULT_TESTS,
      anyMatch: true,
      facts: testListFacts,
    },
    testRegex: {
      format: regexFormat(testMatchFormat.effect, { keepsToken: true }),
      anyMatch: true,
      facts: testListFacts,
      adjust: (entries, _section, value) => (textAt(value) === '' ? [] : entries),
    },
    testPathIgnorePatterns: {
      format: regexFormat(excluding('Skips the tests in', 'skipped', 'skipped')),
      default: ['/node_modules/'],
      anyMatch: true,
      facts: testIgnoreFacts,
    },
    modulePathIgnorePatterns: {
      format: regexFormat(
        excluding(
          'Jest’s module loader does not see',
          'hidden from Jest’s module loader',
          'hidden',
        ),
        { dropsEmpty: true },
      ),
      anyMatch: true,
      select: amongCrawled,
    },
    watchPathIgnorePatterns: {
      format: regexFormat(excluding('Does not watch', 'not watched'), { dropsEmpty: true }),
      anyMatch: true,
      select: amongCrawled,
    },

    transform: {
      keys: true,
      format: {
        ...regexFormat(including('Transforms', 'transformed'), { keepsToken: true }),
        role: 'describes',
      },
      anyMatch: true,
      select: (own, list) => hiddenBy(anyMatch(list.entriesOf.transformIgnorePatterns), own),
    },
    transformIgnorePatterns: {
      format: regexFormat(excluding('Does not transform', 'not transformed')),
      default: ['/node_modules/', String.raw`\.pnp\.[^\/]+$`],
      anyMatch: true,
      select: (own) => own,
    },
    unmockedModulePathPatterns: {
      format: regexFormat(excluding('Does not automock', 'never mocked automatically')),
      anyMatch: true,
      select: amongModules,
    },
  },
  select: testFiles,
  example: {
    'jest.config.js':
      "export default { testMatch: ['**/*.ts', `!**/b.ts`], testPathIgnorePatterns: ['^<rootDir>/e2e/'], transformIgnorePatterns: ['node_modules/(?!(a|b)/)'] };",
    'package.json':
      '{ "jest": {  "transform": { "^.+.ts$": "a" }, "projects": [{ "testMatch": ["<rootDir>/src/*.ts"] }] } }',
    'jest.config.json':
      '{ "testRegex": "(?<!e2e)\\\\.[jt]sx?$", "modulePathIgnorePatterns": ["/dist/"], "watchPathIgnorePatterns": ["\\\\btmp"],  "unmockedModulePathPatterns": ["v\\\\d{2}"] }',
  },
  manual: {
    checkedAgainst: 'Jest 30.5, 3,000 configs; Node 20’s `RegExp`, 20,000 regexes',
    differences:
      'A preset is read only if it is a relative path, and its `modulePathIgnorePatterns` are not added to those of the config. The defaults are those of version 30. Each regex is read alone, though Jest joins some lists with `|`, and is tried on files and never on folders. A key of `transform` is counted also where an earlier one matches. Back-references, flags on a group and a lookbehind inside a group are not evaluated. `forceCoverageMatch`,  `moduleNameMapper` and the globs in `projects` are not read.',
  },
});

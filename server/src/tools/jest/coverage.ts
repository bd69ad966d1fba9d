import { builtInEntries } from '#server/formats/read-entry.js';
import { loadJavaScriptRegex } from '#server/formats/regex.js';
import { fromWorkingFolder } from '#server/framework/context/working-folder.js';
import type { Facts, Section } from '#server/framework/declaration.js';
import { defineTool } from '#server/framework/tool.js';
import { knownTexts } from '#server/readers/expression.js';
import { get } from '#server/readers/value.js';
import { regexRules } from '#server/rules/regex/regex-rules.js';
import { parenthesesAsGroup } from '#server/rules/text/parentheses-as-group.js';
import { minus, plus } from '#server/selection/combinators.js';
import { refine, regularFiles, skipping } from '#server/selection/filters.js';
import { anyMatch, list } from '#server/selection/list.js';
import { unordered, type Selection } from '#server/selection/selection.js';
import type { Verdict } from '#server/selection/verdict.js';
import { excluding } from '#shared/syntax/effect.js';
import { sentence } from '#shared/text/phrase.js';
import { collectFormat, thresholdFormat } from './coverage-formats.js';
import { DEFAULT_TESTS, testMatchFormat } from './format.js';
import { regexFormat } from './regex-format.js';
import { amongModules, extensionsOf, inherits, orAllOthers, rootDirOf } from './search.js';
import { jestTool } from './tool.js';

const REGEXES = ['testRegex', 'testPathIgnorePatterns'];
const NO_MODULE: Verdict = { selected: false, reason: 'not a module that Jest can measure' };

/** What Jest can measure at all: modules that are neither tests nor mocks. */
function measurable(selection: Selection, section: Section): Selection {
  const { settings, base } = section;
  const extensions = extensionsOf(section);
  extensions.delete('json');
  const written = knownTexts(get(settings, 'testMatch'));
  const tests = written ?? (get(settings, 'testRegex') ? [] : DEFAULT_TESTS);
  const never = plus(
    list(
      builtInEntries(
        ['**/__mocks__/**'],
        testMatchFormat,
        base,
        'a mock, which is left out of coverage',
      ),
    ),
    list(builtInEntries(tests, testMatchFormat, base, 'a test, which is left out of coverage')),
  );
  const modules = refine(minus(selection, never), (verdict, name) =>
    !verdict.selected || extensions.has(name.slice(name.lastIndexOf('.') + 1))
      ? verdict
      : NO_MODULE,
  );
  return skipping(['node_modules'], regularFiles(modules));
}

function factsOf({ settings }: Section): Facts {
  return {
    // Each project has extensions and tests of its own.
    confidence: get(settings, 'projects') ? 'guessed' : 'exact',
    notes: REGEXES.filter((key) => get(settings, key)).map((key) =>
      sentence(`The counts do not apply \`${key}\`, which holds regexes.`),
    ),
  };
}

export const jestCoverageTool = defineTool({
  name: 'Jest’s coverage',
  sources: jestTool.sources,
  rules: [parenthesesAsGroup, ...regexRules],
  load: loadJavaScriptRegex,
  context: rootDirOf,
  inherits,
  about: 'any',
  confidence: 'exact',
  lists: {
    collectCoverageFrom: {
      format: collectFormat,
      anyMatch: true,
      facts: factsOf,
      // A list of only negations keeps every other file.
      select: (own, section) =>
        measurable(
          minus(
            orAllOthers(own, section.entries),
            anyMatch(section.entriesOf.coveragePathIgnorePatterns),
          ),
          section,
        ),
    },
    coveragePathIgnorePatterns: {
      format: regexFormat(
        excluding('Collects no coverage from', 'left out of coverage', 'left out'),
      ),
      anyMatch: true,
      select: (own, section) =>
        refine(amongModules(own, section), (verdict, name) =>
          name.endsWith('.json') ? undefined : verdict,
        ),
    },
  },
  example: {
    'jest.config.js':
      "export default { collectCoverageFrom: ['src/**', '!**/b.ts'], coveragePathIgnorePatterns: ['/((?!src).)*$'] };",
  },
  manual: {
    checkedAgainst: 'Jest 30.5, 200 lists',
    differences:
      'Setup files are counted, and so are files outside `roots`, which Jest measures only if a test loads them. `testRegex` is not applied. Beside `projects`, only malformed patterns are reported.',
  },
});

/** The keys start from the working directory, and not from `rootDir`. */
export const jestThresholdTool = defineTool({
  name: 'Jest’s thresholds',
  sources: jestTool.sources,
  context: fromWorkingFolder(),
  inherits,
  about: 'any',
  confidence: 'exact',
  lists: {
    coverageThreshold: {
      format: thresholdFormat,
      keys: true,
      anyMatch: true,
      adjust: (entries) => entries.filter(({ source }) => !['global', ''].includes(source.text)),
      select: (own, section) => measurable(unordered(own), section),
    },
  },
  example: { 'jest.config.json': '{ "coverageThreshold": { "global": {}, "./src/*.ts": {} } }' },
  manual: {
    checkedAgainst: 'Jest 30.5, 200 keys',
    differences: 'A key is counted among all modules, whatever `collectCoverageFrom` says.',
  },
});

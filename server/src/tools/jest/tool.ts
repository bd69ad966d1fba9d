import { withTokenAsDot } from '#server/formats/rewritten.js';
import { baseFrom, type ListContext, type Section } from '#server/framework/declaration.js';
import { configFile, javascript } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { COMPUTED_NOTE, isPartlyKnown, knownTexts } from '#server/readers/expression.js';
import { get, textAt } from '#server/readers/value.js';
import { parenthesesAsGroup } from '#server/rules/text/parentheses-as-group.js';
import { refine, regularFiles, skipping, within } from '#server/selection/filters.js';
import type { ListFacts } from '#server/selection/pattern-list.js';
import { SELECTED, UNDECIDED, type Verdict } from '#server/selection/verdict.js';
import { commonFolder, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { ROOT_DIR, testMatchFormat } from './format.js';
import { relativeTestMatch } from './relative-test-match.js';

const EXTENSIONS = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'json', 'node'];
const OUTSIDE_ROOTS: Verdict = { selected: false, reason: 'outside `roots`' };
const NO_MODULE: Verdict = { selected: false, reason: 'not in `moduleFileExtensions`' };

function pathFrom(folder: string, text: string): string {
  return resolvePath(folder, withTokenAsDot(text, ROOT_DIR));
}

function rootsOf({ settings, base }: Section): string[] {
  return knownTexts(get(settings, 'roots'))?.map((text) => pathFrom(base, text)) ?? [base];
}

function factsOf({ settings, entries }: ListContext): ListFacts {
  const computed = ['roots', 'moduleFileExtensions'].some((key) =>
    isPartlyKnown(get(settings, key)),
  );
  const regexes = ['testPathIgnorePatterns', 'modulePathIgnorePatterns'].filter((key) =>
    get(settings, key),
  );
  return {
    // Most lists name several conventions, of which a project uses one.
    expectsMatches: !computed && entries.filter(({ negated }) => !negated).length <= 1,
    notes: [
      ...(computed ? [COMPUTED_NOTE] : []),
      ...regexes.map((key) => sentence(`The counts do not apply \`${key}\`, which holds regexes.`)),
    ],
  };
}

export const jestTool = defineTool({
  name: 'Jest',
  sources: [
    configFile('package.json', 'jest'),
    configFile('jest.config.json'),
    javascript('jest.config'),
  ],
  dialects: { jest: testMatchFormat },
  rules: [relativeTestMatch, parenthesesAsGroup],
  sections: ['', 'projects.*'],
  base(settings, document) {
    const written = textAt(settings, 'rootDir');
    return written === undefined
      ? baseFrom('rootDir')(settings, document)
      : pathFrom(document.folder, written);
  },
  root: (section) => rootsOf(section).reduce(commonFolder, section.base),
  lists: { testMatch: { format: testMatchFormat, anyMatch: true, facts: factsOf } },
  select({ testMatch }, section) {
    const extensions = new Set(
      knownTexts(get(section.settings, 'moduleFileExtensions')) ?? EXTENSIONS,
    );
    // A list of only negations keeps every other file.
    const otherwise = section.entriesOf.testMatch.every(({ negated }) => negated)
      ? SELECTED
      : UNDECIDED;
    const tests = refine(testMatch, (verdict, name) => {
      const dot = name.lastIndexOf('.');
      if (dot <= 0 || !extensions.has(name.slice(dot + 1))) return NO_MODULE;
      return verdict.decider ? verdict : otherwise;
    });
    return skipping(
      ['node_modules', '.hg', '.sl'],
      regularFiles(within(rootsOf(section), tests, OUTSIDE_ROOTS)),
    );
  },
  example: {
    'jest.config.js': "export default { testMatch: ['**/*.ts', `!**/b.ts`] };",
    'package.json': '{ "jest": { "projects": [{ "testMatch": ["<rootDir>/src/*.ts"] }] } }',
  },
  manual: {
    checkedAgainst: 'Jest 30.5, 2,000 lists',
    differences: '`testPathIgnorePatterns` is a regex and is not applied. Presets are not read.',
  },
});

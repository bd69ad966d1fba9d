import type { ListDeclaration } from '#server/framework/declaration.js';
import { topFolder, unlessAtTop } from '#server/framework/repository-config.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { looksLikeCode } from '#server/scan/well-known.js';
import { committed } from '#server/selection/committed.js';
import { anyMatchOrRest } from '#server/selection/quantified.js';
import { ignoreFormat, pathsFormat } from './format.js';

const top = topFolder(['.github', 'dev']);

const common = {
  anyMatch: true,
  matters: looksLikeCode,
  // A regex may deal with the files that a glob misses.
  facts: (list) => ({
    confidence: list.entries.some((entry) => entry.confidence === 'doubtful') ? 'guessed' : 'exact',
    ...unlessAtTop(list.base, list),
  }),
} satisfies Partial<ListDeclaration>;

export const codecovTool = defineTool({
  name: 'Codecov',
  sources: [configFile(['codecov.{yml,yaml}', '.codecov.{yml,yaml}'])],
  sections: [
    '',
    'coverage',
    'coverage.status.*.*',
    'coverage.notify.*.*',
    'coverage.flags.*',
    'flags.*',
    ...[
      'flag_management.default_rules',
      'flag_management.individual_flags.*',
      'component_management.default_rules',
      'component_management.individual_components.*',
    ].flatMap((rules) => [rules, `${rules}.statuses.*`]),
  ],
  context: (document) => ({ base: top(document) }),
  about: 'any',
  confidence: 'exact',
  lists: {
    ignore: {
      ...common,
      format: ignoreFormat,
      vetoes: true,
      select: (own) => committed(own, { submodules: false }),
      quantifier: { kind: 'any', advice: '`ignore` has no exceptions. Narrow the other entry.' },
    },
    paths: {
      ...common,
      format: pathsFormat,
      select: (_, { entries }) => committed(anyMatchOrRest(entries), { submodules: false }),
      about: 'existing',
    },
  },
  example: {
    'codecov.yml': "ignore: ['**/*.ts', a]\nflags:\n  a:\n    paths: [src/, '!src/a*']\n",
  },
  manual: {
    checkedAgainst:
      'the source of Codecov’s service as of April 2025, whose matcher was run once on 500 lists of `paths`',
    differences:
      'Counts are of all files that are or could be committed, and not only of those in a report. Each list is counted alone, and `fixes` are not applied. An entry that Codecov takes for a regex is not evaluated.',
  },
});

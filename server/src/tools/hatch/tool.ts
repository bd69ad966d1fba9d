// `artifacts` beats `exclude`, which beats `include`. A target's list replaces that of the whole
// build.
import { asGitignoreLines } from '#server/formats/gitignore.js';
import type { Facts, ListDeclaration, ReadSection } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { fieldsOf, get, scalarAt, stringsOf } from '#server/readers/value.js';
import { minus, plus } from '#server/selection/combinators.js';
import { skipping } from '#server/selection/filters.js';
import { PLAIN } from '#server/selection/pattern-list.js';
import { always, type Selection } from '#server/selection/selection.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { sentence } from '#shared/text/phrase.js';
import { hatchContext, type HatchContext } from './context.js';
import { excludeFormat, includeFormat, pathspec } from './format.js';

const NEVER_READ = [
  '__pycache__',
  '.venv',
  '.git',
  '.hg',
  '.hatch',
  '.tox',
  '.nox',
  '.ruff_cache',
  '.pytest_cache',
  '.mypy_cache',
  '.pixi',
  '.DS_Store',
];

type Key = 'include' | 'exclude' | 'artifacts';
type Table = ReadSection<Key, HatchContext>;

/** The key that takes the place of `include`, if one is set. */
function replacementIn({ settings }: Table): string | undefined {
  return ['only-include', 'packages'].find((key) => stringsOf(get(settings, key)).length > 0);
}

function forced({ entriesOf, context }: Table): Selection {
  return plus(pathspec(entriesOf.artifacts), pathspec(context.forced));
}

function excluded(table: Table): Selection {
  const { exclude } = table.entriesOf;
  return minus(pathspec([...table.context.ignored, ...exclude], exclude), forced(table));
}

function included(table: Table): Selection {
  const replacement = replacementIn(table);
  return replacement
    ? always({
        selected: false,
        reason: `decided by \`${replacement}\`, which makes Hatch ignore this list`,
      })
    : plus(minus(pathspec(table.entriesOf.include), excluded(table)), forced(table));
}

function includeFacts(table: Table): Facts {
  const by = replacementIn(table);
  // Whatever a hook makes exists only during a build.
  if (!by) return { about: get(table.settings, 'hooks') ? 'any' : 'existing' };
  const { key } = fieldsOf(table.settings).findLast((field) => field.key.text === 'include')!;
  const advice = 'Use `force-include` for files that lie elsewhere.';
  return { overridden: { tool: 'Hatch', key, by, advice, harmless: true } };
}

function hatchList(
  format: ListFormat,
  selectionOf: (table: Table) => Selection,
  factsOf?: (table: Table) => Facts,
): ListDeclaration<Key, HatchContext> {
  return {
    format,
    split: (text) => asGitignoreLines([text]),
    select: (_own, table) => skipping(NEVER_READ, selectionOf(table)),
    facts: (table) => ({
      ...factsOf?.(table),
      notes: ['skip-excluded-dirs', 'only-packages']
        .filter((key) => scalarAt(table.settings, key) === true)
        .map((key) => sentence(`\`${key}\` is not taken into account, and can leave out more.`)),
    }),
  };
}

export const hatchTool = defineTool({
  name: 'Hatch',
  decides: 'package',
  sources: [configFile('pyproject.toml', 'tool.hatch.build'), configFile('hatch.toml', 'build')],
  dialects: { hatch: excludeFormat },
  sections: ['', 'targets.*'],
  context: hatchContext,
  ...PLAIN,
  followsLinks: true,
  lists: {
    include: hatchList(includeFormat, included, includeFacts),
    exclude: hatchList(excludeFormat, excluded),
    artifacts: hatchList(includeFormat, forced, () => ({
      unwanted: { kinds: ['secrets', 'dependencies'], where: 'what Hatch builds' },
    })),
  },
  example: { 'pyproject.toml': '[tool.hatch.build]\ninclude = ["""src"""]\nexclude = ["a.ts"]\n' },
  manual: {
    checkedAgainst: 'hatchling 1.12, 150 lists',
    differences:
      'Current versions are modelled; pathspec 0.11 differs on `[^a]`, malformed brackets and a final `**`. `skip-excluded-dirs`, `only-packages`, `force-include` and `.hgignore` are not applied.',
  },
});

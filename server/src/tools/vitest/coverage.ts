import { picomatch } from '#server/formats/picomatch.js';
import { builtInEntries } from '#server/formats/read-entry.js';
import { ignoredBeside } from '#server/formats/tinyglobby.js';
import { baseFrom, type Candidate, type Place } from '#server/framework/context/candidate.js';
import { majorVersionOf } from '#server/framework/context/version.js';
import { fromWorkingFolder } from '#server/framework/context/working-folder.js';
import type { Section } from '#server/framework/declaration.js';
import { defineTool } from '#server/framework/tool.js';
import { withDefaults } from '#server/readers/expression.js';
import { get } from '#server/readers/value.js';
import { minus, plus } from '#server/selection/combinators.js';
import { skipping } from '#server/selection/filters.js';
import { list } from '#server/selection/list.js';
import { unordered, type Selection } from '#server/selection/selection.js';
import { including } from '#shared/syntax/effect.js';
import { nameOf } from '#shared/text/paths.js';
import { sentence, type Phrase } from '#shared/text/phrase.js';
import { coverageFormats, options } from './coverage-formats.js';
import { merged, versions } from './projects.js';
import { DEFAULT_INCLUDE, vitestTool } from './tool.js';

const CONFIGS = '{vitest,vite}.config.{ts,mts,cts,js,mjs,cjs}';
const ALWAYS = 'always left out of coverage';
const NOT_LOADED = sentence(
  'Counted are the files that Vitest reports on even if no test loads them. It is less strict with a file that is loaded.',
);
const LOADED = sentence(
  'It is counted as if the tests load every file, for which a match anywhere in the path is enough. A file that no test loads is reported only if it matches from this folder.',
);

interface Run extends Candidate {
  /** Whether the tests are taken to load every file, or none. */
  readonly loads: boolean;
}

/** Only running the tests shows which files they load, and Vitest 4 matches those more loosely. */
async function runsOf(place: Place): Promise<Run[]> {
  const { settings, folder, view } = place;
  const folders = [await fromWorkingFolder(baseFrom('root'))(place)].flat();
  const runs = (loads: boolean, source?: Phrase): Run[] =>
    folders.map((one) => ({ ...one, loads, source: source ?? one.source }));
  if (majorVersionOf('vitest', folder, view) !== 4) return [...runs(false), ...runs(true)];
  const both = [...runs(false, NOT_LOADED), ...runs(true, LOADED)];
  // The patterns beside `projects` are often written for the folder of each project.
  return get(settings, 'projects') ? both.reverse() : both;
}

const formatsIn = ({ context }: Section<Run>): ReturnType<typeof coverageFormats> =>
  coverageFormats(context.version!, context.loads);

/** The test files and the config itself. */
function alwaysLeftOut(section: Section<Run>): Selection {
  const { settings, base, file } = section;
  const tests = withDefaults(get(settings, 'include'), DEFAULT_INCLUDE);
  const texts = [...tests.filter((text) => !text.startsWith('!')), CONFIGS, nameOf(file.path)];
  return list(builtInEntries(texts, formatsIn(section).exclude, base, ALWAYS));
}

export const vitestCoverageTool = defineTool({
  name: 'Vitest’s coverage',
  sources: vitestTool.sources,
  context: runsOf,
  inherits: merged,
  versions,
  about: 'any',
  confidence: 'exact',
  lists: {
    'coverage.include': {
      format: (section) => formatsIn(section).include,
      default: ['**'],
      anyMatch: true,
    },
    'coverage.exclude': {
      format: (section) => formatsIn(section).exclude,

      adjust: (entries, section, _value, { 'coverage.include': include = [] }) =>
        section.context.version! >= 5 ? ignoredBeside(entries, include, options) : entries,
    },
    'coverage.thresholds': {
      format: picomatch({
        tool: 'Vitest',
        takes: {
          ...including('Sets thresholds for', 'held to these thresholds'),
          predicate: 'has to meet these thresholds',
        },
      }),
      keys: true,
      anyMatch: true,
      adjust: (entries, _section, value) =>
        entries.filter(({ source }) => get(value, source.text)?.kind === 'map'),
      select: (own) => skipping(['node_modules'], unordered(own)),
    },
  },
  select: ({ 'coverage.include': include, 'coverage.exclude': exclude }, section) =>
    skipping(['node_modules'], minus(include, plus(exclude, alwaysLeftOut(section)))),
  example: {
    'vitest.config.ts':
      "export default { test: { coverage: { include: ['src'], exclude: ['**/b.ts'], thresholds: { 'src/**': { lines: 9 } } } } };",
  },
  manual: {
    checkedAgainst: 'Vitest 4.1 and 5.1, 50 configs each; for version 3, its source',
    differences:
      'The counts do not leave out `setupFiles`. A key of `thresholds` is counted among all files. The default `exclude` and the `extension` of version 3 are not applied, nor is `allowExternal`. Not modelled: Vitest cuts a file’s name at a `#` or `?`.',
  },
});

import { picomatch } from '#server/formats/picomatch.js';
import { builtInEntries } from '#server/formats/read-entry.js';
import {
  ignoredBeside,
  tinyglobby,
  tinyglobbyIgnore,
  type TinyglobbyOptions,
} from '#server/formats/tinyglobby.js';
import { baseFrom } from '#server/framework/context/candidate.js';
import { fromWorkingFolder } from '#server/framework/context/working-folder.js';
import { rootFrom, type ListDeclaration } from '#server/framework/declaration.js';
import { defineTool } from '#server/framework/tool.js';
import { withDefaults } from '#server/readers/expression.js';
import { get } from '#server/readers/value.js';
import { among, minus } from '#server/selection/combinators.js';
import { anyMatch, list } from '#server/selection/list.js';
import { including } from '#shared/syntax/effect.js';
import { sentence } from '#shared/text/phrase.js';
import { inProjects, versions } from './projects.js';
import { defaultExclude, searchOptions, vitestTool } from './tool.js';

const inSource = searchOptions(
  including('Looks for in-source tests in', 'searched for in-source tests', 'searched'),
);
const types = searchOptions(including('Looks for type tests in', 'run as a type test', 'checked'));
const benchmarks = searchOptions(including('Looks for benchmarks in', 'run as a benchmark', 'run'));

/** A list of files to find, less those of the field `excluded` or of its default. */
function finding(
  options: TinyglobbyOptions,
  excluded: string,
  defaults?: string[],
): ListDeclaration {
  const ignore = tinyglobbyIgnore(options);
  return {
    format: tinyglobby(options),
    default: defaults,
    anyMatch: true,
    select(own, section) {
      const { settings, base, entries } = section;
      const texts = withDefaults(get(settings, ...excluded.split('.')), defaultExclude(section));
      const exclusions = builtInEntries(texts, ignore, base, `skipped by \`${excluded}\``);
      return minus(own, list(ignoredBeside(exclusions, entries, options)));
    },
  };
}

function skippingAmong(options: TinyglobbyOptions, included: string): ListDeclaration {
  return {
    format: tinyglobbyIgnore(options),
    adjust: (entries, _section, _value, earlier) =>
      ignoredBeside(entries, earlier[included] ?? [], options),
    select: (own, { entriesOf }) => among(anyMatch(entriesOf[included]!), own),
  };
}

export const vitestOtherListsTool = defineTool<string>({
  name: 'Vitest’s other lists',
  sources: vitestTool.sources,
  sections: ['', 'projects.*.test'],
  context: fromWorkingFolder(baseFrom('dir', 'root')),
  inherits: inProjects,
  versions,
  about: 'any',
  confidence: 'exact',
  lists: {
    includeSource: finding(inSource, 'exclude'),
    'typecheck.include': finding(types, 'typecheck.exclude', [
      '**/*.{test,spec}-d.?(c|m)[jt]s?(x)',
    ]),
    'typecheck.exclude': skippingAmong(types, 'typecheck.include'),
    'benchmark.include': finding(benchmarks, 'benchmark.exclude', [
      '**/*.{bench,benchmark}.?(c|m)[jt]s?(x)',
    ]),
    'benchmark.exclude': skippingAmong(benchmarks, 'benchmark.include'),
    'benchmark.includeSource': finding(benchmarks, 'benchmark.exclude'),
    forceRerunTriggers: {
      format: picomatch({
        tool: 'Vitest',
        takes: including('Runs all tests again after a change to', 'a trigger of a full rerun'),
      }),
      notes: [sentence('This pattern is matched against absolute paths.')],
      subject: () => ({ kind: 'strings', noun: 'path' }),
    },
  },
  root: rootFrom(),
  followsLinks: true,
  example: {
    'vitest.config.js': `export default { test: {
      includeSource: ['src/*.ts'], forceRerunTriggers: ['**/*.json'],
      typecheck: { include: ['**/*.ts'], exclude: ['out'] },
      benchmark: { include: ['*.ts'], exclude: ['b.ts'], includeSource: ['src/**'] },
    } };`,
  },
  manual: {
    checkedAgainst: 'the source of Vitest 4.1, which searches for them as for `include`',
    differences:
      '`includeSource` counts a file whether or not it has tests in it. `forceRerunTriggers` is explained and not counted.',
  },
});

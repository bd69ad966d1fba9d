import { builtPaths } from '#server/formats/library.js';
import { independentEntries, triedOn } from '#server/formats/picomatch-entry.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { fromWorkingFolder } from '#server/framework/context/working-folder.js';
import { rootFrom, type Section } from '#server/framework/declaration.js';
import { configFile, javascript, scriptNames } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { parenthesesAsGroup } from '#server/rules/text/parentheses-as-group.js';
import { committed } from '#server/selection/committed.js';
import { untilNestedConfig } from '#server/selection/filters.js';
import { unordered } from '#server/selection/selection.js';
import { lintStaged, picomatch2 } from '#shared/dialects/picomatch.js';
import { ANYTHING, exactly, SEPARATOR } from '#shared/syntax/built-nodes.js';
import { vary, type Dialect } from '#shared/syntax/dialect.js';
import { including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { difference, pathsOf } from '#shared/syntax/path-set.js';
import { namesBetween, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { mendedBraces } from './mended-braces.js';

const RC_NAMES = ['', '.json', '.yaml', '.yml'].map((extension) => `.lintstagedrc${extension}`);
const CONFIG_NAMES = [...RC_NAMES, ...scriptNames('.lintstagedrc', 'lint-staged.config')];

const STAGED =
  'The commands get only the files that are staged. The count covers every matching file, staged or not, except those that git ignores';
const NOTE = sentence(`${STAGED}.`);
const NEAREST_NOTE = sentence(`${STAGED} and those under a closer lint-staged configuration.`);

function formatOf(dialect: Dialect): ListFormat {
  return defineFormat({
    ...independentEntries,
    dialect,
    effect: including('Runs its commands on', 'passed to these commands when staged'),
    adjust: (entry) => leadingOut(independentEntries.adjust(entry)),
  });
}

const format = formatOf(lintStaged);
const library = picomatch2('lint-staged');
/** Up to version 15, lint-staged matches through micromatch, which has picomatch 2. */
const version15 = formatOf(
  vary(lintStaged, { exceptions: [...lintStaged.exceptions!, ...library.exceptions!] }),
);
/** Up to version 10, `{js}` keeps its braces, and a bracket without its partner is plain text. */
const version10 = formatOf(library);

function formatIn({ context: { version = Infinity } }: Section): ListFormat {
  if (version <= 10) return version10;
  return version <= 15 ? version15 : format;
}

/**
 * From version 12 on, each file goes to its nearest config. Before that, and when a script names
 * the config, lint-staged reads only one.
 */
function readsNestedConfigs({ context, folder }: Section): boolean {
  return context.version! >= 12 && context.base === folder;
}

/**
 * A key is tried on the shortest way from the folder, so one that starts with `../` cannot come
 * back down.
 */
function leadingOut(entry: Entry): Entry {
  const { source, base: folder } = entry;
  const start = /^(?:\.\.\/)*/.exec(source.text)![0].length;
  if (start === 0) return entry;
  const base = resolvePath(folder, source.text.slice(0, start));
  const outside = {
    ...entry,
    base,
    listFolder: folder,
    pattern: parse(source.text, entry.format.dialect, { start, end: source.text.length }),
  };
  const back = [exactly(namesBetween(base, folder)[0] ?? ''), SEPARATOR, ANYTHING];
  const paths = difference(pathsOf(triedOn(outside, 'path')), builtPaths(outside, back));
  return { ...outside, paths };
}

export const lintStagedTool = defineTool({
  name: 'lint-staged',
  sources: [
    configFile('package.{json,yaml}', 'lint-staged'),
    configFile(RC_NAMES),
    javascript('{.lintstagedrc,lint-staged.config}'),
  ],
  dialects: { 'lint-staged': format },
  rules: [parenthesesAsGroup, mendedBraces],
  context: fromWorkingFolder(),
  // A project that pins no version gets the newest from `npx`, so the older ones are not assumed.
  versions: { of: 'lint-staged', majors: [17] },
  about: 'any',
  confidence: 'exact',
  lists: {
    '': {
      format: formatIn,
      keys: true,
      ifEmpty: 'lint-staged runs no command',
      title: 'lint-staged',
      anyMatch: true,
      // A spread or a computed key has no text.
      adjust: (entries) => entries.filter(({ source }) => !['$schema', ''].includes(source.text)),
      facts: (list) => ({ notes: [readsNestedConfigs(list) ? NEAREST_NOTE : NOTE] }),
    },
  },
  root: rootFrom(''),
  select({ '': keys }, section) {
    // Each key has commands of its own, so none is redundant.
    const staged = committed(unordered(keys), { submodules: false });
    return readsNestedConfigs(section)
      ? untilNestedConfig(CONFIG_NAMES, 'lint-staged', staged, section.base)
      : staged;
  },
  example: {
    '.lintstagedrc.json': '{ "*.ts": "x" }',
    '.lintstagedrc.yaml': '"src/**": x\n',
    'lint-staged.config.js': "export default { ...base, '*.{js,ts}': () => 'x' };",
  },
  manual: {
    fields: 'the keys',
    checkedAgainst:
      'lint-staged 16.4, 3,000 lists; 10.5 and 15.5, 500 each; 10 to 13 and 17 for nested configs',
    differences:
      'lint-staged is taken to run in the folder of the config, or of the package whose script names it. A deeper config with a `../` key takes all files away from the configs above it, which is not modelled. All of a major version is read as its last release.',
  },
});

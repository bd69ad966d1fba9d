import { hasAnswer, unlessWholeDisk, wholeBase } from '#server/formats/entries.js';
import { builtPaths, plainPath } from '#server/formats/library.js';
import { minimatch } from '#server/formats/minimatch.js';
import { hasNoMagic, nodeGlobDialect, withNamedFile } from '#server/formats/node-glob.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { fromWorkingFolder } from '#server/framework/context/working-folder.js';
import { rootFrom, type ListDeclaration, type Section } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { get, scalarAt, stringsOf } from '#server/readers/value.js';
import { minus, plus } from '#server/selection/combinators.js';
import {
  ANY_FOLDERS,
  either,
  exactly,
  group,
  HIDDEN,
  SEPARATOR,
  STAR,
  without,
} from '#shared/syntax/built-nodes.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isWithin, namesBetween, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
const EXTENSIONS = ['js', 'cjs', 'mjs'];

/** Mocha hands each entry to `glob` by itself, so a `!` takes nothing from the others. */
const specFormat = defineFormat({
  dialect: nodeGlobDialect('Mocha'),
  role: 'selects',
  leadingSlash: 'absolute',
  dotSegments: 'resolved',
  effect: including('Looks for tests in', 'run as a test', 'run'),
  adjust: unlessWholeDisk,
});

const ignoreFormat = minimatch({ tool: 'Mocha', takes: excluding('Skips', 'skipped', 'skipped') });

const FOLDER = sentence(
  'For a folder, Mocha runs the files with an extension listed in `extension`. It includes subfolders only if `recursive` is on.',
);
const STEM = sentence(
  'No file has this name, so Mocha tries adding each extension listed in `extension`.',
);

/** What Mocha makes of an entry depends on whether it is the path of something. */
function lookedUp(entry: Entry, { settings, view }: Section): Entry {
  if (!hasAnswer(entry)) return entry;
  const written = stringsOf(get(settings, 'extension')).flatMap(({ text }) => text.split(/, ?/));
  const endings = (written.length > 0 ? written : EXTENSIONS).map((text) => [
    exactly(text.replace(/^\.?/, '.')),
  ]);
  const path = resolvePath(entry.listFolder ?? entry.base, entry.source.text);
  const kind = view.kindOf(path);
  const names = kind && isWithin(entry.base, path) ? namesBetween(entry.base, path) : [];
  if (kind === 'file' && !entry.source.text.endsWith('/'))
    return { ...entry, paths: builtPaths(entry, plainPath(names)) };
  if (kind === 'folder') {
    const way = names.flatMap((name) => [exactly(name), SEPARATOR]);
    const below = scalarAt(settings, 'recursive') ? [ANY_FOLDERS] : [];
    const paths = builtPaths(entry, [
      ...way,
      ...below,
      without([STAR, either(...endings)], HIDDEN),
    ]);
    return {
      ...(names.length > 0 ? entry : wholeBase(entry)),
      covers: true,
      paths,
      notes: [FOLDER],
    };
  }
  const { nodes } = entry.pattern;
  // The test for wildcards takes a leading `#` for a comment.
  if (!hasNoMagic(nodes) && !entry.source.text.startsWith('#')) return withNamedFile(entry);
  return { ...entry, paths: builtPaths(entry, [...nodes, group('+', ...endings)]), notes: [STEM] };
}

const ignore: ListDeclaration = { format: { ...ignoreFormat, role: 'ignores' } };

export const mochaTool = defineTool({
  name: 'Mocha',
  decides: 'tests',
  sources: [
    configFile('.mocharc.{js,cjs,yaml,yml}'),
    configFile('.mocharc.{json,jsonc}', '', { comment: '//' }),
    configFile('package.json', 'mocha'),
  ],
  context: fromWorkingFolder(),
  inherits: { standard: /^\.mocharc\./ },
  about: 'any',
  confidence: 'exact',
  lists: {
    spec: {
      format: specFormat,
      // The command line may name any file.
      default: ['**'],
      anyMatch: true,
      about: 'built',
      ifEmpty: 'Mocha finds no test',
      adjust: (entries, section) => entries.map((entry) => lookedUp(entry, section)),
    },
    ignore,
    exclude: ignore,
  },
  root: rootFrom('spec'),
  select: ({ spec, ignore, exclude }) => minus(spec, plus(ignore, exclude)),
  example: {
    '.mocharc.yml': "spec: ['src/**/*.ts', src]\nignore: src/b.ts\nexclude: ['**/c.ts']\n",
  },
  manual: {
    checkedAgainst: 'Mocha 11.8, 200 configs',
    differences:
      'Where no script, workflow or Makefile names the config, Mocha is assumed to run in its folder. Files on its command line are not counted. It tries `ignore` on a path as `spec` spells it, which is not modelled for `./a.js` or `../`. `watch-files` and `watch-ignore` are not read.',
  },
});

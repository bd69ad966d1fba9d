import { hasAnswer, rejected, unlessWholeDisk } from '#server/formats/entries.js';
import { builtPaths } from '#server/formats/library.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { readAs, withTokenAsDot } from '#server/formats/rewritten.js';
import { together, type Candidate, type Place } from '#server/framework/context/candidate.js';
import { rootFrom } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import {
  extraStars,
  ONE_IS_ENOUGH,
  starKeys,
  starTargets,
  type StarMap,
} from '#server/framework/star-map.js';
import { defineTool } from '#server/framework/tool.js';
import { PLAIN } from '#server/selection/pattern-list.js';
import { oneStar, oneStarPath } from '#shared/dialects/one-star.js';
import { either, exactly, SEPARATOR } from '#shared/syntax/built-nodes.js';
import { vary } from '#shared/syntax/dialect.js';
import { including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import type { Node } from '#shared/syntax/tree.js';
import { getOrCreate } from '#shared/text/cache.js';
import { parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { CONFIG_DIR } from './formats.js';
import { hasConfigDir, usersOf } from './heirs.js';
import { pathsBaseOf } from './project.js';
import { typescriptTool } from './tool.js';

const dialect = vary(oneStar, { tool: 'TypeScript' });
const EXTENSIONS = ['.ts', '.tsx', '.d.ts', '.js', '.jsx'];
/** What an import of a script may be resolved to. */
const SOURCES: Readonly<Record<string, readonly string[]>> = {
  '.js': EXTENSIONS,
  '.jsx': EXTENSIONS,
  '.ts': EXTENSIONS,
  '.tsx': EXTENSIONS,
  '.mjs': ['.mts', '.d.mts'],
  '.cjs': ['.cts', '.d.cts'],
};
const ENDINGS = sentence(
  'TypeScript also tries adding extensions such as `.ts`, and looks for an index file in a folder of that name.',
);

function unlessExtraStars(entry: Entry): Entry {
  const span = extraStars(entry);
  return span
    ? rejected(entry, `TypeScript allows only one \`*\` here. ${ONE_IS_ENOUGH}`, span)
    : entry;
}

const keyFormat = defineFormat({
  dialect,
  role: 'describes',
  effect: including('Defines an alias for', 'mapped'),
  adjust: unlessExtraStars,
});

function withEndings(entry: Entry): Entry {
  // TypeScript puts no empty text in the place of the `*`.
  const nodes = entry.pattern.nodes.flatMap((node): Node[] =>
    node.kind === 'globstar'
      ? [either([{ ...node, kind: 'any-character' }], [SEPARATOR]), node]
      : [node],
  );
  const last = nodes.at(-1);
  if (!hasAnswer(entry) || last === undefined || last.kind === 'globstar') return entry;
  const oneOf = (texts: readonly string[]): Node => either(...texts.map((text) => [exactly(text)]));
  const ways = [nodes, [...nodes, either([], [SEPARATOR, exactly('index')]), oneOf(EXTENSIONS)]];
  const name = last.kind === 'literal' ? last.text : '';
  const extension = Object.keys(SOURCES).find((ending) => name.endsWith(ending));
  if (extension)
    ways.push([
      ...nodes.slice(0, -1),
      exactly(name.slice(0, -extension.length)),
      oneOf(SOURCES[extension]!),
    ]);
  return {
    ...entry,
    paths: builtPaths(entry, [either(...ways)]),
    notes: extension ? [] : [ENDINGS],
  };
}

const targetFormat = defineFormat({
  dialect: vary(oneStarPath, { tool: 'TypeScript', backslash: 'separator' }),
  role: 'selects',
  leadingSlash: 'absolute',
  dotSegments: 'resolved',
  trailingSlash: 'dropped',
  effect: including('The alias points to', 'importable through an alias', 'matched'),
  adjust: (entry) => withEndings(unlessExtraStars(unlessWholeDisk(entry))),
});

const versionedMap: StarMap = { field: '', keyFormat, targetFormat };

/** Only a tsconfig knows `${configDir}`. */
const aliases: StarMap = {
  ...versionedMap,
  targetFormat: {
    ...targetFormat,
    adjust(entry) {
      const { source, format, base } = entry;
      return targetFormat.adjust!(
        source.text.startsWith(CONFIG_DIR)
          ? readAs(source, withTokenAsDot(source.text, CONFIG_DIR), format, base)
          : entry,
      );
    },
  },
};

interface AliasFolders extends Candidate {
  /** The folder that `${configDir}` stands for. */
  readonly configDir: string;
}

/** The projects that inherit `paths` count once for each way in which they read it. */
async function aliasFoldersOf(place: Place): Promise<AliasFolders[]> {
  const { file, settings, view } = place;
  const ways = new Map<string, AliasFolders>();
  for (const user of await usersOf(place, ['compilerOptions.paths'])) {
    const base = pathsBaseOf(user.file, view);
    const configDir = hasConfigDir(file, settings!) ? parentOf(user.file.path) : base;
    getOrCreate(ways, `${base}\n${configDir}`, () => ({ base, configDir, source: user.source }));
  }
  return together([...ways.values()]);
}

function startOf(target: string, { base, configDir }: AliasFolders): string {
  return target.startsWith(CONFIG_DIR) ? configDir : base;
}

export const typescriptPathsTool = defineTool({
  name: 'TypeScript’s paths',
  sources: typescriptTool.sources,
  sections: ['compilerOptions.paths'],
  context: aliasFoldersOf,
  ...PLAIN,
  lists: {
    keys: { ...starKeys(aliases), title: 'paths' },
    targets: { ...starTargets(aliases, startOf), title: 'paths (mapped files)' },
  },
  root: rootFrom('targets'),
  example: {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*", "./*/lib"] } } }',
  },
  manual: {
    fields: 'the keys and targets of `compilerOptions.paths` that hold a `*`',
    checkedAgainst: 'TypeScript 5.9, 200 maps',
    differences:
      'A target counts every file that it reaches, also one that is no script, or that an earlier target or a longer key hides. A folder’s own package.json is not followed.',
  },
});

/** A package's `typesVersions` holds one such map for each range of versions. */
export const typesVersionsTool = defineTool({
  name: 'TypeScript’s typesVersions',
  sources: [configFile('package.json')],
  sections: ['typesVersions.*'],
  ...PLAIN,
  lists: { keys: starKeys(versionedMap), targets: starTargets(versionedMap) },
  root: rootFrom('targets'),
  example: { 'package.json': '{ "typesVersions": { "*": { "*": ["src/*.d.ts"] } } }' },
  manual: {
    fields: 'the keys and targets of each map that hold a `*`',
    checkedAgainst: 'TypeScript 5.9, which resolves them as it does `paths`',
  },
});

// The `eslint` command. What it ignores, and how it reads `--ignore-pattern`, depends on whether it
// runs with a flat config or with an `.eslintrc`.
import { notEvaluatedQuietly } from '#server/formats/entries.js';
import { gitignoreEntriesIn } from '#server/formats/gitignore.js';
import { builtInEntries } from '#server/formats/read-entry.js';
import type { Words } from '#server/framework/context/runner-words.js';
import { majorVersionOf } from '#server/framework/context/version.js';
import { readConfigAt } from '#server/readers/config.js';
import { mapsIn } from '#server/readers/expression.js';
import { manifestIn } from '#server/readers/package-json.js';
import { get, scalarAt } from '#server/readers/value.js';
import { scanTree } from '#server/scan/scan.js';
import { anyTree } from '#server/selection/any-tree.js';
import { hiddenBy } from '#server/selection/combinators.js';
import { skipping, untilNestedConfig } from '#server/selection/filters.js';
import { list } from '#server/selection/list.js';
import { treeOf, type Tree } from '#server/selection/pattern-list.js';
import { always, type List, type Selection } from '#server/selection/selection.js';
import { UNDECIDED } from '#server/selection/verdict.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { commonFolder, nameOf, parentOf, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { isGlob, type Argument, type Place } from '../commands/command.js';
import { globbing, nodeGlob, oneOf, type Ignoring } from '../commands/globbing.js';
import {
  fromFolder,
  ignoreFileEntries,
  lazily,
  optionEntries,
  valuesFor,
} from '../commands/ignored.js';
import { eslintrcsAbove, FLAT_CONFIGS, nearestFlatConfig } from './config-files.js';
import { ignoreFormat, ignoreLines, overDefaults } from './eslintignore.js';
import { filesFormat, globalIgnoresFormat } from './formats.js';
import { globalEntries, globalIgnores } from './global-ignores.js';

const OPTION = /^--ignore-pattern$/;
const CONFIG = /^(?:-c|--config)$/;
const NOT_RUN = sentence(
  'The files that ESLint ignores are not counted, as far as its config shows them without being run.',
);
const NOT_KNOWN =
  'ESLint reads it in one way with a flat config and in another with an `.eslintrc`, and neither was found.';

const eitherFormat: ListFormat = {
  ...globalIgnoresFormat,
  adjust: (entry) => notEvaluatedQuietly(entry, NOT_KNOWN),
};

/** `undefined` if neither the version nor a config tells. ESLint 8 and 9 have both kinds. */
function isFlat(args: readonly Argument[], place: Place, words: Words): boolean | undefined {
  const { folder, view } = place;
  const major = majorVersionOf('eslint', folder, view);
  if (major !== undefined && major !== 8 && major !== 9) return major > 9;
  const chosen = place.variable('ESLINT_USE_FLAT_CONFIG');
  if (chosen === 'true' || chosen === 'false') return chosen === 'true';
  if (words.some((word) => /^--(?:no-eslintrc|ignore-path|rulesdir)\b/.test(word ?? '')))
    return false;
  if (nearestFlatConfig(folder, view)) return true;
  if (major === 8) return false;
  const named = valuesFor(args, CONFIG).at(-1);
  if (named?.includes('eslint.config')) return true;
  if (named?.includes('eslintrc') || eslintrcsAbove(folder, view).length > 0) return false;
  return major === 9 ? true : undefined;
}

/** The configs in subfolders, which from ESLint 10 on take the place of the one above. */
async function nestedConfigs(
  folder: string,
  ignored: Selection,
  view: WorkspaceView,
): Promise<string[]> {
  const names = builtInEntries(
    FLAT_CONFIGS.map((name) => `*/**/${name}`),
    filesFormat,
    folder,
    'a config',
  );
  const configs = skipping(['.git', 'node_modules'], hiddenBy(ignored, list(names)));
  const found = await scanTree(treeOf(configs, { root: folder, view }), { selected: true }, view);
  return Array.from(found.matches(), ({ path }) => path);
}

function ignoredByFlatConfig(args: readonly Argument[], folder: string, words: Words): Selection {
  const options = optionEntries(args, { option: OPTION, format: globalIgnoresFormat }, folder);
  return lazily(async (view) => {
    const ignoredBy = async (path: string | undefined, base: string): Promise<Selection> => {
      const config = path === undefined ? undefined : await readConfigAt(path, view.fork());
      return fromFolder(
        base,
        globalIgnores([...(config ? globalEntries(config, base) : []), ...options]),
      );
    };
    // The patterns of a config that `--config` names start from the working folder.
    const named = valuesFor(args, CONFIG).at(-1);
    if (named !== undefined || words.includes('--no-config-lookup'))
      return ignoredBy(named && resolvePath(folder, named), folder);

    const nearest = nearestFlatConfig(folder, view);
    const ignored = await ignoredBy(nearest, nearest ? parentOf(nearest) : folder);
    if ((majorVersionOf('eslint', folder, view) ?? 10) < 10) return ignored;
    const nested = await nestedConfigs(folder, ignored, view);
    if (nested.length === 0) return ignored;
    const treeFor = (selection: Selection, root: string): Tree =>
      treeOf(untilNestedConfig(FLAT_CONFIGS, 'eslint.config', selection), { root, view });
    const trees = [treeFor(ignored, folder)];
    for (const path of nested)
      trees.push(treeFor(await ignoredBy(path, parentOf(path)), parentOf(path)));
    return fromFolder(folder, anyTree(trees, new Map()));
  });
}

/** The `ignorePatterns` of the configs as far up as one with `root`, the weakest first. */
async function eslintrcPatterns(
  paths: readonly string[],
  view: WorkspaceView,
  base?: string,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const path of paths) {
    const root = await readConfigAt(path, view.fork());
    const [config] = mapsIn(nameOf(path) === 'package.json' ? get(root, 'eslintConfig') : root);
    entries.unshift(
      ...gitignoreEntriesIn(get(config, 'ignorePatterns'), ignoreFormat, base ?? parentOf(path)),
    );
    if (scalarAt(config, 'root') === true) break;
  }
  return entries;
}

/** ESLint 8 makes one list of its configs' patterns, its ignore file and the option's patterns. */
async function eslintrcEntries(
  args: readonly Argument[],
  folder: string,
  words: Words,
  view: WorkspaceView,
): Promise<List> {
  const found = words.includes('--no-eslintrc') ? [] : eslintrcsAbove(folder, view);
  const named = valuesFor(args, CONFIG).map((name) => resolvePath(folder, name));
  const path = resolvePath(folder, valuesFor(args, /^--ignore-path$/).at(-1) ?? '.eslintignore');
  return [
    ...(await eslintrcPatterns(found, view)),
    ...(await eslintrcPatterns(named, view, folder)),
    ...(view.kindOf(path)
      ? await ignoreFileEntries(path, ignoreFormat, folder, view, ignoreLines)
      : gitignoreEntriesIn(
          get(manifestIn(folder, view)?.json, 'eslintIgnore'),
          ignoreFormat,
          folder,
        )),
    ...optionEntries(args, { option: OPTION, format: ignoreFormat }, folder),
  ];
}

function ignoredByEslintrc(args: readonly Argument[], folder: string, words: Words): Selection {
  // ESLint 8 skips hidden files, unless the operand names one.
  const hidden = args.some(
    (one) => one.option === undefined && isGlob(one) && /(?:^|\/)\.[^/.]/.test(one.text!),
  );
  return lazily(async (view) => {
    const entries = words.includes('--no-ignore')
      ? []
      : await eslintrcEntries(args, folder, words, view);
    const top = entries.map(({ base }) => base).reduce(commonFolder, folder);
    return fromFolder(top, overDefaults(entries, folder, hidden));
  });
}

function ignoring(args: readonly Argument[], place: Place, words: Words): Ignoring {
  const flat = isFlat(args, place, words);
  const skips = ['node_modules'];
  if (flat === undefined) return { by: { option: OPTION, format: eitherFormat }, skips };
  const by = { option: OPTION, format: flat ? globalIgnoresFormat : ignoreFormat };
  if (flat && words.includes('--no-ignore')) return { by, skips, files: always(UNDECIDED) };
  const files = (flat ? ignoredByFlatConfig : ignoredByEslintrc)(args, place.folder, words);
  return { by, skips, files, note: NOT_RUN };
}

export const eslintCommand = globbing('eslint', {
  valued: oneOf(
    '-c --config -f --format -o --output-file --ext --ignore-pattern --ignore-path --rule --rulesdir --parser --plugin --global --cache-location --max-warnings',
  ),
  operands: nodeGlob(
    { tool: 'ESLint', dot: true, takes: including('Lints', 'passed to ESLint', 'linted') },
    {
      shape: /^[^*[{(?]*\?[^*[{(/]*\//,
      reason: 'Where it chooses the folder to start in, ESLint takes a `?` for plain text.',
    },
  ),
  ignoring,
});

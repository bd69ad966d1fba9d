// The `stylelint` command, which passes over what its ignore file and its config name.
import { fastGlob } from '#server/formats/fast-glob.js';
import { picomatch } from '#server/formats/picomatch.js';
import { readEntries } from '#server/formats/read-entry.js';
import { scriptNames } from '#server/framework/source.js';
import { readConfigAt } from '#server/readers/config.js';
import { mapsIn } from '#server/readers/expression.js';
import { get, stringsOf } from '#server/readers/value.js';
import { plus } from '#server/selection/combinators.js';
import { list } from '#server/selection/list.js';
import { nodeIgnoreList } from '#server/selection/node-ignore.js';
import type { List, Selection } from '#server/selection/selection.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { including } from '#shared/syntax/effect.js';
import { joinPath, nameOf, parentOf, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import type { Argument } from '../commands/command.js';
import { globbing, oneOf } from '../commands/globbing.js';
import { ignoreFileEntries, lazily, optionEntries, valuesFor } from '../commands/ignored.js';
import { ignoreFormat } from './tool.js';

const IGNORE_PATTERN = { option: /^--(?:ip|ignore-pattern)$/, format: ignoreFormat };
const CONFIG_NAMES = [
  'package.json',
  ...['', '.json', '.yaml', '.yml'].map((ending) => `.stylelintrc${ending}`),
  ...scriptNames('.stylelintrc', 'stylelint.config'),
];
const ignoreFilesFormat = picomatch({ tool: 'Stylelint' });

/** The `ignoreFiles` of the first of these that is a config. A list with a `!` is not applied. */
async function configIgnores(paths: readonly string[], view: WorkspaceView): Promise<List> {
  for (const path of paths.filter((one) => view.kindOf(one) === 'file')) {
    const root = await readConfigAt(path, view.fork());
    const config = nameOf(path) === 'package.json' ? get(root, 'stylelint') : root;
    if (!config) continue;
    const strings = stringsOf(get(mapsIn(config)[0], 'ignoreFiles'));
    if (strings.some(({ text }) => text.startsWith('!'))) return [];
    return readEntries(strings, ignoreFilesFormat, parentOf(path));
  }
  return [];
}

/** The ignore files and `--ignore-pattern` make one list, which starts from the working folder. */
function ignoredFiles(args: readonly Argument[], folder: string): Selection {
  return lazily(async (view) => {
    const named = valuesFor(args, /^(?:-i|--ignore-path)$/);
    const lists = await Promise.all(
      (named.length > 0 ? named : ['.stylelintignore']).map((name) =>
        ignoreFileEntries(resolvePath(folder, name), ignoreFormat, folder, view),
      ),
    );
    const configs = [
      ...valuesFor(args, /^(?:-c|--config)$/).map((name) => resolvePath(folder, name)),
      ...view
        .foldersUpFrom(folder)
        .flatMap((above) => CONFIG_NAMES.map((name) => joinPath(above, name))),
    ];
    return plus(
      nodeIgnoreList([...lists.flat(), ...optionEntries(args, IGNORE_PATTERN, folder)]),
      list(await configIgnores(configs, view)),
    );
  });
}

export const stylelintCommand = globbing('stylelint', {
  valued: oneOf(
    '-c --config -i --ignore-path --ip --ignore-pattern -f --formatter --custom-syntax --cache-location -o --output-file',
  ),
  operands: fastGlob({
    tool: 'Stylelint',
    takes: including('Lints', 'passed to Stylelint', 'linted'),
  }),
  ignoring: (args, { folder }, words) => ({
    by: IGNORE_PATTERN,
    files: ignoredFiles(args, folder),
    skips:
      words.includes('--disable-default-ignores') || words.includes('--di') ? [] : ['node_modules'],
    note: sentence(
      'The files that Stylelint’s ignore file and `ignoreFiles` name are not counted.',
    ),
  }),
});

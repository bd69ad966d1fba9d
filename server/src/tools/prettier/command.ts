// The `prettier` command, which passes over what its ignore files name.
import { fastGlob } from '#server/formats/fast-glob.js';
import { majorVersionOf } from '#server/framework/context/version.js';
import { plus } from '#server/selection/combinators.js';
import { nodeIgnoreList } from '#server/selection/node-ignore.js';
import { always, type List, type Selection } from '#server/selection/selection.js';
import { UNDECIDED } from '#server/selection/verdict.js';
import { including } from '#shared/syntax/effect.js';
import { commonFolder, parentOf, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import type { Argument, Place } from '../commands/command.js';
import { globbing, oneOf } from '../commands/globbing.js';
import { fromFolder, ignoreFileEntries, lazily, valuesFor } from '../commands/ignored.js';
import { ignoreFormat, VERSION_CONTROL } from './prettierignore.js';

/**
 * Prettier tries a file outside an ignore file's folder as `../a.js`, so a line that applies at any
 * depth reaches it too.
 */
function reachingOut(entries: List, top: string): List {
  return entries.map((entry) =>
    entry.floating || /^!?\*\*\//.test(entry.source.text) ? { ...entry, base: top } : entry,
  );
}

/** Each ignore file stands alone. Prettier 2 reads only one, and no `.gitignore` by default. */
function ignoredFiles(args: readonly Argument[], { folder }: Place): Selection {
  return lazily(async (view) => {
    const named = valuesFor(args, /^--ignore-path$/);
    const all = named.length > 0 ? named : ['.gitignore', '.prettierignore'];
    const names = (majorVersionOf('prettier', folder, view) ?? 3) < 3 ? all.slice(-1) : all;
    let ignored = always(UNDECIDED);
    for (const path of names.map((name) => resolvePath(folder, name))) {
      const base = parentOf(path);
      const top = commonFolder(base, folder);
      const entries = await ignoreFileEntries(path, ignoreFormat, base, view);
      const own = nodeIgnoreList(top === base ? entries : reachingOut(entries, top));
      ignored = plus(ignored, fromFolder(top, own));
    }
    return ignored;
  });
}

export const prettierCommand = globbing('prettier', {
  valued: oneOf(
    '--config --ignore-path --parser --plugin --log-level --cache-location --stdin-filepath',
  ),
  operands: fastGlob({
    tool: 'Prettier',
    dot: true,
    takes: including('Formats', 'passed to Prettier', 'formatted'),
  }),
  ignoring: (args, place, words) => ({
    files: ignoredFiles(args, place),
    skips: [...VERSION_CONTROL, ...(words.includes('--with-node-modules') ? [] : ['node_modules'])],
    note: sentence('The files that Prettier’s ignore files name are not counted.'),
  }),
});

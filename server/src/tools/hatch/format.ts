// One of Hatch's lists, as the pathspec package reads and combines it.
import { matchedAs, rejected } from '#server/formats/entries.js';
import { gitignoreFormat } from '#server/formats/gitignore.js';
import { deciding } from '#server/selection/deciding.js';
import { hasExceptions, type List, type Selection } from '#server/selection/selection.js';
import { verdictOf } from '#server/selection/verdict.js';
import { hatch } from '#shared/dialects/hatch.js';
import { matcherOf, type Cursor } from '#shared/matching/list-matcher.js';
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { joinPath, nameOf, parentOf, rootOf } from '#shared/text/paths.js';

const packs: Effect = including('Packages', 'packaged by Hatch', 'packaged');
const omits: Effect = excluding('The build leaves out', 'left out by Hatch', 'left out');

function adjust(entry: Entry): Entry {
  const { source, pattern } = entry;
  if (source.text === '' || source.text === '!')
    return rejected(entry, 'Hatch does not support an empty pattern.');
  // A folder followed by two stars and a slash is read as just that folder.
  const tail = entry.foldersOnly ? /(?<!\/\*\*)(?:\/\*\*)+\/$/.exec(source.text) : null;
  if (!tail || ['', '**'].includes(source.text.slice(pattern.start, tail.index))) return entry;
  return matchedAs(
    entry,
    pattern.nodes.filter(({ start }) => start < tail.index),
  );
}

export const excludeFormat: ListFormat = {
  ...gitignoreFormat,
  dialect: hatch,
  reinclusion: true,
  effect: omits,
  negatedEffect: packs,
  adjust,
};
export const includeFormat: ListFormat = {
  ...excludeFormat,
  role: 'selects',
  effect: packs,
  negatedEffect: omits,
};

/**
 * An entry that matches the file itself beats one that matches a folder above. Among equals the
 * last wins.
 */
function winnerAt(cursor: Cursor, name: string): Entry | undefined {
  return cursor.match(name).last ?? cursor.covering.last;
}

/** Whether the entries take the project's own absolute path, read as a path inside it. */
export function takesProject(entries: readonly Entry[], root: string): boolean {
  return (
    winnerAt(
      matcherOf(entries).cursorAt(joinPath(root, parentOf(root).slice(rootOf(root).length))),
      nameOf(root),
    )?.negated === false
  );
}

/** `own` is a list among the entries. Without exceptions, its order is the plain one. */
export function pathspec(entries: List, own: List = entries): Selection {
  return deciding(
    [entries],
    { file: ({ cursors: [cursor] }, name) => verdictOf(winnerAt(cursor, name)) },
    hasExceptions(own) ? [] : [own],
  );
}

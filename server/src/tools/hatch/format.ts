// One of Hatch's lists, as the pathspec package reads and combines it.
import { rejected } from '#server/formats/entries.js';
import { gitignoreFormat } from '#server/formats/gitignore.js';
import { verdictOf } from '#server/selection/list.js';
import type { FolderMatcher, Verdict } from '#server/selection/pattern-list.js';
import { hatch } from '#shared/dialects/hatch.js';
import { matcherOf, type Cursor } from '#shared/matching/list-matcher.js';
import type { Effect, Entry, ListFormat } from '#shared/syntax/entry.js';
import { joinPath, nameOf, parentOf, rootOf } from '#shared/text/paths.js';

const packs: Effect = { verb: ['Packages'], state: 'packaged by Hatch', participle: 'packaged' };
const omits: Effect = { verb: ['Leaves out of the build'], state: 'left out by Hatch', participle: 'left out' };

function adjust(entry: Entry): Entry {
  const { source, pattern } = entry;
  if (source.text === '' || source.text === '!') return rejected(entry, 'Hatch does not support an empty pattern.');
  // A folder followed by two stars and a slash is read as just that folder.
  const tail = entry.foldersOnly ? /(?<!\/\*\*)(?:\/\*\*)+\/$/.exec(source.text) : null;
  if (!tail || ['', '**'].includes(source.text.slice(pattern.start, tail.index))) return entry;
  return { ...entry, matchedAs: { ...pattern, nodes: pattern.nodes.filter(({ start }) => start < tail.index) } };
}

export const excludeFormat: ListFormat = {
  ...gitignoreFormat,
  dialect: hatch,
  reinclusion: true,
  effect: omits,
  negatedEffect: packs,
  adjust,
};
export const includeFormat: ListFormat = { ...excludeFormat, role: 'selects', effect: packs, negatedEffect: omits };

/** An entry that matches the file itself beats one that matches a folder above. Among equals the last wins. */
function winnerAt(cursor: Cursor, name: string): Entry | undefined {
  return cursor.match(name).last ?? cursor.covering.last;
}

/** Whether the entries take the project's own absolute path, read as a path inside it. */
export function takesProject(entries: readonly Entry[], root: string): boolean {
  return winnerAt(matcherOf(entries).cursorAt(joinPath(root, parentOf(root).slice(rootOf(root).length))), nameOf(root))?.negated === false;
}

/** `builtIn` is the verdict of an entry that stands in no file. */
export function specJudge(entries: readonly Entry[], root: string, builtIn?: Verdict): FolderMatcher {
  const judgeAt = (cursor: Cursor): FolderMatcher => ({
    file(name) {
      const winner = winnerAt(cursor, name);
      return (winner?.source.file.path === '' && builtIn) || verdictOf(winner);
    },
    folder: ({ name }) => judgeAt(cursor.enter(name)),
  });
  return judgeAt(matcherOf(entries).cursorAt(root));
}

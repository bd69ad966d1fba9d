import { countOf } from '#server/scan/match-set.js';
import { isOfFolders, type PatternList } from '#server/selection/pattern-list.js';
import { memoize } from '#shared/text/cache.js';
import { isInSubproject, isOwnFile, nearMissRule } from './correction.js';
import { bodyOf, rewritten } from './variations.js';
/** Each folder, with its slash, below whose subfolders some entry of a list names something. */
const deeperThan = memoize(
  ({ entries }: PatternList) =>
    new Set(
      entries.flatMap(({ source: { text } }) =>
        Array.from(text.matchAll(/\/(?=[^/]*\/)/g), ({ index }) => text.slice(0, index + 1)),
      ),
    ),
);

export const shallowStar = nearMissRule({
  code: 'shallow-star',
  description:
    'For this tool `dir/*` is the files directly in `dir`. That is reported when most files of `dir` are in its subfolders and no other line deals with them: as a warning if it misses three in four, and otherwise as a note.',
  tools: 'all in which a folder does not stand for its files',
  example: { '.gitattributes': 'extern/* linguist-vendored\n', 'extern/zlib/a.c': '' },

  *corrections(context) {
    const { entry, list, matchSet } = context;
    const body = bodyOf(entry);
    if (entry.negated || entry.floating || isOfFolders(list.subject) || !/[^*]\/\*$/.test(body))
      return;
    const direct = countOf(matchSet.marksOf(entry));
    // A list that names something in a subfolder has chosen among them.
    const folder = entry.source.text.slice(0, -1);
    const hasChosen = deeperThan(list).has(folder);
    const meant = [`${body}*`, `${body}*/*`]
      .map((text) => rewritten(entry, text))
      .find(({ pattern }) => pattern.nodes.some(({ kind }) => kind === 'globstar'));
    yield {
      meant: entry.covers || hasChosen ? undefined : meant,
      cause: `for ${entry.pattern.dialect.tool}, this \`*\` does not reach into subfolders`,
      shows: (path) => isOwnFile(context, path) && !isInSubproject(context, path),
      weigh: ({ length }) =>
        length >= 3 * direct ? 'witness' : length > direct ? 'suspect' : undefined,
    };
  },
});

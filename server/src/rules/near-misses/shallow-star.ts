import { countOf } from '#server/scan/match-set.js';
import { isTestInput } from '#server/scan/well-known.js';
import { isOfFolders, type PatternList } from '#server/selection/pattern-list.js';
import { memoize } from '#shared/text/cache.js';
import { relativePath } from '#shared/text/paths.js';
import { isSelection } from '../files/rule-context.js';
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
    'For this tool `dir/*` is the files directly in `dir`. That is reported when most files of `dir` are in its subfolders and no other line deals with them: as a warning if it misses three in four, and otherwise as a note. A selection such as `src/*.js` gets a note if it misses a quarter of those files, and `*.test.js` if it misses any.',
  tools: 'all in which a folder does not stand for its files',
  example: { '.gitattributes': 'extern/* linguist-vendored\n', 'extern/zlib/a.c': '' },

  *corrections(context) {
    const { entry, list, matchSet } = context;
    const body = bodyOf(entry);
    const last = /(?<=[^*]\/)\*(?:\.[^/]+)?$/.exec(body)?.[0];
    if (entry.negated || entry.floating || isOfFolders(list.subject) || !last) return;
    const direct = countOf(matchSet.marksOf(entry));
    if (last !== '*' && (direct === 0 || body.startsWith('..'))) return;
    // A list that names something in a subfolder has chosen among them.
    const folder = body.slice(0, -last.length);
    const hasChosen = deeperThan(list).has(folder);
    const meant = [...(last === '*' ? [`${body}*`] : []), `${folder}**/${last}`]
      .map((text) => rewritten(entry, text))
      .find(({ pattern }) => pattern.nodes.some(({ kind }) => kind === 'globstar'));
    yield {
      meant: entry.covers || hasChosen ? undefined : meant,
      cause: `for ${entry.pattern.dialect.tool}, this \`*\` does not reach into subfolders`,
      shows: (path) =>
        isOwnFile(context, path) &&
        !isInSubproject(context, path) &&
        (isTestInput(folder) || !isTestInput(relativePath(entry.base, path))),
      weigh({ length }) {
        if (last === '*' && length >= 3 * direct) return 'witness';
        if (last === '*' || !isSelection(entry)) return length > direct ? 'suspect' : undefined;
        // A test is a test at any depth, while other files below a folder of tests are its helpers.
        const isOfTests = /\.(?:test|spec)\.|__tests__\/[^/]*$/.test(body);
        const isEnough = !/test|spec/.test(folder) && length * 3 >= direct;
        return isOfTests || isEnough ? 'suspect' : undefined;
      },
    };
  },
});

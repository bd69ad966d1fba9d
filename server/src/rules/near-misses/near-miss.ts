import { rereadEntry } from '#server/formats/read-entry.js';
import { installFolderOf, isInstallFolder } from '#server/scan/well-known.js';
import { seesOnlyCommitted } from '#server/selection/pattern-list.js';
import { escapeText } from '#shared/syntax/escape.js';
import { isRegex } from '#shared/syntax/tree.js';
import { nameOf } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { hasKin } from '../files/matches-nothing.js';
import { isExclusion, mayComeLater, wouldChange } from '../files/rule-context.js';
import {
  hidesSource,
  isInSubproject,
  isOwnFile,
  nearMissRule,
  type Correction,
  type CorrectionContext,
} from './correction.js';
import { misspellings } from './misspellings.js';
import { regexSlips } from './regex-slips.js';
import {
  atAnyDepth,
  bodyOf,
  rewritten,
  withLeadingDot,
  withoutLeadingMark,
  withoutTrailingSlash,
} from './variations.js';

export const nearMiss = nearMissRule({
  code: 'near-miss',
  description:
    'The entry has no effect, and one small edit reaches files that no other line deals with: a dot, a star, a `**/` or a slash more or less, a plain character that the tool takes for syntax, or a name with one letter wrong. An exclusion that matches nothing is normal, so there only a slip in its shape or spelling counts. A name that may be another word, such as `model` beside `models`, is not taken for a misspelling if the edit would hide source. In a regex it is a slash at the start, or a misspelt name. Another depth is a warning where a selection would otherwise find nothing at all, or an exclusion misses a file that git does not track. Otherwise it is a note.',
  example: { '.gitignore': 'DS_Store\n', 'pics/.DS_Store': '' },

  forRegexes: true,

  *corrections(context) {
    if (isRegex(context.entry.pattern)) {
      yield* regexSlips(context);
      return;
    }
    yield* optionalLetter(context);
    if (!context.empty) return;
    yield* strayMarks(context);
    yield* plainNames(context);
    yield* missingMarks(context);
    yield* misspellings(context);
    yield* otherDepths(context);
    const { entry } = context;
    // Markdown turns `*` into `_`.
    const starred = entry.source.text.replace(/(?<=^|\/)_(?=\.)/, '*');
    const shapes = [
      withoutTrailingSlash(entry),
      atAnyDepth(entry),
      withLeadingDot(entry),
      starred === entry.source.text ? undefined : rereadEntry(entry, starred),
    ];
    for (const meant of shapes) yield { meant, cause: 'it has another shape', isTentative: true };
  },
});

/** `*.ts?` or `*.tsx?`, where the `?` is meant as in a regex. `*.py?` in an exclusion is not. */
function* optionalLetter(context: CorrectionContext): Iterable<Correction> {
  const { entry } = context;
  const start = /^(.*\*\.[jt]s)x?\?$/.exec(bodyOf(entry))?.[1];
  if (start === undefined || isExclusion(entry)) return;
  yield {
    meant: rewritten(entry, start + (entry.pattern.dialect.braces === 'literal' ? '*' : '{,x}')),
    cause: `for ${entry.pattern.dialect.tool}, \`?\` is exactly one character`,
    shows: (path) => isOwnFile(context, path) && /\.[jt]sx?$/.test(path),
  };
}

/** A final slash, or a `./`, that keeps the pattern from matching. */
function* strayMarks(context: CorrectionContext): Iterable<Correction> {
  const { entry } = context;
  const { tool } = entry.pattern.dialect;
  const body = bodyOf(entry);
  // `build/` is written to spare a script called `build`.
  const looksLikeFile = /\.|\*\*$|^[A-Z]/.test(nameOf(body.slice(0, -1)));
  const selects = entry.format.role !== 'ignores' && !isExclusion(entry);
  if (body.endsWith('/') && (looksLikeFile || !entry.foldersOnly || selects))
    yield {
      meant: withoutTrailingSlash(entry),
      cause: `with a final slash, ${tool} matches no file`,
    };
  const asFile = /^(.*\*\.[^/]+)\/\*\*?(?:\/\*)?$/.exec(body)?.[1];
  if (asFile !== undefined)
    yield { meant: rewritten(entry, asFile), cause: 'it asks for a folder of that name' };
  if (body.startsWith('./'))
    yield { meant: withoutLeadingMark(entry), cause: `${tool} does not drop this \`./\`` };
}

/** A name that exists just as it is written, such as `+page.svelte` or `(shop)`. */
function* plainNames({ entry, names }: CorrectionContext): Iterable<Correction> {
  const body = bodyOf(entry);
  if (!/[+()[{?]/.test(body)) return;
  const escaped = body
    .split('/')
    .map((name) => (names.has(name) ? (escapeText(name, entry.pattern.dialect) ?? name) : name))
    .join('/');
  if (escaped === body) return;
  yield {
    meant: rewritten(entry, escaped),
    cause: `${entry.pattern.dialect.tool} takes a character of that name for syntax`,
  };
}

/** Endings that are no hidden file's whole name. `.gradle` and `.env` are both. */
const ENDING =
  /(?<=^|\/)\.(?:log|py[co]?|class|o|obj|exe|dll|so|swp|bak|iml|zip|jar|map|pdf|csv|db|sqlite3?|pem|key|md|txt|json|[cm]?[jt]sx?|s?css|html|ya?ml|sh|png|jpe?g|svg)$/;

/** A dot or a star that was left out. */
function* missingMarks(context: CorrectionContext): Iterable<Correction> {
  const { entry, names } = context;
  const body = bodyOf(entry);
  // An exclusion such as `.env` or `.gradle` is there for its own sake.
  const ending = (isExclusion(entry) || !body.includes('*') ? ENDING : /(?<=\/)\.\w+$/).exec(body);
  if (ending)
    yield {
      meant: rewritten(entry, `${body.slice(0, ending.index)}*${ending[0]}`),
      cause: `without a \`*\` it matches only the whole name ${quote(ending[0])}`,
    };
  const isEnding = /^[a-z]+$/.test(body) && !names.has(body) && names.endings.has(`.${body}`);
  if (isEnding && entry.floating && entry.format.role !== 'ignores')
    yield { meant: rewritten(entry, `*.${body}`), cause: 'it is a whole name, and no ending' };
  for (const { 0: name, index } of body.matchAll(/(?<=^|\/)\w[^/]*/g)) {
    const isPlain = !/[*?[{(\\]/.test(name);
    if (isPlain && !names.has(`.${name}`)) continue;
    yield {
      meant: rewritten(entry, `${body.slice(0, index)}.${body.slice(index)}`),
      cause: 'that name starts with a dot',
      // `build` in a list of exclusions is there for its own sake, whatever a `.build` holds.
      shows: (path) =>
        (isInstallFolder(`.${name}`) || installFolderOf(entry.base, path) === undefined) &&
        !(isExclusion(entry) && isPlain && context.isTracked(path) && hidesSource(context, path)),
    };
  }
}

/** A `**` and its slash that were left out. */
function* otherDepths(context: CorrectionContext): Iterable<Correction> {
  const { entry, list } = context;
  const body = bodyOf(entry);
  if (entry.floating || !context.names.mayMatch(entry)) return;
  const { tool } = entry.pattern.dialect;
  // A source file that ships along does no harm, and may be needed, unless it is a test.
  const isHarmless = (path: string): boolean =>
    list.outcome?.use === 'ship' &&
    isExclusion(entry) &&
    context.isTracked(path) &&
    !/test|spec|\.map$/.test(body);
  // A pattern for what a build makes is not meant for the sources that look the same.
  const isForOutput = mayComeLater(context);
  const shows = (path: string): boolean =>
    isOwnFile(context, path) &&
    !isInSubproject(context, path) &&
    !isHarmless(path) &&
    (!isForOutput || context.isGitIgnored(path));
  const isGit = list.about === 'untracked';
  const isOnlyHope = context.matchSet.marks.length === 0;
  // What a package lists at its top is often put there by a build.
  const isBuiltAtTop = list.outcome?.use === 'ship' && !body.includes('/');
  // A file that is wanted down there shows that the depth is meant.
  const unlessWanted = (text: string): Correction['text'] =>
    function (hits) {
      const dealtWith = (path: string): boolean =>
        isGit ? context.isTracked(path) : !wouldChange(context, path);
      const own = hits.filter(shows);
      return own.filter(dealtWith).length * 2 > (isGit ? 0 : own.length) ? undefined : text;
    };
  const deeper = (text: string, cause: string): Correction => {
    const meant = rewritten(entry, text);
    const crosses = meant.pattern.nodes.some(({ kind }) => kind === 'globstar');
    return {
      meant: crosses ? meant : undefined,
      cause,
      shows,
      text: unlessWanted(meant.source.text),
      isTentative: !isExclusion(entry) && !seesOnlyCommitted(list) && hasKin(context),
      // A depth is often meant, unless the list then does nothing, or what slips through is
      // nobody's source.
      weigh: (paths) =>
        (
          isExclusion(entry)
            ? paths.some((path) => !context.isTracked(path))
            : isOnlyHope && !isBuiltAtTop
        )
          ? 'witness'
          : 'suspect',
    };
  };

  const oneLevel = /(?<=^|\/)\*\/(?=.)/.exec(body);
  if (oneLevel)
    yield deeper(
      `${body.slice(0, oneLevel.index)}*${body.slice(oneLevel.index)}`,
      `for ${tool}, \`*/\` is exactly one folder`,
    );

  const starts = [0, ...Array.from(body.matchAll(/\/(?=.)/g), ({ index }) => index + 1)];
  for (const at of starts.reverse().slice(0, 4)) {
    const [above, rest] = [body.slice(0, at), body.slice(at)];
    const atTop = /^(?:\.?\/)?$/.test(above);
    const isPinned = atTop && at > 0 && (isExclusion(entry) || above === '/');
    if (isPinned || above.endsWith('**/') || /^(?:\*\*|\.{0,2}\/)/.test(rest)) continue;
    if (/^\*\/?$/.test(rest) && (atTop || isExclusion(entry))) continue;
    // A plain name at another depth is another file, unless it is one such as `__tests__`, or the
    // list would otherwise do nothing at all. An exclusion must name a kind of file, by its ending.
    const mayBeDeeper =
      (rest.includes('*') && !rest.includes('/') && (!isExclusion(entry) || /^\*|\./.test(rest))) ||
      /^__\w+__(?:\/|$)/.test(rest) ||
      (!isExclusion(entry) && isOnlyHope && !isForOutput);
    if (!mayBeDeeper) continue;
    yield deeper(
      `${above}**/${rest}`,
      `${tool} looks for ${quote(rest)} only ${atTop ? 'at the top' : `directly in ${quote(above)}`}`,
    );
  }
}

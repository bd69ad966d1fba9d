// Names that exist and are one slip away from a name in the pattern.
import { rereadEntry } from '#server/formats/read-entry.js';
import type { NameIndex } from '#server/scan/name-index.js';
import { ANY_NAME } from '#server/selection/folder-matcher.js';
import { escapeText } from '#shared/syntax/escape.js';
import { literalText, segmentsOf } from '#shared/syntax/tree.js';
import { getOrCreate, memoize } from '#shared/text/cache.js';
import { joinPath, parentOf, relativePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import type { Span } from '#shared/text/span.js';
import binaryExtensions from 'binary-extensions';
import textExtensions from 'text-extensions';
import { isExclusion, isGenerated, mayComeLater } from '../files/rule-context.js';
import {
  hidesSource,
  isInSubproject,
  isOwnFile,
  type Correction,
  type CorrectionContext,
} from './correction.js';

const MAX_GUESSES = 3;

const YAML_ENDINGS = ['.yml', '.yaml'];
/** Names under which one and the same file goes. */
const SAME_ROLE: readonly (readonly string[])[] = [
  YAML_ENDINGS,
  ['.json', '.jsonc'],
  ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts'],
  ['package-lock.json', 'yarn.lock', 'pnpm-lock.yaml', 'bun.lock', 'bun.lockb'],
];

/** How two texts differ, if that is by two neighbours swapped, or by one character. */
function differenceOf(
  written: string,
  real: string,
): { kind: 'swap' | 'gap' | 'other'; at: number; characters: string } | undefined {
  let at = 0;
  while (at < written.length && written[at] === real[at]) at++;
  const [short, long] = written.length < real.length ? [written, real] : [real, written];
  const resume = (inShort: number, inLong: number): boolean =>
    short.slice(at + inShort) === long.slice(at + inLong);
  if (long.length === short.length + 1)
    return resume(0, 1) ? { kind: 'gap', at, characters: long[at]! } : undefined;
  if (long.length !== short.length || at === long.length) return undefined;
  const characters = written[at]! + real[at]!;
  if (resume(1, 1)) return { kind: 'other', at, characters };
  return written[at] === real[at + 1] && written[at + 1] === real[at] && resume(2, 2)
    ? { kind: 'swap', at, characters }
    : undefined;
}

/** Whether one name looks like a slip of the hand for the other, and not like its sibling. */
function isTypo(written: string, real: string, strict: boolean): boolean {
  // One edit leaves the first or the last character in place.
  if (written[0] !== real[0] && written.at(-1) !== real.at(-1)) return false;
  const { kind, at = 0, characters = '' } = differenceOf(written, real) ?? {};
  if (!kind || /\d/.test(characters) || written.toLowerCase() === real.toLowerCase()) return false;
  if (kind === 'swap') return real.length >= 3;
  if (characters === '.') return at > 0 || (!strict && written.startsWith('.'));
  // `a.js` and `a.ts`, `tsconfig` and `jsconfig`, and `.env` and `.venv` are different files.
  const dot = real.lastIndexOf('.');
  if ((dot > 0 && at > dot) || (at <= Number(real.startsWith('.')) && real.length < 6))
    return false;
  if (kind === 'other') return at > 0 && real.length >= (strict ? 6 : 4);
  return Math.max(real.length, written.length) >= 3;
}

/**
 * Whether two names cannot well be two words: letters are swapped, a dot is lost, or a long name
 * differs in its middle. `model` and `models`, or `_templates` and `templates`, may each be meant.
 */
function isSureSlip(written: string, real: string): boolean {
  const { kind, at = 0, characters } = differenceOf(written, real) ?? {};
  const stem = Math.min(written.length, real.length);
  return (
    kind === undefined ||
    kind === 'swap' ||
    characters === '.' ||
    (stem >= 8 && at > 0 && at < stem)
  );
}

/** Whether a word is surely a misspelling of another. */
export function isSlipOf(written: string, real: string): boolean {
  return isTypo(written, real, true) && isSureSlip(written, real);
}

function isPlural(a: string, b: string): boolean {
  return a === `${b}s` || b === `${a}s`;
}

/** The names of the tree that a whole name in the pattern may stand for. */
function meantNames(written: string, { entry, names }: CorrectionContext): string[] {
  const strict = entry.format.role === 'ignores' || isExclusion(entry);
  if (strict && names.has(written)) return [];
  const alike = strict || entry.format.role === 'describes' ? [YAML_ENDINGS] : SAME_ROLE;
  const kin = alike.flatMap((endings) => {
    const own = endings.find((ending) => written.endsWith(ending));
    return own ? endings.map((other) => written.slice(0, -own.length) + other) : [];
  });
  return [
    ...names.nearby(written).filter((real) => isTypo(written, real, strict)),
    ...kin.filter((name) => name !== written && names.has(name)),
  ];
}

const endingGuesses = memoize<NameIndex, Map<string, string[]>>(() => new Map());

const knownEndings = new Set([...textExtensions, ...binaryExtensions].map((name) => `.${name}`));

/**
 * Endings are short and many, so only a lost dot or a swap counts, or a letter that is lost or
 * doubled where that gives an ending which nobody uses.
 */
function meantEndings(written: string, { names, entry }: CorrectionContext): string[] {
  if (names.endings.has(written) || written.length < 4) return [];
  if (!written.includes('.'))
    return [2, 3, 4]
      .filter(
        (length) => written.length > length + 2 && names.endings.has(`.${written.slice(-length)}`),
      )
      .map((length) => `${written.slice(0, -length)}.${written.slice(-length)}`);
  return getOrCreate(endingGuesses(names), `${isExclusion(entry)} ${written}`, () =>
    [...names.endings].filter((real) => {
      const { kind, at = 0, characters } = differenceOf(written, real) ?? {};
      if (kind !== 'gap') return kind === 'swap';
      if (characters === '.') return real.length > written.length;
      // A letter more often makes a variant, as in `.cjson` or `.pyx`, unless it is doubled.
      const isSlip = at > 1 && (real.length > written.length || written[at] === written[at - 1]);
      return (
        isSlip &&
        !isExclusion(entry) &&
        knownEndings.has(real) &&
        !knownEndings.has(written.toLowerCase()) &&
        /^\.\w+$/.test(written)
      );
    }),
  );
}

export function* misspellings(context: CorrectionContext): Iterable<Correction> {
  const { entry } = context;
  const { text, nodes, dialect } = entry.pattern;
  const guesses: Correction[] = [];
  const guess = (span: Span, written: string, real: string): void => {
    const spelt = text.slice(0, span.start) + (escapeText(real, dialect) ?? real);
    if (isToBeBuilt(context, span)) return;
    const meant = rereadEntry(entry, spelt + text.slice(span.end));
    // A name that was once committed is no slip, though `test` may have become `tests`.
    const wasForSource = context.departure?.last !== undefined;
    const isOtherFile =
      wasForSource && !isPlural(written, real) && differenceOf(written, real)?.kind === 'gap';
    const mayBeInSubmodule =
      text.includes('**/') && !differenceOf(written, real) && context.names.has('.gitmodules');
    const isSure = !isExclusion(entry) || wasForSource || isSureSlip(written, real);
    const isWanted = (path: string): boolean =>
      !isSure && (hidesSource(context, path) || context.isTracked(path));
    // `test` and `tests` are both words, so one may just be left over from another layout.
    const showsPlural = (path: string): boolean =>
      isExclusion(entry)
        ? wasForSource || isGenerated(context, path)
        : !text.slice(0, span.start).includes('**') &&
          isOwnFile(context, path) &&
          !isInSubproject(context, path);
    guesses.push({
      meant,
      cause: `it has ${quote(written)} for ${quote(real)}`,
      isTentative: isOtherFile,
      text: (hits) => (hits.some(isWanted) ? undefined : meant.source.text),
      shows: isPlural(written, real) ? showsPlural : undefined,
      weigh: () =>
        (wasForSource && isExclusion(entry)) || mayBeInSubmodule ? 'suspect' : 'witness',
    });
  };

  for (const segment of segmentsOf(nodes)) {
    const last = segment.at(-1);
    const name = literalText(segment);
    if (name) {
      const span = { start: segment[0]!.start, end: last!.end };
      for (const real of meantNames(name, context)) guess(span, name, real);
      // Two lines are glued together when one is appended to a file with no final line end.
      const first = [...name]
        .map((_, end) => name.slice(0, end))
        .find(
          (start) =>
            start.length > 2 &&
            context.names.has(start) &&
            context.names.has(name.slice(start.length)),
        );
      if (first && name === text)
        guesses.push({
          meant: rereadEntry(entry, first),
          cause: 'it is two names',
          isTentative: true,
        });
    } else if (last?.kind === 'literal') {
      for (const real of meantEndings(last.text, context)) guess(last, last.text, real);
    }
  }

  const own = ownDocument(context);
  if (own) guesses.push(own);

  yield* guesses.filter(({ meant }) => context.names.mayMatch(meant!)).slice(0, MAX_GUESSES);
}

/** A name that git ignores, where it would not ignore just any, is real and only not built yet. */
function isToBeBuilt(context: CorrectionContext, { start, end }: Span): boolean {
  const { entry, list } = context;
  const { text } = entry.source;
  const other = rereadEntry(entry, text.slice(0, start) + ANY_NAME + text.slice(end));
  return (
    list.about !== 'untracked' &&
    mayComeLater(context) &&
    !mayComeLater({ ...context, entry: other })
  );
}

/** A workflow lists itself among its triggers, and is then copied or renamed. */
function ownDocument({ entry }: CorrectionContext): Correction | undefined {
  const { base, pattern, source } = entry;
  const { path } = source.file;
  const named = literalText(pattern.nodes);
  const ending = (name: string): string | undefined =>
    /\.\w+$/.exec(name)?.[0].replace('.yaml', '.yml');
  if (!named || entry.negated || parentOf(path) === base || !ending(path)) return undefined;
  if (parentOf(joinPath(base, named)) !== parentOf(path) || ending(named) !== ending(path))
    return undefined;
  const own = escapeText(relativePath(base, path), pattern.dialect);
  return {
    meant:
      own === undefined ? undefined : rereadEntry(entry, source.text.slice(0, pattern.start) + own),
    cause: 'it names a file that is not there, beside this one',
  };
}

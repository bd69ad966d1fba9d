import { rereadEntry } from '#server/formats/read-entry.js';
import { looksSecret } from '#server/scan/well-known.js';
import { seesOnlyCommitted } from '#server/selection/pattern-list.js';
import { likelyPath } from '#shared/matching/sample-path.js';
import type { Entry } from '#shared/syntax/entry.js';
import { escapeText } from '#shared/syntax/escape.js';
import { literalText } from '#shared/syntax/tree.js';
import {
  isWithin,
  joinPath,
  nameOf,
  namesBetween,
  parentOf,
  relativePath,
  resolvePath,
  sharedEnding,
} from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { extname } from 'node:path/posix';
import { namedPaths, retargeted } from '../files/retarget.js';
import { isExclusion, mayComeLater } from '../files/rule-context.js';
import {
  isInSubproject,
  isOwnFile,
  nearMissRule,
  type Correction,
  type CorrectionContext,
} from './correction.js';
import { atAnyDepth, isAnchoredOnPurpose, rewritten, withoutOwnFolder } from './variations.js';
/** A name that so many files have says nothing about which of them is meant. */
const MAX_NAMESAKES = 200;

export const wrongPlace = nearMissRule({
  code: 'wrong-place',
  description:
    'The entry spells out a path that is not there, and the end of that path is in one other place, or only further down, or one name beside it is nearly the same. It is a warning if two or more names agree, and for an exclusion only if all of a folder’s path lies further down. Otherwise it is a note. An entry that once matched is not misplaced, and gets [left-behind](#left-behind) or [matches-nothing](#matches-nothing).',
  example: { '.prettierignore': 'tests/fixtures/**\n', 'packages/ui/tests/fixtures/a.css': '' },

  *corrections(context) {
    const { entry, empty, departure, view } = context;
    if (!empty || departure?.last) return;
    const name =
      entry.floating && !entry.foldersOnly ? literalText(entry.pattern.nodes) : undefined;
    if (name && !name.includes('/') && !context.names.has(name))
      yield* renamed(context, joinPath(entry.base, name), true);
    const named = namedPaths(entry);
    const path = named.at(-1);
    const hasChoices = entry.pattern.nodes.some(({ kind }) => kind === 'braces');
    if (path === undefined || hasChoices || view.kindOf(path)) return;
    // A path that starts with the list's own folder is for `wrong-base` to judge.
    if (view.workspace.rootOf(entry.base) !== entry.base && withoutOwnFolder(entry)) return;
    yield* elsewhere(context, path);
    const missing = named.find((one) => !view.kindOf(one))!;
    yield* renamed(context, missing, missing === path);
    // The file of an exclusion may be made later, in a folder that is here.
    if (isExclusion(entry)) yield* otherFolder(context);
  },
});

/** The paths that end most like one that is not there, and how many names they share with it. */
function namesakes(context: CorrectionContext, path: string): { paths: string[]; shared: number } {
  const { entry, names } = context;
  const written = relativePath(entry.base, path);
  const all = names.pathsNamed(nameOf(path));
  const scored = (all.length > MAX_NAMESAKES ? [] : all)
    .filter((other) => isWithin(entry.base, other))
    .map((other) => ({ other, shared: sharedEnding(written, relativePath(entry.base, other)) }));
  const shared = Math.max(0, ...scored.map((one) => one.shared));
  return { paths: scored.filter((one) => one.shared === shared).map(({ other }) => other), shared };
}

function movedTo({ entry }: CorrectionContext, from: string, to: string): Entry | undefined {
  const text = retargeted(entry, { from, to })?.text;
  return text === undefined ? undefined : rereadEntry(entry, text);
}

function* elsewhere(context: CorrectionContext, path: string): Iterable<Correction> {
  const { entry, list } = context;
  const { paths, shared } = namesakes(context, path);
  const depth = namesBetween(entry.base, path).length;
  const isAnywhere = paths.length > 1;
  if (paths.length === 0 || (isAnywhere && shared < depth)) return;
  // One name such as `docs` or `config.json` is in many an exclusion, for its own sake.
  const isWeak = shared < 2 && (isExclusion(entry) || (isAnywhere && !seesOnlyCommitted(list)));
  // A path that git ignores is a build's output, and the namesake may be its source.
  const isOutput = list.about !== 'untracked' && mayComeLater(context);
  const isWhollyDeeper = shared === depth && !isAnchoredOnPurpose(entry);
  yield {
    meant:
      isAnywhere || (isExclusion(entry) && isWhollyDeeper)
        ? atAnyDepth(entry)
        : movedTo(context, path, paths[0]!),
    cause: causeOf(context, path, shared === depth),
    isTentative: isWeak || (isOutput && shared < 2),
    shows: (one) =>
      isOwnFile(context, one) &&
      !isInSubproject(context, one) &&
      !((isOutput || list.about === 'untracked') && context.isTracked(one)),
    weigh: (missed) =>
      shared > 1 && (!isExclusion(entry) || (isWhollyDeeper && missed[0] !== paths[0]))
        ? 'witness'
        : 'suspect',
  };
}

function causeOf({ entry }: CorrectionContext, path: string, isDeeper: boolean): string {
  const shown = quote(relativePath(entry.listFolder ?? entry.base, path));
  return isDeeper
    ? `${entry.pattern.dialect.tool} looks for ${shown} only at the top`
    : `there is no ${shown}`;
}

function wordsOf(name: string): string[] {
  return name.split(/(?<=.)[-_.]/);
}

/** Whether two names differ only in what joins their words, or in their endings. */
function isSameName(a: string, b: string): boolean {
  const stemOf = (name: string): string => name.slice(0, name.length - extname(name).length);
  return wordsOf(a).join() === wordsOf(b).join() || stemOf(a) === stemOf(b);
}

/** Whether two names differ by one word more, as `acme-ui` and `ui`, or `a.min.js` and `a.js`. */
function differsByWord(a: string, b: string): boolean {
  const [short, long] = [a, b].map(wordsOf).sort((one, other) => one.length - other.length);
  return (
    long!.length === short!.length + 1 &&
    long!.some((_, at) => long!.toSpliced(at, 1).join() === short!.join())
  );
}

/** One name beside the missing one is spelt otherwise, or has a word more or less. */
function* renamed(context: CorrectionContext, path: string, isLast: boolean): Iterable<Correction> {
  const { entry, view } = context;
  const name = nameOf(path);
  const { folders, files } = view.folderUntracked(parentOf(path));
  const [real, rival] = [...folders.map((folder) => folder.name), ...(isLast ? files : [])].filter(
    (other) =>
      // An exclusion is often there for a name that no file has yet, such as `docs` beside
      // `docs.md`.
      isExclusion(entry)
        ? /^(?:\.|[A-Z]{4})/.test(name) && extname(name) === '' && isSameName(name, other)
        : isSameName(name, other) ||
          (differsByWord(name, other) && extname(name) === extname(other)),
  );
  // `!.env.example` is never a slip for `!.env`.
  if (real === undefined || rival !== undefined || looksSecret(real) || mayComeLater(context))
    return;
  yield {
    meant: entry.floating
      ? rewritten(entry, escapeText(real, entry.pattern.dialect) ?? real)
      : movedTo(context, path, joinPath(parentOf(path), real)),
    cause: `it has ${quote(name)} for ${quote(real)}`,
    shows: (one) => isOwnFile(context, one),
    weigh: () => 'suspect',
  };
}

/** `prisma/dev.db`, where the one folder named `prisma` lies further down. */
function* otherFolder(context: CorrectionContext): Iterable<Correction> {
  const { entry, view } = context;
  const path = resolvePath(entry.base, likelyPath(entry));
  const folder = parentOf(path);
  const isFile = /\w\.\w/.test(nameOf(path)) && !entry.foldersOnly;
  if (!isFile || !namedPaths(entry).includes(folder) || view.kindOf(folder)) return;
  const {
    paths: [place, rival],
    shared,
  } = namesakes(context, folder);
  const isDeeper =
    shared === namesBetween(entry.base, folder).length && !isAnchoredOnPurpose(entry);
  const isPlain = literalText(entry.pattern.nodes) !== undefined;
  if (!place || rival || view.kindOf(place) !== 'folder' || !(shared > 1 || (isDeeper && isPlain)))
    return;
  const expected = joinPath(place, nameOf(path));
  if (view.kindOf(expected)) return;
  yield {
    meant: isDeeper ? atAnyDepth(entry) : movedTo(context, folder, place),
    cause: causeOf(context, folder, isDeeper),
    expected,
    weigh: () => 'suspect',
  };
}

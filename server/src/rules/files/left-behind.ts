import { rereadEntry } from '#server/formats/read-entry.js';
import { naming, wholeText } from '#server/formats/write-entry.js';
import { ANY_NAME } from '#server/selection/folder-matcher.js';
import { TRACKED } from '#server/selection/git.js';
import { isOfFolders, type PatternList } from '#server/selection/pattern-list.js';
import type { List } from '#server/selection/selection.js';
import type { Commit } from '#server/workspace/git/history.js';
import type { Moves } from '#server/workspace/git/moves.js';
import { matcherOf } from '#shared/matching/list-matcher.js';
import { likelyPath } from '#shared/matching/sample-path.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isInverted } from '#shared/syntax/path-set.js';
import { isRegex } from '#shared/syntax/tree.js';
import { append, memoize } from '#shared/text/cache.js';
import {
  isWithin,
  joinPath,
  nameOf,
  namesBetween,
  parentOf,
  relativePath,
  resolvePath,
} from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { fixOf, replaceFix } from '../fixes.js';
import { removal } from '../order/other-entry.js';
import type { Evidence, Report } from '../rule.js';
import { onFiles } from '../stages.js';
import { editFor, namedPaths, retargeted, textAfterMove, type Move } from './retarget.js';
import {
  describeCommit,
  describePaths,
  isExclusion,
  namesPath,
  wouldChange,
  type FilesRule,
  type RuleContext,
} from './rule-context.js';

/** By entry, the moves that have taken a file out of its reach. */
function lostBy(moves: Moves, entries: List, { subject }: PatternList): Map<Entry, Move[]> {
  const lost = new Map<Entry, Move[]>();
  const matcher = matcherOf(entries);
  const ofFolders = isOfFolders(subject);
  const reaching = (path: string): readonly Entry[] =>
    (ofFolders ? matcher.cursorAt(path).own : matcher.cursorAt(parentOf(path)).reach(nameOf(path)))
      .entries;
  for (const [from, to] of [...(ofFolders ? moves.folders : moves.files)].slice(0, MAX_MOVES)) {
    const before = reaching(from);
    const after = before.length > 0 ? reaching(to) : [];
    for (const entry of before) if (!after.includes(entry)) append(lost, entry, { from, to });
  }
  return lost;
}

/** All entries of a list share one pass over the moves of the work tree. */
const lostByList = memoize((moves: Moves) =>
  memoize((list: PatternList) => lostBy(moves, list.entries, list)),
);

const MAX_MOVES = 20_000;

export const leftBehind: FilesRule = {
  code: 'left-behind',
  evidence: 'history',
  on: onFiles,
  forRegexes: true,
  description:
    'Git shows that what the entry or one of its alternatives reached now has another name, and no other line deals with it there. That is a move since HEAD, staged or not, or since the commit of `check --since`. For an entry that matches nothing, it is also a move in the [history](evidence.md#history).',
  example: {
    '.github/CODEOWNERS': '/api/ @example/backend\n',
    'service/main.go': 'moved from api/main.go',
  },

  *check(context) {
    const { entry, departure } = context;
    if ((entry.noSafeFixes && !departure) || isInverted(entry)) return;
    const report =
      afterMoves(context) ??
      movedDocument(context) ??
      (departure && afterMoves({ ...context, moves: departure.moves }, departure.commit));
    if (report) yield report;
  },
};

function afterMoves(context: RuleContext, commit?: Commit): Report | undefined {
  const { entry, list, moves, empty } = context;
  if (moves.files.size === 0) return undefined;
  const byEntry = entry.partOf || commit ? lostBy(moves, [entry], list) : lostByList(moves)(list);
  const lost = byEntry.get(entry) ?? [];
  const missed = lost.filter(({ to }) => isMissed(context, to));
  const named = namedMove(context);
  const byName = named && evidenceOfNamed(context, named, missed, commit !== undefined);
  const unnamed = empty ? missed[0] : undefined;
  const move = byName ? named : unnamed;
  const evidence = byName ?? (commit && move ? evidenceOfUnnamed(entry, missed) : 'history');
  if (!move || !evidence || (commit && isSetAside(move))) return undefined;

  const isFolder = moves.folders.has(move.from);
  const [from, to] = [move.from, move.to].map((path) =>
    quote((relativePath(entry.listFolder ?? entry.base, path) || '.') + (isFolder ? '/' : '')),
  );
  const text = textAfterMove(entry, move === named ? (missed[0] ?? move) : move);
  const target =
    (move === named ? retargeted(entry, move) : undefined) ??
    (text === undefined ? undefined : { text, adds: false });
  const written = target && !isMerged(context, move) ? editFor(entry, target) : undefined;
  const edit = move === named && target?.text !== text ? naming(written, move.to) : written;
  const fix =
    target &&
    fixOf(
      target.adds ? `Add ${target.text}` : `Write ${wholeText(entry, target.text)}`,
      entry.source.file,
      edit,
    );
  return {
    evidence,
    span: entry.span,
    message: `${quote(entry.source.text)} was left behind when ${from} became ${to}${commit ? ` in ${describeCommit(commit)}` : ''}, so ${entry.pattern.dialect.tool} no longer applies it there.`,
    missed: missed.map((one) => one.to),
    fixes: [fix, empty ? removal(entry) : undefined],
  };
}

/** Git spares a tracked file, but the line is there for the untracked ones beside it. */
function isMissed(context: RuleContext, path: string): boolean {
  return (
    wouldChange({ ...context, list: { ...context.list, about: 'any' } }, path) &&
    (context.entry.negated || context.verdictAt(path) !== TRACKED)
  );
}

/** The deepest file or folder that the entry spells out and that has moved. */
function namedMove({ entry, moves }: RuleContext): Move | undefined {
  for (const from of namedPaths(entry).reverse()) {
    const to = moves.files.get(from) ?? moves.folders.get(from);
    if (to !== undefined) return { from, to };
  }
  return undefined;
}

/** The evidence against an entry that spells out a path which has moved. */
function evidenceOfNamed(
  context: RuleContext,
  move: Move,
  missed: readonly Move[],
  isPast: boolean,
): Evidence | undefined {
  const { entry } = context;
  if (missed.some(({ from }) => isWithin(move.from, from))) return 'history';
  // What an exclusion is for may be in no commit and in no fresh clone, such as a secret.
  const text = isExclusion(entry) || isPast ? retargeted(entry, move)?.text : undefined;
  if (text === undefined || (isMerged(context, move) && !(isPast && isWithin(move.to, move.from))))
    return undefined;
  const meant = rereadEntry(entry, text);
  const path = resolvePath(meant.base, likelyPath(meant));
  const sample = meant.foldersOnly ? joinPath(path, ANY_NAME) : path;
  if (!isWithin(move.to, sample) || !wouldChange(context, sample)) return undefined;
  // If nobody has missed the line since, those files may no longer be made.
  return isPast ? 'suspect' : 'history';
}

/** So many renamed files are more than a config that changed its language. */
const MANY = 5;

/**
 * The evidence against an entry that reached the files of a past move by its wildcards. Files are
 * often renamed to get them out of its reach, as when `a.js` becomes `a.ts`.
 */
function evidenceOfUnnamed(entry: Entry, missed: readonly Move[]): Evidence | undefined {
  const { from, to } = missed[0]!;
  const isForKind = !isRegex(entry.pattern) && namedPaths(entry).length === 0;
  // A shell hands on a word that matches nothing, and the command may then find the files.
  if (entry.pattern.dialect.expansion && (isForKind || entry.source.text.includes('**')))
    return undefined;
  if (nameOf(from) === nameOf(to) || namesPath(entry, from))
    return isExclusion(entry) && isForKind && !namesPath(entry, from) ? 'suspect' : 'history';
  return isExclusion(entry) || (isForKind && missed.length < MANY) ? undefined : 'suspect';
}

/** `ci.yml` became `ci.yml.disabled`, or `.env` became `.env.example`. */
function isSetAside({ from, to }: Move): boolean {
  return nameOf(from).includes('.') && nameOf(to).startsWith(`${nameOf(from)}.`);
}

/**
 * Whether a folder's files went into one that was there before, so that it did not get a new name.
 */
function isMerged({ moves, view }: RuleContext, { from, to }: Move): boolean {
  if (!moves.folders.has(from)) return false;
  const arrived = new Set<string | undefined>();
  for (const target of moves.files.values())
    if (isWithin(to, target)) arrived.add(namesBetween(to, target)[0]);
  const { files, folders } = view.folderUntracked(to);
  return isWithin(to, from) || arrived.size * 3 < files.length + folders.length;
}

/** An entry that leads out of its folder with `../`, in a file that has moved to another depth. */
function movedDocument(context: RuleContext): Report | undefined {
  const { entry, moves, empty } = context;
  const { source, listFolder, base } = entry;
  const climb = /(?:\.\.\/)+/.exec(source.text);
  if (!empty || !climb || listFolder !== parentOf(source.file.path)) return undefined;
  const [origin] = [...moves.files].find(([, to]) => to === source.file.path) ?? [];
  const oldBase = origin && resolvePath(parentOf(origin), climb[0]);
  if (!oldBase || oldBase === base) return undefined;
  const way = relativePath(listFolder, oldBase);
  const text = source.text.replace(climb[0], () => (way === '' ? '' : `${way}/`));
  const target = namedPaths(rereadEntry(entry, text)).at(-1);
  if (target === undefined || !context.view.kindOf(target)) return undefined;
  return {
    span: entry.span,
    message: `${quote(source.text)} was written for this file’s old place, ${quote(context.view.shownPath(origin))}, so from here ${entry.pattern.dialect.tool} misses ${describePaths(entry, [target])}.`,
    fixes: [replaceFix(entry, undefined, text, `Write ${text}`, 'guess')],
  };
}

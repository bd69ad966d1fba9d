// What a hover says that a pattern misses.
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isInverted, prefixOf, startsOf } from '#shared/syntax/path-set.js';
import { isRegex, isTooLongToReason } from '#shared/syntax/tree.js';
import { nameOf, parentOf, relativePath } from '#shared/text/paths.js';
import { code, joined, phrase, type Inline, type Phrase } from '#shared/text/phrase.js';
import type { ListedEntry } from '../analysis/analysis.js';
import { contextOf, nearestMiss, type NearestMiss } from '../findings/diagnosis.js';
import { rereadEntry } from '../formats/read-entry.js';
import {
  describeCommit,
  isExclusion,
  wouldChange,
  type RuleContext,
} from '../rules/files/rule-context.js';
import {
  atAnyDepth,
  isAnchoredOnPurpose,
  withLeadingDot,
} from '../rules/near-misses/variations.js';
import { matchCandidates } from '../scan/candidate-patterns.js';
import type { MatchSet } from '../scan/match-set.js';
import type { WorkspaceView } from '../workspace/view.js';

/** The endings that files of one kind may have. */
const KINDRED_ENDINGS = [
  'js jsx mjs cjs ts tsx mts cts',
  'yml yaml',
  'h hh hpp',
  'cc cpp cxx',
  'css scss',
  'md mdx',
].map((line) => line.split(' '));

/** Whether an entry's matches are all known, so that it makes sense to look for what it misses. */
export function mayMiss({ list, entry }: ListedEntry, matchSet: MatchSet): boolean {
  return (
    matchSet.state === 'complete' &&
    !matchSet.unknown &&
    !matchSet.unanswered.has(entry) &&
    list.about !== 'names' &&
    !isRegex(entry.pattern) &&
    !isTooLongToReason(entry.pattern)
  );
}

/** When a dead entry last matched, and a path that an entry just misses, with the edit for that. */
export async function missOf(
  listed: ListedEntry,
  matchSet: MatchSet,
  view: WorkspaceView,
): Promise<Phrase | undefined> {
  const { list, entry } = listed;
  const link = (path: string): Inline =>
    'root' in list.subject
      ? { link: [code(relativePath(list.subject.root, path))], target: { path } }
      : code(path);
  const context = await contextOf(listed, matchSet, view);
  if (!context.empty) {
    const miss = await partialMiss(context);
    return miss && phrase`It misses ${link(miss.path)}, which ${code(miss.text)} would match.`;
  }
  const miss = await nearestMiss(context, listed.rules);
  const isSameToTheEye = miss?.text.normalize() === entry.source.text.normalize();
  const { departure } = context;
  const to = departure?.last && departure.moves.files.get(departure.last.path);
  const sentences = [
    lastMatchOf(context),
    to === undefined
      ? miss &&
        phrase`The nearest miss is ${link(miss.path)}, which ${code(miss.text)} would match.${isSameToTheEye ? ' They look alike, but in one an accent is a character of its own.' : ''}`
      : phrase`That file is now ${link(to)}${miss && /[*?[{]/.test(miss.text) ? phrase`, which ${code(miss.text)} would match` : ''}.`,
  ].filter((one) => one !== undefined);
  const subject = entry.partOf ? [phrase`${code(entry.source.text)} matches nothing.`] : [];
  return sentences.length > 0 ? joined([...subject, ...sentences], ' ') : undefined;
}

function lastMatchOf({ entry, departure }: RuleContext): Phrase | undefined {
  if (!departure?.last) return undefined;
  const { path, commit } = departure.last;
  const shown = code(relativePath(entry.listFolder ?? entry.base, path));
  return phrase`It matched ${shown} until ${describeCommit(commit)}.`;
}

/** For a pattern that matches something: a path that it looks as if it would match too. */
async function partialMiss(context: RuleContext): Promise<Omit<NearestMiss, 'meant'> | undefined> {
  const {
    list: { subject },
    entry,
    view,
  } = context;
  if (
    prefixOf(entry) !== undefined ||
    startsOf(entry) ||
    isInverted(entry) ||
    subject.kind === 'strings'
  )
    return undefined;
  const own = matcherOf([entry]);

  const candidates = widened(entry).filter((one) => one !== undefined);
  const hitsOf =
    subject.kind === 'names'
      ? undefined
      : await view.run(matchCandidates(candidates, subject, view));
  for (const candidate of candidates) {
    const isMissed = (path: string): boolean =>
      subject.kind === 'names'
        ? !own.reach(path).last && matcherOf([candidate]).reach(path).last !== undefined
        : !/\/node_modules\/|\/\.{1,2}$|\/\.git$/.test(path) &&
          !own.cursorAt(parentOf(path)).reach(nameOf(path)).last &&
          (subject.kind !== 'tree' ||
            (context.verdictAt(path) !== undefined && wouldChange(context, path)));
    const hits = subject.kind === 'names' ? subject.names : hitsOf!.get(candidate)!;
    const path = hits.find(isMissed);
    if (path !== undefined) return { path, text: candidate.source.text };
  }
  return undefined;
}

/** The usual ways in which a pattern reaches less far than its author thinks. */
function widened(entry: Entry): (Entry | undefined)[] {
  const { source, pattern, covers, format } = entry;
  const { text } = source;
  if (pattern.dialect.expansion) return [withLeadingDot(entry)];
  const oneLevel = /^(!?)\*\/(?!\*$)/.test(text)
    ? rereadEntry(entry, text.replace('*/', '**/'))
    : undefined;
  const children =
    !covers && /(?:^|\/)\*$/.test(text) && !entry.floating
      ? rereadEntry(entry, `${text}*`)
      : undefined;
  const anchoredByChance =
    format.role === 'ignores' && !isAnchoredOnPurpose(entry) ? atAnyDepth(entry) : undefined;
  // A program may write more files beside one, as SQLite writes `a.db-wal` beside `a.db`.
  const companions =
    format.role === 'ignores' && /[\w*]\.\w+$/.test(text)
      ? rereadEntry(entry, `${text}-*`)
      : undefined;
  return [oneLevel, children, anchoredByChance, companions, ...withKindredEndings(entry)];
}

/** For `*.{js,jsx}`, the same with `ts` and each other ending that it may have forgotten. */
function withKindredEndings(entry: Entry): Entry[] {
  const [, start, list] = /^(.*\*\.)\{([\w,]+)\}$/.exec(entry.source.text) ?? [];
  const endings = isExclusion(entry) ? [] : (list?.split(',') ?? []);
  return KINDRED_ENDINGS.filter((kindred) => kindred.some((ending) => endings.includes(ending)))
    .flat()
    .filter((ending) => !endings.includes(ending))
    .map((ending) => rereadEntry(entry, start + ending));
}

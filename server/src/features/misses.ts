// What a hover says that a pattern misses.
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isInverted, prefixOf, startsOf } from '#shared/syntax/path-set.js';
import { isRegex, isTooLongToReason } from '#shared/syntax/tree.js';
import { nameOf, parentOf, relativePath } from '#shared/text/paths.js';
import { code, phrase, type Inline, type Phrase } from '#shared/text/phrase.js';
import type { ListedEntry } from '../analysis/analysis.js';
import { nearestMiss, type NearestMiss } from '../findings/diagnosis.js';
import { rereadEntry } from '../formats/read-entry.js';
import {
  atAnyDepth,
  isAnchoredOnPurpose,
  withLeadingDot,
} from '../rules/near-misses/variations.js';
import { matchCandidates } from '../scan/candidate-patterns.js';
import type { MatchSet } from '../scan/match-set.js';
import { verdictAt } from '../scan/verdict-at.js';
import type { WorkspaceView } from '../workspace/view.js';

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

/** A path of the workspace that the entry just misses, with the edit that would reach it. */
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
  if (matchSet.marksOf(entry).length > 0) {
    const miss = await partialMiss(listed, view);
    return miss && phrase`It misses ${link(miss.path)}, which ${code(miss.text)} would match.`;
  }
  const miss = await nearestMiss(listed, matchSet, view);
  const isSameToTheEye = miss?.text.normalize() === entry.source.text.normalize();
  return (
    miss &&
    phrase`The nearest miss is ${link(miss.path)}, which ${code(miss.text)} would match.${isSameToTheEye ? ' They look alike, but in one an accent is a character of its own.' : ''}`
  );
}

/** For a pattern that matches something: a path that it looks as if it would match too. */
async function partialMiss(
  { list: { subject }, entry }: ListedEntry,
  view: WorkspaceView,
): Promise<Omit<NearestMiss, 'meant'> | undefined> {
  if (
    prefixOf(entry) !== undefined ||
    startsOf(entry) ||
    isInverted(entry) ||
    subject.kind === 'strings'
  )
    return undefined;
  const own = matcherOf([entry]);
  const matcher = subject.kind === 'tree' ? await subject.matcher() : undefined;
  for (const candidate of widened(entry).filter((one) => one !== undefined)) {
    const isMissed = (path: string): boolean =>
      subject.kind === 'names'
        ? !own.reach(path).last && matcherOf([candidate]).reach(path).last !== undefined
        : !/\/node_modules\/|\/\.{1,2}$|\/\.git$/.test(path) &&
          !own.cursorAt(parentOf(path)).reach(nameOf(path)).last &&
          (!matcher || verdictAt(matcher, subject.root, path, view)?.selected === entry.negated);
    const hits =
      subject.kind === 'names'
        ? subject.names
        : (await view.run(matchCandidates([candidate], subject, view))).get(candidate)!;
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
  return [oneLevel, children, anchoredByChance, companions];
}

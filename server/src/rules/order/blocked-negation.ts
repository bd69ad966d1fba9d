import { rewriteEntry, splitEntry } from '#server/formats/write-entry.js';
import type { MatchSet } from '#server/scan/match-set.js';
import { TRACKED } from '#server/selection/git.js';
import type { Entry } from '#shared/syntax/entry.js';
import { literalPrefix, literalText, segmentsOf } from '#shared/syntax/tree.js';
import { getOrCreate, memoize } from '#shared/text/cache.js';
import { quote } from '#shared/text/phrase.js';
import { fixOf } from '../fixes.js';
import { asHarmless, type Fix, type Rule, type RuleDocs } from '../rule.js';
import { onOrder, type OrderContext } from '../stages.js';
import { isNeeded, lineOf, relatedTo } from './other-entry.js';

export const BLOCKED_NEGATION: RuleDocs = {
  code: 'blocked-negation',
  evidence: 'witness',
  tools: 'all that stay out of an excluded folder',
  description:
    'Git and its kin never enter an excluded folder, so no exception can bring back what is inside, whether this file or one above excludes it. Exclude the folder’s contents instead, level by level. It is a warning if a file here stays excluded for it, information if it names a folder or a kind of file that git tracks all the same, and otherwise a hint.',
  example: { '.gitignore': 'scratch/\n!scratch/keep.txt\n', 'scratch/keep.txt': '' },
};

/** By the line that closes a folder, the first exception that a file needs and that it blocks. */
const firstBlocked = memoize<MatchSet, Map<Entry, Entry>>(() => new Map());

export const blockedNegation: Rule<OrderContext> = {
  ...BLOCKED_NEGATION,
  on: onOrder,
  *check(result) {
    if (result.kind !== 'blocked') return;
    const { entry, by, folder, matchSet } = result;
    const [verb, outcome] =
      by.effect.id === 'include'
        ? ['takes', 'takes all that is in it']
        : ['excludes', 'never looks inside it'];
    const report = {
      span: entry.span,
      message: `${quote(entry.source.text)} has no effect: ${lineOf(by)} ${verb} the folder ${quote(`${folder.join('/')}/`)}, and ${entry.pattern.dialect.tool} ${outcome}.`,
      related: relatedTo(by, `This ${verb} the folder.`),
      fixes: [
        reopenFoldersFix(entry, by, folder.length, true),
        by.floating ? reopenFoldersFix(entry, by, folder.length, false) : undefined,
      ].filter((fix, at, all) => at === 0 || fix?.title !== all[0]?.title),
    };
    const needed = isNeeded(result);
    if (!needed && !isForcedIn(result)) yield asHarmless(report);
    // One line that closes a folder is one cause, however many exceptions it blocks.
    else if (getOrCreate(firstBlocked(matchSet), by, () => entry) === entry)
      yield needed
        ? report
        : {
            ...report,
            evidence: 'suspect',
            message: `${report.message} The files there are tracked, but git will ignore a new one.`,
          };
    else yield { ...report, evidence: 'dead' };
  },
};

/** Whether an exception for a folder or a kind of file holds only because its files are tracked. */
function isForcedIn({ entry, matchSet }: OrderContext): boolean {
  const marks = matchSet.marksOf(entry).filter(({ verdict }) => verdict === TRACKED);
  const [first] = matchSet.firstMatches(marks, 1);
  const named = literalText(entry.pattern.nodes);
  return first !== undefined && (named === undefined || !first.path.endsWith(`/${named}`));
}

/** Takes back each folder on the way, and excludes its contents in its place. */
export function reopenFoldersFix(
  entry: Entry,
  by: Entry,
  depth: number,
  mayRewrite: boolean,
): Fix | undefined {
  const { source, pattern, format } = entry;
  const segments = segmentsOf(pattern.nodes).slice(0, -1);
  const named = segments.slice(0, literalPrefix(segments).length);
  const isLater = by.source.file.path === source.file.path && by.span.start > entry.span.start;
  if (named.length < depth || isLater) return undefined;
  const lead = format.anchoring === 'anywhere' ? '/' : source.text.slice(1, pattern.start);
  const levels = named
    .slice(depth - 1)
    .map((segment) => lead + source.text.slice(pattern.start, segment.at(-1)!.end));
  const reopen = (level: string): string[] => [
    `!${format.anchoring === 'floating' && !level.includes('/') ? '/' : ''}${level}/`,
    `${level}/*`,
  ];
  // If the excluding line names just this folder, it is the one to change.
  const direct =
    mayRewrite &&
    literalText(by.pattern.nodes) === named.slice(0, depth).map(literalText).join('/');
  const contents = `${by.source.text.replace(/\/$/, '')}/*`;
  const before = levels.slice(direct ? 1 : 0).flatMap(reopen);
  const edits = [
    ...(direct ? [rewriteEntry(by, contents)] : []),
    ...(before.length > 0 ? [splitEntry(entry, [...before, source.text])] : []),
  ];
  const title = direct
    ? `Write ${contents}${before.length > 0 ? ' and open the folders between' : ''}${by.floating ? ' (no longer at any depth)' : ''}`
    : 'Open the folders above it, and leave the other line as it is';
  return fixOf(title, source.file, ...edits);
}

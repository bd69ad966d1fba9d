import { installFolderOf } from '#server/scan/well-known.js';
import { TRACKED } from '#server/selection/git.js';
import type { Moves } from '#server/workspace/git/moves.js';
import { blobHash } from '#server/workspace/git/objects.js';
import { matcherOf } from '#shared/matching/list-matcher.js';
import { append, memoize } from '#shared/text/cache.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import { counted, quote } from '#shared/text/phrase.js';
import { onFiles } from '../stages.js';
import { isAtTop, isSource } from './ignored-source.js';
import { matchedPlace, narrowingFixes } from './narrowing.js';
import type { Move } from './retarget.js';
import { describePaths, type FilesRule, type RuleContext } from './rule-context.js';
export const movedIntoIgnored: FilesRule = {
  code: 'moved-into-ignored',
  evidence: 'history',
  on: onFiles,
  description:
    'A tracked file was moved to a place that the line ignores. After a plain `mv`, git sees only a deletion, and the next commit drops the file. After `git mv` it stays tracked, but new files beside it are ignored. Moves are those since HEAD, or since the commit of `check --since`. It is a note where the move may be meant to put the file away.',
  example: { '.gitignore': 'build/\n', 'src/build/run.js': 'moved from scripts/run.js' },

  *check(context) {
    const { entry, list, moves } = context;
    if (list.about !== 'untracked' || entry.negated || context.empty) return;
    const dropped = moves.lost?.size ? droppedMoves(context, moves.lost) : [];
    const found = dropped.length > 0 ? dropped : trackedMoves(context);
    const files = found.flatMap(({ to }) => {
      const place = matchedPlace(entry, to);
      return place === undefined ? [] : { path: to, place };
    });
    if (files.length === 0) return;
    const { from, to } = found[0]!;
    const signs = [
      files.some(({ path }) => isSource(path)),
      files.some(({ path, place }) => place !== path && !isAtTop(context, place)),
    ];
    const isSure = dropped.length > 0 ? signs.some(Boolean) : signs.every(Boolean);
    const outcome =
      dropped.length > 0
        ? 'Git sees only a deletion, so no other clone will have it.'
        : 'Git still tracks it, but will ignore new files like it.';
    yield {
      evidence: isSure ? 'history' : 'suspect',
      span: entry.span,
      message: `${describePaths(entry, [from])} was moved to ${describePaths(entry, [to])}, which ${quote(entry.source.text)} ignores${found.length > 1 ? `, along with ${counted(found.length - 1, 'more file')}` : ''}. ${outcome}`,
      paths: files.map(({ path }) => path),
      fixes: narrowingFixes(context, files),
    };
  },
};

/** So many of an entry's matches are compared with the files that are gone. */
const MAX_COMPARED = 5000;

/** The moves that git knows of, from a place that no line covered. */
function trackedMoves(context: RuleContext): Move[] {
  const { entry, list, matchSet, moves } = context;
  if (moves.files.size === 0) return [];
  const origins = originsOf(moves);
  const marks = matchSet
    .marksOf(entry)
    .filter(({ verdict, entries }) => verdict === TRACKED && entries.at(-1) === entry);
  return matchSet.firstMatches(marks, MAX_COMPARED).flatMap(({ path: to }) => {
    const from = origins.get(to);
    if (from === undefined) return [];
    const { last } = matcherOf(list.entries).cursorAt(parentOf(from)).reach(nameOf(from));
    return last && !last.negated ? [] : { from, to };
  });
}

const originsOf = memoize(
  ({ files }: Moves) => new Map(Array.from(files, ([from, to]) => [to, from])),
);

/** An ignored file is one that is gone if it has its name, and its content or its folder's name. */
function droppedMoves(context: RuleContext, lost: ReadonlyMap<string, string>): Move[] {
  const { entry, matchSet, view } = context;
  const marks = matchSet.marksOf(entry).filter(({ verdict }) => verdict.decider === entry);
  const found: Move[] = [];
  for (const { folder, name, path: to } of matchSet.firstMatches(marks, MAX_COMPARED)) {
    const from = byName(lost)
      .get(name)
      ?.find((path) => nameOf(parentOf(path)) === nameOf(folder) || holds(to, lost.get(path)!));
    if (from === undefined || installFolderOf(entry.base, to) !== undefined) continue;
    // A build's copy of a deleted file lies among copies of the files that are still there.
    const old = view.folderUntracked(parentOf(from));
    const { files } = view.folderUntracked(folder);
    if (files.some((other) => other !== '__init__.py' && old.has(other))) return [];
    found.push({ from, to });
  }
  return found;

  function holds(path: string, hash: string): boolean {
    const bytes = view.workspace.index.disk.read(path);
    return !('failure' in bytes) && bytes.length > 0 && blobHash(bytes, hash) === hash;
  }
}

const byName = memoize((lost: ReadonlyMap<string, string>) => {
  const paths = new Map<string, string[]>();
  for (const path of lost.keys()) append(paths, nameOf(path), path);
  return paths;
});

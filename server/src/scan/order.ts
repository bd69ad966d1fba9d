// What the order of a list makes of each entry, proved from the patterns and not from today's
// files.
import { excludedFolders, isAlwaysExcluded, type Comparison } from '#shared/matching/coverage.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isRegex, isTooLongToReason, literalText, segmentsOf } from '#shared/syntax/tree.js';
import { parentOf } from '#shared/text/paths.js';
import { mapWork, type Work } from '#shared/text/work.js';
import { isOfFolders, isOrdered, type PatternList } from '../selection/pattern-list.js';
import { hasExceptions } from '../selection/selection.js';
import type { WorkspaceView } from '../workspace/view.js';
import { CoverageTable } from './coverage-table.js';

export type OrderResult = { readonly entry: Entry } &
  /** An exception that cannot work, since it lies under a folder that stays excluded. */
  (
    | { readonly kind: 'blocked'; readonly by: Entry; readonly folder: readonly string[] }
    /** It never has the last word, and the entry that has says something else. */
    | { readonly kind: 'overruled'; readonly by: Entry }
    /** Without it, every path would end the same way. */
    | { readonly kind: 'repeated'; readonly by: Entry }
    /** An exception to nothing. */
    | { readonly kind: 'idle' }
  );

/** Past this many entries to tell apart from one, the proof is not attempted. */
const MAX_RIVALS = 12;

function comparisonOf({ entries, subject }: PatternList): Comparison {
  if (isOfFolders(subject)) return 'folders';
  const { reinclusion, precedence } = entries[0]!.format;
  // Where the nearest match wins, an entry for a folder does not beat an exception inside it.
  return reinclusion && !(precedence === 'nearest' && hasExceptions(entries)) ? 'files' : 'paths';
}

function agree(a: Entry, b: Entry): boolean {
  return a.negated === b.negated && a.effect.id === b.effect.id;
}

export function allAgree(entries: readonly Entry[]): boolean {
  return entries.every((entry) => !entry.negated && agree(entry, entries[0]!));
}

/** `text eol=lf` says all that `text` does. */
function saysAllOf(wider: Entry, { effect }: Entry): boolean {
  const { keys, values = [] } = effect;
  return (
    keys !== undefined &&
    values.length > 0 &&
    values.every((value) => wider.effect.values?.includes(value))
  );
}

function setsAllOf(wider: Entry, { effect }: Entry): boolean {
  return (
    effect.keys === undefined ||
    (effect.keys.length > 0 && effect.keys.every((key) => wider.effect.keys?.includes(key)))
  );
}

export function* orderResultsOf(
  list: PatternList,
  path: string,
  view: WorkspaceView,
): Work<OrderResult[]> {
  const { entries, subject } = list;
  const inDoubt = entries.some(
    ({ pattern }) =>
      isRegex(pattern) || pattern.problems.some(({ recovery }) => recovery === 'unknown'),
  );
  if (
    list.confidence === 'guessed' ||
    inDoubt ||
    entries.length === 0 ||
    (subject.kind !== 'tree' && subject.kind !== 'names')
  )
    return [];
  const comparison = comparisonOf(list);
  const closesFolders = comparison === 'paths' && !entries[0]!.format.reinclusion;
  // Whatever else has a say, a tool that stays out of an excluded folder does not see an exception
  // inside it.
  if (!isOrdered(list)) {
    const exceptions = closesFolders
      ? entries.filter((entry) => entry.negated && entry.source.file.path === path)
      : [];
    return (yield* mapWork(exceptions, (entry) => blockedResult(list, entry) ?? [])).flat();
  }
  const table = view.keep(
    path,
    `coverage ${comparison} ${list.title}`,
    () => new CoverageTable(comparison),
  );
  const candidates = yield* table.update(entries);
  const positions = new Map(entries.map((entry, at) => [entry, at]));

  /** Whether no entry in a run could give a path of this one another result. */
  const unrivalled = (
    entry: Entry,
    from: number,
    to: number,
    isRival: (other: Entry) => boolean,
  ): boolean => {
    let rivals = 0;
    for (let at = from; at < to; at++)
      if (
        isRival(entries[at]!) &&
        (++rivals > MAX_RIVALS || !table.areDisjoint(entry, entries[at]!))
      )
        return false;
    return true;
  };

  const resultOf = (entry: Entry, at: number): OrderResult | undefined => {
    const { format, negated } = entry;
    const blocked = closesFolders ? blockedResult(list, entry) : undefined;
    if (blocked) return blocked;
    const wider = candidates.get(entry)?.filter((other) => setsAllOf(other, entry)) ?? [];
    if (wider.length === 0 && !negated) return undefined;
    const isWider = (other: Entry): boolean => table.covers(other, entry);
    const byNegation = format.precedence === 'negation';
    const beats = (other: Entry): boolean =>
      byNegation ? other.negated && !negated : positions.get(other)! > at;
    const overruling = wider.findLast(
      (other) => beats(other) && !agree(other, entry) && isWider(other),
    );
    if (overruling && saysAllOf(overruling, entry))
      return { kind: 'repeated', entry, by: overruling };
    // Of two that cover each other, the later one is called the repeat.
    const isTwin = (other: Entry): boolean =>
      candidates.get(other)?.includes(entry) === true && table.covers(entry, other);
    const same = wider.filter((other) => agree(other, entry) && isWider(other));
    const undisturbed = (first: number, second: number): boolean =>
      byNegation || unrivalled(entry, first + 1, second, (other) => !agree(other, entry));
    const earlier = same.find(
      (other) => positions.get(other)! < at && undisturbed(positions.get(other)!, at),
    );
    const later = same.find(
      (other) =>
        positions.get(other)! > at && !(isTwin(other) && undisturbed(at, positions.get(other)!)),
    );
    // A later entry that agrees has the last word itself, unless the one that disagrees comes after
    // it too.
    if (
      overruling &&
      !same.some((other) => !byNegation && positions.get(other)! > positions.get(overruling)!)
    )
      return { kind: 'overruled', entry, by: overruling };
    if (earlier ?? later) return { kind: 'repeated', entry, by: (earlier ?? later)! };
    // Where the nearest match wins, an exception can undo an entry with which it shares no path.
    const idle =
      negated &&
      format.precedence !== 'nearest' &&
      format.standsAlone &&
      entry.pattern.problems.length === 0 &&
      entries.some((other) => !other.negated);
    return idle && unrivalled(entry, 0, byNegation ? entries.length : at, (other) => !other.negated)
      ? { kind: 'idle', entry }
      : undefined;
  };

  const results: OrderResult[] = [];
  for (const [at, entry] of entries.entries()) {
    const result = entry.source.file.path === path ? resultOf(entry, at) : undefined;
    if (result) results.push(result);
    if (candidates.has(entry) || at % 64 === 0) yield;
  }
  return results;
}

function blockedResult({ entries }: PatternList, entry: Entry): OrderResult | undefined {
  if (entry.floating || isTooLongToReason(entry.pattern)) return undefined;
  const segments = segmentsOf(entry.pattern.nodes);
  const [excluded] = segments.length > 1 ? excludedFolders(entries, entry) : [];
  if (!excluded) return undefined;
  const named = segments
    .slice(0, excluded.names.length)
    .every((segment) => literalText(segment) !== undefined);
  if (entry.negated)
    return named || isAlwaysExcluded(entries, entry, excluded.by)
      ? { kind: 'blocked', entry, by: excluded.by, folder: excluded.names }
      : undefined;
  // A deeper ignore file can take back any folder but one at the top. A `.gitignore` can take back
  // that too, if the line stands in a weaker file elsewhere, such as `.git/info/exclude`.
  const isBeside = entry.base === parentOf(entry.source.file.path);
  return named && excluded.names.length === 1 && isBeside && excluded.by !== entry
    ? { kind: 'repeated', entry, by: excluded.by }
    : undefined;
}

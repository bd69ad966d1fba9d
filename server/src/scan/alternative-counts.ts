// Shares an entry's matches out among its alternatives, without another walk.
import { compileList, ListMatcher, matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import type { Work } from '#shared/text/work.js';
import { choicesOf, wholeEntry } from '../formats/alternatives.js';
import { hasAnswer } from '../formats/entries.js';
import { MatchSet, type Match } from './match-set.js';

/**
 * How many of the entry's matches each alternative reaches, with those inside the ones that reach
 * some. With `enough`, counting stops once all have so many. It is empty if the alternatives do not
 * add up to the entry, as where a tool reads a pattern with braces in another way than one without.
 */
export function* countAlternatives(
  entry: Entry,
  matchSet: MatchSet,
  enough: number = Infinity,
): Work<Map<Entry, number>> {
  const choices = choicesOf(entry);
  const withInner = (part: Entry): Entry[] => [part, ...choicesOf(part).flat().flatMap(withInner)];
  const counts = new Map(
    choices
      .flat()
      .flatMap(withInner)
      .map((part) => [part, 0]),
  );
  if (counts.size === 0 || ![...counts.keys()].every(hasAnswer)) return new Map();
  const matcher = yield* compileList([...counts.keys()]).wait();
  let [open, seen] = [counts.size, 0];
  for (const match of matchSet.matches(matchSet.marksOf(entry))) {
    const entries = reaching(matcher, match);
    if (!choices.every((parts) => entries.some((part) => parts.includes(part)))) return new Map();
    for (const part of entries) {
      counts.set(part, counts.get(part)! + 1);
      if (counts.get(part) === enough) open--;
    }
    if (open === 0) break;
    if (++seen % 256 === 0) yield;
  }
  return new Map([...counts].filter(([part]) => counts.get(part.partOf!.whole) !== 0));
}

/** Adds to `found` those of an entry's matches that one of its alternatives reaches. */
export function* narrowTo(part: Entry, all: MatchSet, found: MatchSet): Work {
  const [matcher, entries] = [matcherOf([part]), [part]];
  let seen = 0;
  for (const match of all.matches(all.marksOf(wholeEntry(part)))) {
    const { folder, name, mark } = match;
    if (reaching(matcher, match).length > 0)
      found.add(folder, name, mark.kind, entries, mark.verdict);
    if (++seen % 256 === 0) yield;
  }
  Object.assign(found, { gap: all.gap, unknown: all.unknown });
}

function reaching(
  matcher: ListMatcher<Entry>,
  { folder, name, path, mark }: Match,
): readonly Entry[] {
  if (mark.kind === 'name') return matcher.reach(name).entries;
  return (
    mark.kind === 'folder' ? matcher.cursorAt(path).own : matcher.cursorAt(folder).reach(name)
  ).entries;
}

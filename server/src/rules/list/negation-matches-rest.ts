import type { MatchSet } from '#server/scan/match-set.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isInverted } from '#shared/syntax/path-set.js';
import { quote } from '#shared/text/phrase.js';
import { describePaths } from '../files/rule-context.js';
import type { Rule } from '../rule.js';
import { onMatches, type ListMatches } from '../stages.js';
import { fixedStart } from './fixed-start.js';

export const negationMatchesRest: Rule<ListMatches> = {
  code: 'negation-matches-rest',
  evidence: 'text',
  on: onMatches,
  tools: 'paths-filter, actions/labeler, Renovate and Codecov',
  description:
    'In this list any match is enough, and each entry is tried alone. A `!` entry takes nothing from the others: it matches every file that the rest of it does not. An entry that only brings back a part of what the `!` leaves out is not reported. In actions/labeler, the same holds for a condition of `!` entries beside another, unless both stand under `all`.',
  example: {
    'renovate.json': '{ "ignorePaths": ["demos/**", "!demos/main/**"] }\n',
    'demos/main/package.json': '',
    'demos/old/package.json': '',
  },
  mended: { 'renovate.json': '{ "ignorePaths": ["demos/!(main)/**"] }\n' },
  *check({ list: { entries, quantifier }, matchSet }) {
    if (quantifier?.kind !== 'any') return;
    for (const entry of entries.filter(isInverted)) {
      const other = meantToNarrow(entry, entries, matchSet);
      if (!other) continue;
      const marks = matchSet.marksOf(entry).filter((mark) => !mark.entries.includes(other));
      const [witness] = matchSet.firstMatches(marks, 1);
      const example = witness ? `, such as ${describePaths(entry, [witness.path])}` : '';
      yield {
        span: entry.span,
        message: `${quote(entry.source.text)} takes nothing away from ${quote(other.source.text)}: ${entry.pattern.dialect.tool} tries each entry alone, so this one matches all other files${example}. ${quantifier.advice}`,
      };
      return;
    }
  },
};

/** An earlier entry that matches both what a `!` entry names and what it does not. */
function meantToNarrow(
  negation: Entry,
  entries: readonly Entry[],
  matchSet: MatchSet,
): Entry | undefined {
  const own = new Set(matchSet.marksOf(negation));
  return entries.slice(0, entries.indexOf(negation)).find((other) => {
    const marks = matchSet.marksOf(other);
    const start = isInverted(other) ? '' : fixedStart(other);
    const isAimedAt =
      marks.some((mark) => !own.has(mark)) ||
      (start !== '' && fixedStart(negation).startsWith(start));
    return isAimedAt && marks.some((mark) => own.has(mark));
  });
}

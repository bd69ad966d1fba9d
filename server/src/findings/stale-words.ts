// The findings on a script's words that need git's history.
import type { Entry } from '#shared/syntax/entry.js';
import { isWithin } from '#shared/text/paths.js';
import { Analysis } from '../analysis/analysis.js';
import { hasAnswer } from '../formats/entries.js';
import { leftBehind } from '../rules/files/left-behind.js';
import { matchesNothing } from '../rules/files/matches-nothing.js';
import { contextsOf } from '../rules/files/rule-context.js';
import { runRules } from '../rules/rule.js';
import { onFiles } from '../rules/stages.js';
import { MatchSet } from '../scan/match-set.js';
import type { PatternList } from '../selection/pattern-list.js';
import { withDepartures } from './departure.js';
import { oneFor } from './one-cause.js';
import { circumstancesOf, type Finding } from './policy.js';

/**
 * A script's folder is only assumed, and its files may be made by an earlier line, so only the
 * history counts against its words. A word is not expanded unless it once matched something.
 */
export async function staleWords(
  analysis: Analysis,
  list: PatternList,
  isSound: (entry: Entry) => boolean,
): Promise<Finding[]> {
  const { view } = analysis;
  const words = list.entries.filter(
    (entry) =>
      hasAnswer(entry) && isSound(entry) && isWithin(view.rootOf(analysis.file.path), entry.base),
  );
  if (list.about !== 'any' || words.length === 0) return [];
  const contexts = await withDepartures(
    await contextsOf(words, list, new MatchSet(), view, view.fork()),
  );
  return contexts
    .filter(({ departure }) => departure)
    .flatMap((context) => {
      const rules = matchesNothing.seesAllFiles!(context)
        ? [leftBehind, matchesNothing]
        : [leftBehind];
      const found = runRules(rules, onFiles, context);
      return found.length > 0
        ? oneFor(context.entry, found, circumstancesOf(analysis, list, context.entry))
        : [];
    });
}

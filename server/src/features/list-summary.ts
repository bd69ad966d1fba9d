// The panel's title and sentence for a whole list, or for what a tool ends up with.
import { predicateOf } from '#shared/syntax/effect.js';
import { agreeing } from '#shared/text/agreement.js';
import { counted, formatSize, plural, quote, visible } from '#shared/text/phrase.js';
import type { Analysis } from '../analysis/analysis.js';
import { countOf, type Mark, type MatchSet } from '../scan/match-set.js';
import type { PatternList } from '../selection/pattern-list.js';
import { amountText, countText, nounOf } from './count-labels.js';

/** A dotted path up to its last index, as `jobs.test.steps.3.` is of `jobs.test.steps.3.run`. */
const UP_TO_INDEX = /^(?:.*\.)?\d+\./;

/**
 * "on.push.paths". An index is nowhere to be seen in the document, so a line number takes its
 * place: "files (line 12)". That also tells apart lists with the same name.
 */
export function listTitle({ file, lists }: Analysis, list: PatternList): string {
  const name = list.title.replace(UP_TO_INDEX, '');
  const first = list.entries.find(({ source }) => source.file.path === file.path);
  const isClear =
    name === list.title && !lists.some((other) => other !== list && other.title === name);
  return visible(
    isClear || !first ? name : `${name} (line ${file.positionAt(first.span.start).line + 1})`,
  );
}

/** "1 branch starts this workflow." `selected` are the matches that get the list's effect. */
export function listSentence(
  list: PatternList,
  matchSet: MatchSet,
  selected: readonly Mark[],
): string {
  const reasons = list.entries.flatMap((entry) => matchSet.unanswered.get(entry) ?? []);
  const uncounted = reasons.length;
  if (uncounted === list.entries.length)
    return `${quote(list.entries[0]!.source.text)} is not evaluated. ${visible(reasons[0]!)}`;
  const caveat =
    uncounted > 0
      ? ` ${counted(uncounted, 'pattern')} ${agreeing(uncounted, 'is not counted')}.`
      : '';
  const count = countOf(selected);
  if (count === 0) return noneSelected(list, matchSet) + caveat;
  const [effect, ...others] = list.entries.flatMap((entry) => (entry.negated ? [] : entry.effect));
  const predicate =
    effect && others.every(({ id }) => id === effect.id)
      ? visible(predicateOf(effect, count))
      : agreeing(count, 'matches this list');
  const lead = { complete: '', running: 'So far, ', partial: 'At least ' }[matchSet.state];
  return `${lead}${amountText(selected, list)} ${predicate}.${caveat}`;
}

/** The effect is not named, since "No files are not watched" would be a riddle. */
function noneSelected(list: PatternList, { state, marks, unanswered }: MatchSet): string {
  const things = plural(nounOf(list));
  if (state === 'running') return `No ${things} so far.`;
  if (state === 'partial' || unanswered.size > 0) return `No ${things} were found.`;
  if (marks.length === 0) return `This list matches no ${things}.`;
  if (marks.every(({ entries }) => entries.every(({ negated }) => negated)))
    return `Only the exceptions in this list match any ${things}.`;
  const result = countOf(marks) === 1 ? 'does not apply to it' : 'applies to none of them';
  return `This list matches ${amountText(marks, list)}, but ${result}.`;
}

/** For a list that is tried on text which is not known here, such as the names of packages. */
export function unlistedSentence({ subject }: PatternList, what: 'list' | 'pattern'): string {
  const things = 'noun' in subject && subject.noun ? plural(subject.noun) : 'text';
  return `This ${what} is matched against ${things} at run time, so there is nothing to show here.`;
}

/** "14 files, 52.0 kB in total. The largest come first." `size` is given where it matters. */
export function outcomeSentence(matchSet: MatchSet, size: number | undefined): string {
  const { marks } = matchSet;
  const total = countText(marks, matchSet, undefined);
  const count = countOf(marks);
  if (size === undefined || count === 0) return `${total}.`;
  if (count === 1 && marks[0]!.kind !== 'folder') return `${total}, ${formatSize(size)}.`;
  const folders = countOf(marks.filter(({ kind }) => kind === 'folder'));
  const without =
    folders > 0 ? `, not counting what is in the ${folders > 1 ? 'folders' : 'folder'}` : '';
  return `${total}, ${formatSize(size)} in total${without}. The largest come first.`;
}

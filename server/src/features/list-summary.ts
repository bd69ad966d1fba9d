// The panel's title and sentence for a whole list, or for what a tool ends up with.
import { areTexts } from '#shared/explain/meaning.js';
import { predicateOf } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { agreeing } from '#shared/text/agreement.js';
import { counted, formatSize, plural, quote, visible } from '#shared/text/phrase.js';
import type { Analysis } from '../analysis/analysis.js';
import { countOf, type Mark, type MatchSet } from '../scan/match-set.js';
import type { PatternList } from '../selection/pattern-list.js';
import { amountText, countLabel, countText, nounOf } from './count-labels.js';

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
  const uncounted = list.entries.filter((entry) => matchSet.unanswered.has(entry));
  const caveat = uncounted.length > 0 ? ` ${uncountedSentence(uncounted, matchSet)}` : '';
  if (uncounted.length === list.entries.length) return caveat.trimStart();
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

/** Names the first of the patterns that have no count, and says why it has none. */
function uncountedSentence(entries: readonly Entry[], { unanswered }: MatchSet): string {
  const first = entries[0]!;
  const which =
    entries.length > 1 ? `${counted(entries.length, 'pattern')}, such as` : 'the pattern';
  return `Globsight cannot evaluate ${which} ${quote(first.source.text)}. ${visible(unanswered.get(first)!)}`;
}

/** The effect is not named, since "No files are not watched" would be a riddle. */
function noneSelected(list: PatternList, matchSet: MatchSet): string {
  const { state, marks, unanswered } = matchSet;
  const things = plural(nounOf(list));
  if (state === 'running') return `No ${things} so far.`;
  if (state === 'partial') return `No ${things} were found.`;
  if (unanswered.size > 0)
    return `The patterns that can be evaluated ${marks.length > 0 ? 'affect' : 'match'} no ${things}.`;
  if (marks.length === 0) return `This list matches no ${things}.`;
  const matching = list.entries.filter(
    (entry) => !entry.negated && matchSet.marksOf(entry).length > 0,
  );
  const [first] = matching;
  if (!first) return `Only the exceptions in this list match any ${things}.`;
  const why =
    first.effect.id === 'none' ? 'is switched off' : `matches ${countLabel(matchSet, list, first)}`;
  return `This list has matches, but affects no ${things}. ${matching.length > 1 ? 'For example, ' : ''}${quote(first.source.text)} ${why}.`;
}

/** For a list that is tried on text which is not known here, such as the names of packages. */
export function unlistedSentence({ subject }: PatternList, what: 'list' | 'pattern'): string {
  const noun = ('noun' in subject && subject.noun) || 'string';
  const things = areTexts(plural(noun)) ? plural(noun) : `${noun} names`;
  return `${what === 'list' ? 'Patterns here are' : 'This pattern is'} matched against ${things} that Globsight cannot see, so no matches are listed.`;
}

/** "14 files, 52.0 kB in total. The largest come first." `size` is given where it matters. */
export function outcomeSentence(matchSet: MatchSet, size: number | undefined): string {
  const { marks } = matchSet;
  const total = countText(marks, matchSet, undefined);
  const count = countOf(marks);
  if (size === undefined || count === 0) return `${total}.`;
  if (count === 1 && marks[0]!.kind !== 'folder') return `${total}, ${formatSize(size)}.`;
  const files = marks.filter(({ kind }) => kind !== 'folder');
  const folders = count - countOf(files);
  if (folders === 0) return `${total}, ${formatSize(size)} in total. The largest come first.`;
  const unmeasured = `${counted(folders, 'folder')} of unknown size`;
  return files.length > 0
    ? `${countText(files, matchSet, undefined)} (${formatSize(size)}), and ${unmeasured}. The largest come first.`
    : `${unmeasured}.`;
}

import { noMatchClause } from '#shared/explain/no-match.js';
import { forStrings } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isRejected, whyNotEvaluated } from '#shared/syntax/tree.js';
import { resolvePath } from '#shared/text/paths.js';
import { quote, visible } from '#shared/text/phrase.js';
import { finish } from '#shared/text/work.js';
import type { ListedEntry } from '../analysis/analysis.js';
import { countLabel, overrulings } from '../features/count-labels.js';
import { loneDecider } from '../features/lone-patterns.js';
import { listPaths } from '../features/match-tree.js';
import { commandWords, expandWord } from '../scan/shell-words.js';
import { entriesReaching } from '../scan/verdict-at.js';
import type { WorkspaceView } from '../workspace/view.js';
import { filterInput } from './filter-input.js';
import { analysePatterns, dialectAdvice, formatFor, type PatternOptions } from './lone-pattern.js';
import { EXIT, printPaths, Refusal, warn } from './output.js';
import { patternAt } from './pattern-at.js';
import { placeOf, type CommandRoot } from './place.js';

export interface MatchOptions extends PatternOptions {
  readonly strings?: boolean;
  readonly z?: boolean;
}

export async function match(texts: readonly string[], options: MatchOptions): Promise<number> {
  const place = placeOf(options);
  const format = formatFor(options, place);
  const asCase = options.strings && format.dialect.expansion;
  const analysis = analysePatterns(
    texts,
    asCase ? { ...format, dialect: forStrings(format.dialect) } : format,
    place,
  );
  const list = analysis.lists[0]!;
  list.entries.forEach(refuseUnanswered);

  const advice = dialectAdvice(texts, options);
  if (advice) warn(advice);

  if (options.strings) {
    const isShell = format.dialect.expansion !== undefined;
    const matches = (line: string): boolean => {
      const decider = loneDecider(list.entries, format, line, isShell);
      return decider !== undefined && (texts.length === 1 || !decider.negated);
    };
    return (await filterInput(matches, options.z === true)) ? EXIT.fine : EXIT.found;
  }
  let found: string[];
  if (list.subject.kind === 'words') found = shellWords(list.entries, place.view);
  else {
    const matchSet = await analysis.scan(list).done;
    found = listPaths(
      matchSet,
      matchSet.marks.filter((mark) => texts.length === 1 || mark.verdict.selected),
      place.root,
    );
    if (matchSet.gap) warn(`the list may be short: ${visible(matchSet.gap)}`);
  }
  printPaths(found, options.z);
  return found.length > 0 ? EXIT.fine : EXIT.found;
}

/** Lists what the panel does: all that the pattern reaches, whichever line has the last word. */
export async function matchAt(position: string, options: MatchOptions): Promise<number> {
  const place = placeOf(options);
  const found = await patternAt(position, place);
  const { list, entry } = found.listed;
  const pattern = quote(entry.source.text);
  refuseUnanswered(entry);
  if (options.strings)
    return (await filterInput(testOf(found.listed, place), options.z === true))
      ? EXIT.fine
      : EXIT.found;
  if (list.subject.kind === 'strings')
    throw new Refusal(`${pattern} tests text, not files. To try some, pipe it in with --strings.`);
  const matchSet = await found.matches(true);
  if (matchSet.unknown) throw new Refusal(`nothing is listed, because ${matchSet.unknown}.`);
  const unanswered = matchSet.unanswered.get(entry);
  if (unanswered) throw new Refusal(`${pattern} is not listed. ${unanswered}`);
  const paths = listPaths(matchSet, matchSet.marksOf(entry), place.root);
  printPaths(paths, options.z);
  if (overrulings(matchSet, entry).some(({ differs }) => differs))
    warn(`${pattern} does not have the last word: ${countLabel(matchSet, list, entry)}.`);
  if (matchSet.gap) warn(`the list may be short: ${visible(matchSet.gap)}`);
  return paths.length > 0 ? EXIT.fine : EXIT.found;
}

/** A line is a path from the root, unless the pattern is for other text, such as a branch. */
function testOf({ list, entry }: ListedEntry, { root }: CommandRoot): (line: string) => boolean {
  const entries = [entry];
  return 'root' in list.subject
    ? (line) => entriesReaching(entries, resolvePath(root, line), line.endsWith('/')).length > 0
    : (line) => loneDecider(entries, entry.format, line, true) !== undefined;
}

function refuseUnanswered({ pattern }: Entry): void {
  const reason = whyNotEvaluated(pattern);
  if (reason) throw new Refusal(`${quote(pattern.text)} is not evaluated. ${reason}`);
  if (isRejected(pattern))
    throw new Refusal(
      `${pattern.dialect.tool} rejects ${quote(pattern.text)}. \`globsight explain\` says why.`,
    );
}

/**
 * The words that a command would get. If they are only the patterns themselves, kept for want of a
 * match, there are none.
 */
function shellWords(entries: readonly Entry[], view: WorkspaceView): string[] {
  const { dialect } = entries[0]!.pattern;
  const alternatives = entries.flatMap((entry) => {
    const expanded = finish(expandWord(entry, view, true));
    if (typeof expanded === 'string')
      throw new Refusal(`${quote(entry.source.text)} is not listed. ${expanded}`);
    return expanded;
  });
  const words = commandWords(alternatives, dialect.expansion!);
  const bracesGaveWords =
    alternatives.length > entries.length && alternatives.some(({ isPattern }) => !isPattern);
  if (
    words &&
    (bracesGaveWords ||
      dialect.expansion!.off ||
      alternatives.some(({ matches }) => matches.length > 0))
  )
    return words;
  const missed = alternatives.find(({ isPattern, matches }) => isPattern && matches.length === 0);
  warn(
    missed
      ? `no match for ${quote(missed.text)}, so ${noMatchClause(dialect)}.`
      : `no match. There is no wildcard, so ${dialect.tool} passes it on as plain text.`,
  );
  return [];
}

// The hover, which is also what `globsight explain` prints: the meaning, then the result, then the
// detail.
import { exampleNames } from '#shared/explain/examples.js';
import { justMisses } from '#shared/explain/just-misses.js';
import { meaningOf, type ExplainContext } from '#shared/explain/meaning.js';
import { noMatchClause } from '#shared/explain/no-match.js';
import { piecesOf } from '#shared/explain/pieces.js';
import { disagreement, localeNote } from '#shared/explain/shell-notes.js';
import type { Entry } from '#shared/syntax/entry.js';
import { startsOf } from '#shared/syntax/path-set.js';
import { isRejected, whyNotEvaluated } from '#shared/syntax/tree.js';
import { agreeing } from '#shared/text/agreement.js';
import { parentOf, relativePath } from '#shared/text/paths.js';
import {
  anyOf,
  code,
  counted,
  formatNumber,
  formatSize,
  joined,
  phrase,
  plain,
  plural,
  sentence,
  type Block,
  type Phrase,
} from '#shared/text/phrase.js';
import type { ListedEntry } from '../analysis/analysis.js';
import { choicesOf } from '../formats/alternatives.js';
import { countAlternatives } from '../scan/alternative-counts.js';
import { countOf, overrule, type Match, type MatchSet } from '../scan/match-set.js';
import { OUTSIDE, type Alternative } from '../scan/shell-words.js';
import { inTime, unlessCancelled } from '../workspace/scheduler.js';
import type { WorkspaceView } from '../workspace/view.js';
import { countText, nounOf, overruleSentence, overrulings, unknownText } from './count-labels.js';
import { mayMiss, missOf } from './misses.js';
import { spreadSamples } from './samples.js';

const SAMPLES = 5;
const SAMPLE_TEXT = 150;
const MAX_OVERRULINGS = 3;
const MAX_WORDS = 12;
const MISS_PATIENCE_MS = 1500;
const MAX_PIECES = 24;
/** Each size is one call to the system. */
const MAX_SIZED = 2000;

/** `pointer` is an offset in the document. The piece under it is marked. */
export async function explanationOf(
  listed: ListedEntry,
  matchSet: MatchSet,
  view: WorkspaceView,
  pointer?: number,
): Promise<Block[]> {
  const { list, entry } = listed;
  const setting = settingOf(listed, view);
  const evaluated = whyNotEvaluated(entry.pattern) === undefined;
  const counts =
    matchSet.state === 'complete' && !matchSet.unknown && matchSet.marksOf(entry).length > 0
      ? await unlessCancelled(view.run(countAlternatives(entry, matchSet)))
      : undefined;
  const dead = [...(counts ?? [])].filter(([, count]) => count === 0).map(([part]) => part);
  const pointed = dead.find(
    ({ span }) => pointer !== undefined && span.start <= pointer && pointer < span.end,
  );
  const miss =
    (pointed && (await realMiss({ ...listed, entry: pointed }, matchSet, view))) ??
    (await realMiss(listed, matchSet, view)) ??
    (evaluated && isAboutMatching(listed) ? justMisses(entry, setting) : undefined);
  const paragraphs = [
    meaningOf(entry, setting),
    ...(await resultOf(listed, matchSet, view, setting)),
    ...(counts?.size ? choicesOf(entry).map((parts) => countsText(parts, counts)) : []),
    miss ?? [],
  ];
  const notes = [
    ...localeNote(entry.pattern),
    ...(entry.notes ?? []),
    ...(list.notes ?? []),
    ...(list.assumption && evaluated ? [list.assumption] : []),
  ];
  return [
    ...paragraphs.map((paragraph) => ({ paragraph })),
    ...pieceTable(entry, setting, pointer),
    ...disagreement(entry, setting),
    ...notes.map((paragraph) => ({ paragraph })),
  ];
}

/**
 * A made-up miss says nothing of a word that only looks like a pattern, as `DEBUG=app:*` does, of
 * an entry that is switched off, or of braces that only spell out names.
 */
function isAboutMatching({ list, entry }: ListedEntry): boolean {
  return list.about !== 'names' && entry.effect.id !== 'none';
}

/** A path of the workspace that the entry just misses, if one is found in time. */
async function realMiss(
  listed: ListedEntry,
  matchSet: MatchSet,
  view: WorkspaceView,
): Promise<Phrase | undefined> {
  if (!mayMiss(listed, matchSet)) return undefined;
  const miss = unlessCancelled(missOf(listed, matchSet, view));
  return (await inTime(MISS_PATIENCE_MS, miss)) ? await miss : undefined;
}

function baseName(entry: Entry, view: WorkspaceView): Phrase {
  const { path } = entry.source.file;
  const starts = startsOf(entry);
  if (starts) return [starts.name];
  if (entry.base === parentOf(path)) return ['this folder'];
  const fromRoot = relativePath(view.rootOf(path), entry.base);
  if (fromRoot === '') return ['the top folder'];
  return [code(fromRoot.startsWith('..') ? entry.base : `${fromRoot}/`)];
}

function settingOf({ list: { subject }, entry }: ListedEntry, view: WorkspaceView): ExplainContext {
  const base = baseName(entry, view);
  const noun = 'noun' in subject && subject.noun !== 'file' ? subject.noun : undefined;
  return {
    paths: subject.kind === 'tree' || subject.kind === 'words',
    base,
    things: noun && plural(noun),
  };
}

async function resultOf(
  { list, entry }: ListedEntry,
  matchSet: MatchSet,
  view: WorkspaceView,
  setting: ExplainContext,
): Promise<Phrase[]> {
  if (whyNotEvaluated(entry.pattern) !== undefined || isRejected(entry.pattern)) return [];
  if (matchSet.unknown) return [sentence(unknownText(matchSet.unknown))];
  const marks = matchSet.marksOf(entry);
  const count = countOf(marks);
  const examples = count > 0 ? [] : exampleNames(entry, setting.paths, nounOf(list) === 'folder');
  const wouldMatch =
    examples.length > 0 ? phrase`It would match ${anyOf(examples)}, for example.` : [];
  if (list.subject.kind === 'strings') return examples.length > 0 ? [wouldMatch] : [];
  const unanswered = matchSet.unanswered.get(entry);
  if (unanswered)
    return [
      phrase`${sentence(unanswered)} ${unanswered === OUTSIDE ? { link: ['List them'], target: { action: 'show-matches' } } : ''}`,
      ...(unanswered === OUTSIDE
        ? [[`With no match, ${noMatchClause(entry.pattern.dialect)}.`]]
        : []),
    ];
  const alternatives = matchSet.words.get(entry);
  if (
    alternatives?.every(({ isPattern }) => !isPattern) &&
    (alternatives.length > 1 || count === 0)
  )
    return [wordsText(alternatives)];

  const total = { strong: [countText(marks, matchSet, list)] };
  const gap = matchSet.gap ? ` The count may be low: ${matchSet.gap}.` : '';
  const caveat = matchSet.state === 'running' ? ' Still indexing.' : gap;
  const missed = alternatives?.find(({ isPattern, matches }) => isPattern && matches.length === 0);
  const fate = missed
    ? phrase` With no match${alternatives!.length > 1 ? phrase` for ${code(missed.text)}` : ''}, ${noMatchClause(entry.pattern.dialect)}.`
    : [];
  if (count === 0) return [phrase`${total}.${caveat}${fate} ${wouldMatch}`];

  const sized = count <= MAX_SIZED && marks.every((mark) => mark.kind === 'file');
  const size = sized
    ? ` (${formatSize(matchSet.firstMatches(marks, count).reduce((sum, { folder, name }) => sum + view.folderUntracked(folder).sizeOf(name), 0))})`
    : '';
  const others = overrulings(matchSet, entry);
  const decided = others
    .slice(0, MAX_OVERRULINGS)
    .map((other) => phrase` ${overruleSentence(other, count, entry)}`);
  const rest = others.length - MAX_OVERRULINGS;
  const more =
    rest > 0
      ? ` ${counted(rest, 'more rule')} ${agreeing(rest, 'decides')} some of the others.`
      : '';
  const root = 'root' in list.subject ? list.subject.root : '';
  // Long paths would push the pieces out of the hover.
  const first = (await samplesOf(entry, matchSet, view)).map((match) => sampleOf(match, root));
  const shown = first.filter(
    (_, at) => at < 2 || plain(first.slice(0, at + 1).flat()).length <= SAMPLE_TEXT,
  );
  const samples = joined(shown, ', ');
  const showAll = {
    link: [count > shown.length ? 'Show all' : 'Show in panel'],
    target: { action: 'show-matches' },
  } as const;
  return [
    phrase`${total}${size}.${decided.flat()}${more}${caveat}${fate}`,
    phrase`${samples}${count > shown.length ? ', …' : ''} ${showAll}`,
  ];
}

/** "By alternative: `yml` 3, `yam` 0." Of very many, those that match least are shown. */
function countsText(parts: readonly Entry[], counts: ReadonlyMap<Entry, number>): Phrase {
  const fewest = parts.toSorted((a, b) => counts.get(a)! - counts.get(b)!).slice(0, MAX_WORDS);
  const shown = parts
    .filter((part) => fewest.includes(part))
    .map((part) => {
      const { start, end } = part.partOf!.choice;
      return phrase`${code(part.source.text.slice(start, end))} ${formatNumber(counts.get(part)!)}`;
    });
  return phrase`Matches by alternative: ${joined(shown, ', ')}${parts.length > MAX_WORDS ? ', …' : '.'}`;
}

function wordsText(alternatives: readonly Alternative[]): Phrase {
  const words = joined(
    alternatives.slice(0, MAX_WORDS).map(({ text }) => [code(text)]),
    ' ',
  );
  return phrase`It has no wildcard, so it gives ${alternatives.length > 1 ? `these ${counted(alternatives.length, 'word')}` : 'this word'}, file or no file: ${words}${alternatives.length > MAX_WORDS ? ' …' : ''}`;
}

/** Matches that the entry has the last word on are the better examples of what it does. */
async function samplesOf(entry: Entry, matchSet: MatchSet, view: WorkspaceView): Promise<Match[]> {
  const all = matchSet.marksOf(entry);
  const own = all.filter((mark) => !overrule(mark, entry));
  const marks = countOf(own) >= SAMPLES ? own : all;
  const spread = await unlessCancelled(view.run(spreadSamples(matchSet, marks, SAMPLES)));
  return spread ?? matchSet.firstMatches(marks, SAMPLES);
}

function sampleOf({ path, mark }: Match, root: string): Phrase {
  if (mark.kind === 'name') return [code(path)];
  const shown = relativePath(root, path) || '.';
  return mark.kind === 'folder' ? [code(`${shown}/`)] : [{ link: [code(shown)], target: { path } }];
}

function pieceTable(entry: Entry, setting: ExplainContext, pointer: number | undefined): Block[] {
  const pieces = piecesOf(entry, setting).filter(({ start, end }) => end > start);
  const marked = pieces.findIndex((piece) => {
    const { start, end } = entry.source.locate(piece);
    return pointer !== undefined && start <= pointer && pointer < end;
  });
  // Of a very long pattern, show the pieces around the pointer.
  const from = Math.max(0, Math.min(marked - MAX_PIECES / 2, pieces.length - MAX_PIECES));
  const table = pieces.slice(from, from + MAX_PIECES).map((piece, index): Phrase[] => {
    const text = [code(entry.source.text.slice(piece.start, piece.end))];
    return from + index === marked && pieces.length > 1
      ? [[{ strong: text }], [{ strong: piece.meaning }]]
      : [text, piece.meaning];
  });
  return table.length > 0 && whyNotEvaluated(entry.pattern) === undefined ? [{ table }] : [];
}

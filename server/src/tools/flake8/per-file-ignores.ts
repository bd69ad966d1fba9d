// `a.py, b/*: E501,F401 c.py: W291`. Codes and names are told apart by their shape and place.
import { someOf } from '#server/formats/setting-effect.js';
import type { ListDeclaration } from '#server/framework/declaration.js';
import { textAt } from '#server/readers/value.js';
import { byMatches } from '#server/selection/deciding.js';
import type { List, Selection } from '#server/selection/selection.js';
import { verdictOf } from '#server/selection/verdict.js';
import type { Entry } from '#shared/syntax/entry.js';
import { NO_PATHS } from '#shared/syntax/path-set.js';
import { sliceText } from '#shared/text/mapped-text.js';
import { resolvePath } from '#shared/text/paths.js';
import { phrase } from '#shared/text/phrase.js';
import type { Span } from '#shared/text/span.js';
import { perFileFormat } from './formats.js';

interface Mapping {
  readonly pattern: Span;
  readonly codes: readonly string[];
}

function mappingsIn(text: string): Mapping[] {
  const mappings: Mapping[] = [];
  let codes: string[] = [];
  let afterColon = false;
  for (const { 0: word, index } of text.matchAll(/:|[^\s:,]+/g)) {
    const end = index + word.length;
    if (word === ':') afterColon = true;
    else if (afterColon && /^[A-Z]+\d*$/.test(word) && text[end] !== ':') codes.push(word);
    else {
      if (afterColon) codes = [];
      afterColon = false;
      mappings.push({ pattern: { start: index, end }, codes });
    }
  }
  return mappings;
}

function ignoring(entry: Entry, codes: readonly string[]): Entry {
  if (codes.length === 0) return { ...entry, confidence: 'doubtful', paths: NO_PATHS };
  const state = `exempt from ${codes.join(', ')}`;
  const verb = phrase`Ignores ${someOf(codes)} for`;
  return {
    ...entry,
    effect: { id: state, verb, state, participle: 'given other codes to ignore' },
  };
}

function lengthOf({ source: { text }, base, listFolder = base }: Entry): number {
  return (text.includes('/') ? resolvePath(listFolder, text) : text).length;
}

/** Only one pattern applies to a file: the longest, once those with a slash are absolute. */
export function longestWins(entries: List): Selection {
  return byMatches(entries, (matches) =>
    verdictOf(matches.entries.toSorted((a, b) => lengthOf(b) - lengthOf(a))[0]),
  );
}

export const perFileIgnores: ListDeclaration = {
  format: perFileFormat,
  split: (whole) =>
    mappingsIn(whole.text).map(({ pattern }) => sliceText(whole, pattern.start, pattern.end)),
  adjust(entries, _section, value) {
    const mappings = mappingsIn(textAt(value) ?? '');
    return entries.map((entry, at) => ignoring(entry, mappings[at]?.codes ?? []));
  },
};

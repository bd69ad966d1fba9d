import type { ScriptWord } from '#server/readers/shell/script-word.js';
import { stage } from '#server/rules/rule.js';
import type { Dialect } from '#shared/syntax/dialect.js';
import type { MappedText } from '#shared/text/mapped-text.js';
import type { Span } from '#shared/text/span.js';

/** A word of a script whose shebang names its shell. */
export interface WrittenWord {
  readonly script: MappedText;
  readonly word: ScriptWord;
  readonly dialect: Dialect;
}

/** Where some syntax first stands in the word, outside quotes. */
export function findBare({ script, word }: WrittenWord, syntax: RegExp): Span | undefined {
  let masked = '';
  for (const { kind, start, end } of word.runs) {
    if (kind === 'variable') continue;
    const text = script.text.slice(start, end).replace(/\\[^]/g, '__');
    masked =
      masked.padEnd(start - word.start, '_') +
      (kind === 'bare' ? text : text.replace(/[^/]+/g, (run) => '_'.repeat(run.length)));
  }
  const found = syntax.exec(masked.padEnd(word.end - word.start, '_'));
  return found
    ? script.locate({
        start: word.start + found.index,
        end: word.start + found.index + found[0].length,
      })
    : undefined;
}

export const GLOBSTAR = /(?<=^|\/)\*\*(?=\/|$)/;
export const EXTGLOB = /[@?*+!]\(/;

export const onWord = stage<WrittenWord>('word');

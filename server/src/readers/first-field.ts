import { plainText, wholeOf, type MappedText } from '#shared/text/mapped-text.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Span } from '#shared/text/span.js';

export interface Word extends Span {
  readonly text: string;
}

/** The runs of text between blanks, in a part of a file. */
export function wordsIn({ text }: SourceFile, { start, end }: Span): Word[] {
  return Array.from(text.slice(start, end).matchAll(/[^ \t\r]+/g), ({ 0: word, index }) => ({
    text: word,
    start: start + index,
    end: start + index + word.length,
  }));
}

/** A pattern that ends at the first blank of its line. `spell` writes one that holds a blank. */
export function firstField(
  file: SourceFile,
  span: Span,
  countAt: number,
  spell: (pattern: string) => string,
): MappedText {
  const plain = plainText(file, span.start, span.end);
  const { text } = plain;
  return {
    file,
    text,
    countAt,
    locate: (part) => plain.locate(part),
    rewrite: (part, newText) =>
      /[ \t]/.test(newText)
        ? plain.rewrite(
            wholeOf(plain),
            spell(text.slice(0, part.start) + newText + text.slice(part.end)),
          )
        : plain.rewrite(part, newText),
    split: (texts) =>
      plain.split?.(texts.map((pattern) => (/[ \t]/.test(pattern) ? spell(pattern) : pattern))),
  };
}

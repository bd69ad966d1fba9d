// A word of a script, after the shell's quoting is undone.
import { limits } from '#shared/text/limits.js';
import { TextDecoding, type MappedText } from '#shared/text/mapped-text.js';
import type { Span } from '#shared/text/span.js';

/**
 * A run of a word. `bare` has no quotes, `quoted` is the inside of a pair of them, and `variable`
 * is any substitution.
 */
export interface Run extends Span {
  readonly kind: 'bare' | 'quoted' | 'variable';
  /** The characters that a backslash escapes inside these quotes. */
  readonly escapes?: string;
}

export interface ScriptWord extends Span {
  readonly runs: readonly Run[];
}

/** Where a word stands, which decides what the shell does with it. */
export type Use =
  /** The start or the end of `(…)` or `$(…)`. */
  | { readonly kind: 'subshell'; readonly enters: boolean }
  | { readonly kind: 'command'; readonly words: readonly ScriptWord[] }
  /** The words after `for x in`, or of an array. */
  | { readonly kind: 'list'; readonly words: readonly ScriptWord[]; readonly loops?: boolean }
  /** `${variable%word}` and its kin. */
  | {
      readonly kind: 'expansion';
      readonly word: ScriptWord;
      readonly operator: string;
      readonly variable: string;
    }
  /** `[[ -f word ]]` */
  | { readonly kind: 'operand'; readonly words: readonly ScriptWord[] }
  /** `[[ x == pattern ]]` */
  | { readonly kind: 'test'; readonly words: readonly ScriptWord[] }
  /**
   * `continues` marks an arm after which the shell goes on testing, and `entered` one that the arm
   * above falls into.
   */
  | {
      readonly kind: 'case';
      readonly arms: readonly {
        readonly words: readonly ScriptWord[];
        readonly continues?: boolean;
        readonly entered?: boolean;
      }[];
    };

export interface Script {
  /** In the order of the text. */
  readonly uses: readonly Use[];
  /** From this offset on the text may be no shell code, or may have been misread. */
  readonly doubtfulFrom: number;
}

/**
 * A word far over the limit of a pattern, as after an open quote, is one run, and is taken for
 * unknown unless it is all bare.
 */
export function oversizedRuns(text: string, { start, end }: Span): Run[] | undefined {
  if (end - start <= 4 * limits.patternLength) return undefined;
  return [{ kind: /['"$`\\]/.test(text.slice(start, end)) ? 'variable' : 'bare', start, end }];
}

export function hasVariable({ runs }: ScriptWord): boolean {
  return runs.some(({ kind }) => kind === 'variable');
}

/** The unquoted text, in which everything else is a `_`. */
export function bareText(script: MappedText, { runs }: ScriptWord): string {
  return runs
    .map((run) =>
      run.kind === 'bare' ? script.text.slice(run.start, run.end).replace(/\\[^]?/g, '_') : '_',
    )
    .join('');
}

function decode(script: MappedText, word: ScriptWord, protects: RegExp | undefined): TextDecoding {
  const { text } = script;
  const decoding = new TextDecoding(script, word.start);
  for (const run of word.runs) {
    for (let at = run.start; at < run.end; at++) {
      // A pattern this long is not evaluated, so one mark stands for the rest of it.
      if (decoding.text.length > limits.patternLength) {
        decoding.add('…', at, word.end);
        return decoding;
      }
      const start = at;
      const escaped =
        text[at] === '\\' &&
        at + 1 < run.end &&
        (run.kind === 'bare' || run.escapes?.includes(text[at + 1]!) === true);
      const character = text[escaped ? ++at : at]!;
      const plain = escaped || run.kind === 'quoted';
      if (!(escaped && character === '\n'))
        decoding.add(
          plain && protects?.test(character) ? `\\${character}` : character,
          start,
          at + 1,
        );
    }
  }
  return decoding;
}

/** `spell` writes a part of the word in one of its runs, and `spellWord` a whole new word. */
function mapped(
  word: ScriptWord,
  decoding: TextDecoding,
  spell: (run: Run, newText: string) => string | undefined,
  spellWord: (text: string) => string,
): MappedText {
  return decoding.finish({
    countAt: word.end,
    rewrite(span, text) {
      const place = decoding.locate(span);
      const touched = word.runs.filter(
        ({ start, end }) => start <= place.end && place.start <= end,
      );
      // The parser cuts unquoted text into several runs.
      const isBare = touched.every(({ kind }) => kind === 'bare');
      const [newText] = touched
        .filter(({ start, end }) => isBare || (start <= place.start && place.end <= end))
        .flatMap((run) => spell(run, text) ?? []);
      return newText === undefined ? undefined : { ...place, newText };
    },
    split: (texts) => ({
      start: word.start,
      end: word.end,
      newText: texts.map(spellWord).join(' '),
    }),
  });
}

/**
 * The pattern that the shell sees: quoted characters are escaped, so that they stand for
 * themselves. It splits into plain names only, which are written in quotes.
 */
export function patternText(
  script: MappedText,
  word: ScriptWord,
  historyInQuotes: boolean,
): MappedText {
  const inSyntax = /[[{(]/.test(bareText(script, word));
  const escape = (mark: string): string => (mark.length > 1 ? mark : `\\${mark}`);
  return mapped(
    word,
    decode(script, word, inSyntax ? /[*?[\]{}\\()<~^!,|.:=-]/ : /[*?[\]{}\\()<~^]/),
    (run, text) => (run.kind === 'bare' ? text.replace(/\\[^]|[ \t;&'"$`>]/g, escape) : undefined),
    (text) => quoteWord(text.replace(/\\([^])/g, '$1'), historyInQuotes),
  );
}

/** The argument that a command gets. */
export function argumentText(script: MappedText, word: ScriptWord): MappedText {
  // cmd.exe, which runs npm's scripts on Windows, knows only double quotes.
  const isDouble = script.text[word.start] === '"';
  return mapped(
    word,
    decode(script, word, undefined),
    ({ kind, escapes }, text) =>
      kind === 'quoted' && !/['"$`\\]/.test(text) && !(escapes && text.includes('!'))
        ? text
        : undefined,
    (text) => (isDouble && !/["$`\\!]/.test(text) ? `"${text}"` : quoteWord(text, false)),
  );
}

/**
 * A word as a script has to write it to mean just that text. csh looks for `!` even inside single
 * quotes.
 */
export function quoteWord(word: string, historyInQuotes: boolean): string {
  if (/^[\p{L}\p{N}_./,+:@%-]+$/u.test(word)) return word;
  const quoted = `'${word.replaceAll("'", "'\\''")}'`;
  return historyInQuotes ? quoted.replaceAll('!', '\\!') : quoted;
}

// Questions about every possible path, answered by searching the automaton's states and not any
// files.
import { RAW_BYTE_BASE } from '../text/raw-bytes.js';
import type { Automaton, State } from './automaton.js';
import { caseVariants, DOT, LEADING_DOT, SLASH, symbolsOf } from './symbols.js';

/** In terms derived, which comes to some tens of milliseconds. */
const MAX_WORK = 150_000;
const ASCII = [...'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_']
  .map((character) => character.charCodeAt(0))
  .concat(Array.from({ length: 127 }, (_, index) => 127 - index));
/** A member of each class beyond ASCII, and characters of each encoded length. */
const SAMPLES = [...'éÉ²€中😀\u2003\u2028\x80'].map((character) => character.codePointAt(0)!);

/**
 * One character for each kind that the automata tell apart. `text` is the patterns' own text. With
 * `asciiOnly`, other characters count only if the text mentions them.
 */
export function alphabetOf(
  automata: readonly Automaton[],
  text: string,
  asciiOnly: boolean = false,
): string[] {
  const written = [...text]
    .map((character) => character.codePointAt(0)!)
    .filter((codePoint) => codePoint >= 0x80);
  // Without a bracket expression or a number range, all characters that are not written behave
  // alike.
  if (!automata.some((automaton) => automaton.hasRanges)) return plainAlphabet(automata, written);
  const near = written.flatMap((codePoint) => [
    codePoint - 1,
    Math.min(codePoint + 1, 0x10ffff),
    ...caseVariants(codePoint, 'code-point'),
  ]);
  const bytes = automata.every(({ unit }) => unit === 'byte')
    ? Array.from({ length: 0x80 }, (_, index) => RAW_BYTE_BASE + 0x80 + index)
    : [];
  const kinds = new Map<string, string>([
    ['/', '/'],
    ['.', '.'],
  ]);
  for (const codePoint of new Set([
    ...ASCII,
    ...written,
    ...(asciiOnly ? [] : [...near, ...SAMPLES, ...bytes]),
  ])) {
    const character = String.fromCodePoint(codePoint);
    const kind = automata
      .map((automaton) =>
        symbolsOf(codePoint, automaton.unit)
          .map((symbol) => automaton.kindOf(symbol))
          .join(),
      )
      .join(' ');
    if (!kinds.has(character) && !kinds.has(kind)) kinds.set(kind, character);
  }
  return [...kinds.values()].reverse().sort((a, b) => Number(/\w/.test(b)) - Number(/\w/.test(a)));
}

function plainAlphabet(automata: readonly Automaton[], written: readonly number[]): string[] {
  const named = new Set(
    automata
      .flatMap((automaton) => automaton.namedSymbols())
      .filter((symbol) => symbol !== LEADING_DOT),
  );
  const other =
    ASCII.find((symbol) => !named.has(symbol) && symbol !== DOT && symbol !== SLASH) ?? SAMPLES[0]!;
  const symbols = [...named].map((symbol) =>
    symbol >= 0x80 && automata[0]!.unit === 'byte' ? RAW_BYTE_BASE + symbol : symbol,
  );
  const mixed = automata.some(({ unit }) => unit !== automata[0]!.unit);
  return [
    ...new Set([
      other,
      ...(mixed ? [...symbols.filter((symbol) => symbol < 0x80), ...written] : symbols),
      DOT,
      SLASH,
    ]),
  ].map((codePoint) => String.fromCodePoint(codePoint));
}

export interface Search<Note> {
  readonly automata: readonly Automaton[];
  readonly alphabet: readonly string[];
  /** Whether only paths count, in which no name is empty. Otherwise any string does. */
  readonly paths: boolean;
  /** What to remember of the folders on the way. It must be a primitive. */
  readonly note?: { readonly start: Note; atFolder(states: readonly State[], note: Note): Note };
  wanted(states: readonly State[], note: Note): boolean;
  /** Whether nothing that goes on from here can be wanted. */
  hopeless?(states: readonly State[], note: Note): boolean;
}

/**
 * The shortest text that is wanted. `none` is a proof, and `unknown` means that there were too many
 * states.
 */
export function search<Note = undefined>(
  task: Search<Note>,
): { readonly found: string } | 'none' | 'unknown' {
  const { automata, alphabet, paths } = task;
  const numbers = new Map<State, number>();
  const numberOf = (state: State): number =>
    numbers.get(state) ?? numbers.set(state, numbers.size).size - 1;
  const seen = new Set<string>();
  let work = 0;
  const queue = [
    { text: '', states: automata.map(({ start }) => start), note: task.note?.start as Note },
  ];
  for (const { text, states, note } of queue) {
    const atStart = text === '' || text.endsWith('/');
    if (!(paths && atStart) && task.wanted(states, note)) return { found: text };
    for (const { terms } of states) work += (1 + terms.length) * alphabet.length;
    if (work > MAX_WORK) return 'unknown';
    for (const character of alphabet) {
      if (paths && atStart && character === '/') continue;
      const codePoint = character.codePointAt(0)!;
      const next = automata.map((automaton, index) =>
        (atStart && codePoint === DOT
          ? [LEADING_DOT]
          : symbolsOf(codePoint, automaton.unit)
        ).reduce((state, symbol) => automaton.step(state, symbol), states[index]!),
      );
      const nextNote = character === '/' && task.note ? task.note.atFolder(states, note) : note;
      const key = `${next.map(numberOf).join()} ${character === '/'} ${String(nextNote)}`;
      if (seen.has(key) || task.hopeless?.(next, nextNote)) continue;
      seen.add(key);
      queue.push({ text: text + character, states: next, note: nextNote });
    }
  }
  return 'none';
}

export function accepts(state: State | undefined): boolean {
  return state !== undefined && state.tags.length > 0;
}

// The automaton reads symbols: bytes, UTF-16 units or code points, as the tool does.
import type { Dialect } from '../syntax/dialect.js';
import { isRawByte, RAW_BYTE_BASE } from '../text/raw-bytes.js';

export type Unit = Dialect['unit'];

export const SLASH = 0x2f;
export const DOT = 0x2e;
/** Stands for a `.` at the start of a name. It borrows NUL's number, which no name can hold. */
export const LEADING_DOT = 0;

export interface SymbolSet {
  /** Equal keys mean equal sets. */
  readonly key: string;
  /**
   * The members of a literal's set. A wildcard's has none, and that of a bracket expression or a
   * number is not listed.
   */
  readonly named?: readonly number[];
  has(symbol: number): boolean;
}

export function symbolsOf(codePoint: number, unit: Unit): number[] {
  if (codePoint < 0x80 || unit === 'code-point') return [codePoint];
  if (unit === 'utf-16')
    return codePoint > 0xffff
      ? [0xd7c0 + (codePoint >> 10), 0xdc00 + (codePoint & 0x3ff)]
      : [codePoint];
  if (isRawByte(codePoint)) return [codePoint - RAW_BYTE_BASE];
  const tail = (shift: number): number => 0x80 | ((codePoint >> shift) & 0x3f);
  if (codePoint < 0x800) return [0xc0 | (codePoint >> 6), tail(0)];
  return codePoint < 0x10000
    ? [0xe0 | (codePoint >> 12), tail(6), tail(0)]
    : [0xf0 | (codePoint >> 18), tail(12), tail(6), tail(0)];
}

/** The symbol in each letter case, itself included. Tools that match bytes fold ASCII only. */
export function caseVariants(symbol: number, unit: Unit): number[] {
  if (symbol >= 0x80 && unit === 'byte') return [symbol];
  const character = String.fromCodePoint(symbol);
  const others = [character.toLowerCase(), character.toUpperCase()].filter(
    (other) => other !== character && other.length === character.length,
  );
  return [symbol, ...others.map((other) => other.codePointAt(0)!)];
}

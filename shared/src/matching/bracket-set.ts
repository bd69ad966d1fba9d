import { isInClass } from '../syntax/character-classes.js';
import { equivalenceTest, rangeOrder, rangesCollate } from '../syntax/collation.js';
import type { BracketSyntax, Dialect } from '../syntax/dialect.js';
import type { Bracket, Member } from '../syntax/tree.js';
import { caseVariants, DOT, LEADING_DOT, SLASH, symbolsOf, type SymbolSet } from './symbols.js';

type Test = (symbol: number) => boolean;

function syntaxKey({
  matchesSlash,
  ranges,
  reversedRange,
  classes,
  collating,
  unfolded,
}: BracketSyntax): string {
  return `${matchesSlash} ${ranges} ${reversedRange} ${classes} ${collating} ${unfolded?.join()}`;
}

/** The single symbols that a bracket expression matches. */
export function bracketSet(bracket: Bracket, dialect: Dialect): SymbolSet {
  const syntax = dialect.brackets as BracketSyntax;
  const tests = bracket.members.map((member) =>
    foldCase(memberTest(member, dialect, syntax), member, dialect),
  );
  const negated = bracket.negation !== undefined;
  const members = bracket.members.map((member) => {
    if ('text' in member) return [member.kind, member.text];
    return [member.kind, member.kind === 'class' ? member.name : [member.from, member.to]];
  });
  return {
    key: JSON.stringify([
      dialect.unit,
      dialect.letterCase,
      dialect.locale,
      dialect.wildcardsMatchLeadingDot,
      syntaxKey(syntax),
      negated,
      members,
    ]),
    has(symbol) {
      if (symbol === SLASH && !syntax.matchesSlash) return false;
      if (symbol === LEADING_DOT && !dialect.wildcardsMatchLeadingDot) return false;
      const plain = symbol === LEADING_DOT ? DOT : symbol;
      return tests.some((test) => test(plain)) !== negated;
    },
  };
}

/** The collating elements of several characters that it matches too. */
export function longElements({ members, negation }: Bracket): string[] {
  return negation
    ? []
    : members.flatMap((member) =>
        (member.kind === 'collating' || member.kind === 'equivalence') &&
        [...member.text].length > 1
          ? member.text
          : [],
      );
}

function memberTest(member: Member, dialect: Dialect, syntax: BracketSyntax): Test {
  const symbols = (text: string): number[] =>
    [...text].flatMap((character) => symbolsOf(character.codePointAt(0)!, dialect.unit));
  if (member.kind === 'class')
    return (symbol) =>
      isInClass(member.name, symbol, syntax.classes === 'ascii' || dialect.unit === 'byte');
  if (member.kind === 'character') {
    const own = symbols(member.text);
    return (symbol) => own.includes(symbol);
  }
  if (member.kind !== 'range') {
    const test =
      member.kind === 'equivalence'
        ? equivalenceTest(member.text, dialect)
        : (text: string) => text === member.text;
    return (symbol) => test(String.fromCodePoint(symbol));
  }
  if (rangesCollate(dialect)) {
    const order = rangeOrder(dialect);
    const inRange = (text: string): boolean =>
      (order(member.from, text) <= 0 && order(text, member.to) <= 0) ||
      (syntax.reversedRange === 'first' && text === member.from);
    return (symbol) => inRange(String.fromCodePoint(symbol));
  }
  // Where a character is several symbols, the range runs between the two that touch the hyphen.
  const before = symbols(member.from);
  const after = symbols(member.to);
  const low = before.pop()!;
  const high = after.shift()!;
  const loose = [...before, ...after, ...(syntax.reversedRange === 'first' ? [low] : [])];
  return (symbol) => (low <= symbol && symbol <= high) || loose.includes(symbol);
}

function foldCase(test: Test, member: Member, { letterCase, unit, brackets }: Dialect): Test {
  if (letterCase === 'sensitive' || (brackets as BracketSyntax).unfolded?.includes(member.kind))
    return test;
  if (letterCase === 'name-lowered' && member.kind === 'character')
    return (symbol) => test(symbol >= 0x41 && symbol <= 0x5a ? symbol + 0x20 : symbol);
  return (symbol) => caseVariants(symbol, unit).some(test);
}

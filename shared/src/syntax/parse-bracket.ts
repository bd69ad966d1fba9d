import { isClassName } from './character-classes.js';
import { collatingElement, rangeOrder } from './collation.js';
import type { BracketSyntax, Dialect, Recovery } from './dialect.js';
import type { Bracket, Member, Problem } from './tree.js';

/**
 * Without `bracket`, the text up to `end` is malformed, and `failure` says what the tool does with
 * it.
 */
export type BracketResult = { readonly problems: readonly Problem[] } & (
  | { readonly bracket: Bracket }
  | { readonly bracket?: undefined; readonly failure: Recovery; readonly end: number }
);

export function characterAt(text: string, at: number): string {
  return text.codePointAt(at)! > 0xffff ? text.slice(at, at + 2) : text[at]!;
}

/** Reads the bracket expression whose `[` stands at `open`. */
export function parseBracket(
  text: string,
  open: number,
  end: number,
  dialect: Dialect,
  syntax: BracketSyntax,
): BracketResult {
  return new BracketParser(text, open, end, dialect, syntax).parse();
}

class BracketParser {
  private at: number;
  private readonly problems: Problem[] = [];

  constructor(
    private readonly text: string,
    private readonly open: number,
    private readonly end: number,
    private readonly dialect: Dialect,
    private readonly syntax: BracketSyntax,
  ) {
    this.at = open + 1;
  }

  parse(): BracketResult {
    const { open, syntax } = this;
    const negation = syntax.negation.find((mark) => this.peek() === mark);
    if (negation) this.at++;
    const empty =
      this.peek() === ']'
        ? { kind: 'empty-brackets' as const, start: open, end: this.at + 1 }
        : undefined;
    if (empty && syntax.closingFirst !== 'member' && syntax.closingFirst !== 'member-if-closed')
      return fail({ ...empty, recovery: syntax.closingFirst });

    if (!this.text.includes(']', this.at))
      return fail({
        kind: 'unclosed-bracket',
        start: open,
        end: open + 1,
        recovery: syntax.unclosed,
      });

    const members: Member[] = [];
    const first = this.at;
    while (this.at < this.end && (this.peek() !== ']' || this.at === first))
      members.push(...this.rangeOrMember());
    if (this.at >= this.end && empty && syntax.closingFirst === 'member-if-closed') {
      return {
        bracket: { kind: 'bracket', negation, members: [], start: open, end: empty.end },
        problems: [{ ...empty, recovery: 'tolerated' }],
      };
    }
    if (this.at >= this.end)
      return fail({
        kind: 'unclosed-bracket',
        start: open,
        end: open + 1,
        ...empty,
        recovery: syntax.unclosed,
      });

    const end = this.at + 1;
    const slash = this.text.indexOf('/', open);
    if (slash >= 0 && slash < end && !syntax.matchesSlash) {
      const problem = { kind: 'slash-in-brackets', start: slash, end: slash + 1 } as const;
      if (syntax.slash === 'splits')
        return fail(
          empty
            ? { ...empty, recovery: syntax.unclosed }
            : { ...problem, recovery: syntax.unclosed },
        );
      this.problems.push({ ...problem, recovery: 'tolerated' });
    }
    for (const { recovery } of this.problems) {
      if (recovery !== 'tolerated' && recovery !== 'unknown')
        return { problems: this.problems, failure: recovery, end };
    }
    return {
      bracket: { kind: 'bracket', negation, members, start: open, end },
      problems: this.problems,
    };
  }

  private peek(ahead: number = 0): string | undefined {
    return this.at + ahead < this.end ? this.text[this.at + ahead] : undefined;
  }

  private rangeOrMember(): Member[] {
    const from = this.member(false);
    if (!from) return [];
    const isRange =
      this.syntax.ranges !== 'none' &&
      this.peek() === '-' &&
      this.peek(1) !== ']' &&
      this.peek(1) !== undefined;
    if (!isRange || (from.kind !== 'character' && from.kind !== 'collating')) return [from];
    this.at++;
    const to = this.member(true);
    if (!to || !('text' in to)) return [];
    const span = { start: from.start, end: to.end };
    if (rangeOrder(this.dialect)(from.text, to.text) > 0) {
      const outcome = this.syntax.reversedRange;
      this.problems.push({
        kind: 'reversed-range',
        ...span,
        recovery: outcome === 'first' || outcome === 'empty' ? 'tolerated' : outcome,
      });
    }
    return [{ kind: 'range', from: from.text, to: to.text, ...span }];
  }

  private member(endsRange: boolean): Member | undefined {
    const start = this.at;
    if (this.peek() === '[') {
      const mark = this.peek(1);
      const { classes, collating } = this.syntax;
      let named: Member | undefined;
      if (mark === ':' && classes !== 'none' && !endsRange) named = this.namedClass();
      else if ((mark === '.' || (mark === '=' && !endsRange)) && collating !== 'none')
        named = this.collatingSymbol(mark);
      if (this.at > start) return named;
    }
    if (this.peek() === '\\' && this.syntax.backslash === 'escape' && ++this.at >= this.end)
      return undefined;
    const text = characterAt(this.text, this.at);
    this.at += text.length;
    return { kind: 'character', text, start, end: this.at };
  }

  private namedClass(): Member | undefined {
    const start = this.at;
    const close = this.text.indexOf(']', start);
    if (close < start + 3 || close >= this.end || this.text[close - 1] !== ':') return undefined;
    const name = this.text.slice(start + 2, close - 1);
    const end = start + name.length + 4;
    const { unknownClass, extraClasses } = this.syntax;
    const known = isClassName(name) || extraClasses?.includes(name);
    if (!known) {
      const recovery =
        unknownClass === 'empty' || unknownClass === 'members' ? 'tolerated' : unknownClass;
      this.problems.push({ kind: 'unknown-class', start, end, recovery, detail: name });
      if (unknownClass === 'members') return undefined;
    }
    this.at = end;
    return known ? { kind: 'class', name, start, end } : undefined;
  }

  private collatingSymbol(mark: string): Member | undefined {
    const start = this.at;
    const close = this.text.indexOf(`${mark}]`, start + 2);
    if (close < 0 || close + 2 > this.end) return undefined;
    const name = this.text.slice(start + 2, close);
    const end = (this.at = close + 2);
    const text = collatingElement(name, this.dialect);
    if (text !== undefined)
      return { kind: mark === '.' ? 'collating' : 'equivalence', text, start, end };
    this.problems.push({
      kind: 'unknown-collating-element',
      start,
      end,
      recovery: this.syntax.unknownElement ? 'tolerated' : 'never-matches',
      detail: name,
    });
    return undefined;
  }
}

function fail(problem: Problem & { readonly recovery: Recovery }): BracketResult {
  return { problems: [problem], failure: problem.recovery, end: problem.end };
}

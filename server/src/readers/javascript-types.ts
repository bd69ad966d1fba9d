// Blanks the TypeScript syntax that config files use, so that a JavaScript parser reads the rest at
// the same offsets.
import { tokenizer } from 'acorn';
import type { Span } from '#shared/text/span.js';

interface Token extends Span {
  readonly text: string;
}

const OPENING = new Set(['(', '[', '{', '${']);
const CLOSING = new Set([')', ']', '}']);
const TYPE_OPERATORS = new Set(['typeof', 'keyof', 'readonly', '|', '&']);
/**
 * Each try after an error starts a tokenizer anew, and each type is looked through from its start.
 */
const MAX_ERRORS = 20;
const LONGEST_TYPE = 500;

const isName = (text: string): boolean => /^[\p{L}_$][\p{L}\d_$]*$/u.test(text);
const endsValue = (text: string): boolean =>
  isName(text) || CLOSING.has(text) || /^['"`\d]/.test(text);

/** After a token that is not finished, it goes on at the next line. */
function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let from = 0, errors = 0; errors < MAX_ERRORS; errors++) {
    try {
      for (const { start, end } of tokenizer(text.slice(from), { ecmaVersion: 'latest' }))
        tokens.push({
          start: from + start,
          end: from + end,
          text: text.slice(from + start, from + end),
        });
      break;
    } catch (error) {
      from = text.indexOf('\n', from + ((error as { pos?: number }).pos ?? text.length)) + 1;
      if (from === 0) break;
    }
  }
  return tokens;
}

class TypeSyntax {
  constructor(private readonly tokens: readonly Token[]) {}

  private text(at: number): string {
    return this.tokens[at]?.text ?? '';
  }

  /**
   * The token after the TypeScript syntax that starts at `at`, or `at` if none does. `bracket` is
   * the innermost open one.
   */
  skip(at: number, bracket: string | undefined): number {
    const [earlier, before, text, next] = [
      this.text(at - 2),
      this.text(at - 1),
      this.text(at),
      this.text(at + 1),
    ];
    if ((text === 'as' || text === 'satisfies') && endsValue(before) && next !== ':')
      return this.afterType(at + 1);
    if (text === 'type' && isName(next) && ['import', '{', ','].includes(before)) return at + 1;
    if (
      text === 'type' &&
      (next === '{' || next === '*') &&
      (before === 'import' || before === 'export')
    )
      return at + 1;
    if (text === 'export' && (next === 'type' || next === 'interface') && isName(this.text(at + 2)))
      return Math.max(at, this.skip(at + 1, bracket));
    if (text === 'type' && isName(next) && !bracket) return this.afterAlias(at);
    if (text === 'interface' && isName(next) && !bracket)
      return this.afterBrackets(this.find('{', at));
    if (text === '!' && endsValue(before) && this.tokens[at - 1]!.end === this.tokens[at]!.start)
      return at + 1;
    if (text === '<' && isName(before))
      return this.text(this.afterBrackets(at)) === '(' ? this.afterBrackets(at) : at;
    if (text === '?' && next === ':') return this.afterType(at + 2);
    if (text !== ':') return at;
    const declares =
      ['const', 'let', 'var'].includes(earlier) ||
      (bracket === '(' && isName(before) && (earlier === '(' || earlier === ','));
    const end = this.afterType(at + 1);
    return declares || (before === ')' && ['=>', '{'].includes(this.text(end))) ? end : at;
  }

  private find(text: string, from: number): number {
    let at = from;
    while (at < from + LONGEST_TYPE && this.text(at) !== text) at++;
    return at;
  }

  private afterAlias(start: number): number {
    const equals = this.text(start + 2) === '<' ? this.afterBrackets(start + 2) : start + 2;
    return this.text(equals) === '=' ? this.afterType(equals + 1) : start;
  }

  private afterBrackets(start: number): number {
    for (let at = start, depth = 0; at < start + LONGEST_TYPE && at < this.tokens.length; at++) {
      const text = this.text(at);
      depth +=
        OPENING.has(text) || text === '<'
          ? 1
          : CLOSING.has(text)
            ? -1
            : /^>+$/.test(text)
              ? -text.length
              : 0;
      if (depth <= 0) return at + 1;
    }
    return start + 1;
  }

  private afterType(start: number): number {
    for (let at = start; at < start + LONGEST_TYPE; at++) {
      while (TYPE_OPERATORS.has(this.text(at))) at++;
      const parameters = this.text(at) === '(';
      if (this.text(at) === 'import') at++;
      at = OPENING.has(this.text(at)) ? this.afterBrackets(at) : at + 1;
      while (['.', '<', '['].includes(this.text(at)))
        at = this.text(at) === '.' ? at + 2 : this.afterBrackets(at);
      if (this.text(at) !== '|' && this.text(at) !== '&' && !(parameters && this.text(at) === '=>'))
        return at;
    }
    return start;
  }
}

export function withoutTypes(text: string): string {
  const tokens = tokensOf(text);
  const syntax = new TypeSyntax(tokens);
  const brackets: string[] = [];
  let result = '';
  for (let at = 0; at < tokens.length;) {
    const token = tokens[at]!;
    const after = Math.min(tokens.length, syntax.skip(at, brackets.at(-1)));
    if (after > at)
      result +=
        text.slice(result.length, token.start) +
        text.slice(token.start, tokens[after - 1]!.end).replace(/[^\r\n]/g, ' ');
    else if (OPENING.has(token.text)) brackets.push(token.text);
    else if (CLOSING.has(token.text)) brackets.pop();
    at = Math.max(after, at + 1);
  }
  return result + text.slice(result.length);
}

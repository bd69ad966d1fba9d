import type { Entry } from '#shared/syntax/entry.js';
import type { Rule } from './rule.js';
import { backslashInBrackets } from './text/backslash-in-brackets.js';
import { backslashSeparator } from './text/backslash-separator.js';
import { bangInBrackets } from './text/bang-in-brackets.js';
import { bareClass } from './text/bare-class.js';
import { caretNegation } from './text/caret-negation.js';
import { commaWithoutBraces } from './text/comma-without-braces.js';
import { dotSegment } from './text/dot-segment.js';
import { emptyBrackets } from './text/empty-brackets.js';
import { inlineComment } from './text/inline-comment.js';
import { leadingSlash } from './text/leading-slash.js';
import { legacyEncoding } from './text/legacy-encoding.js';
import { overLimit } from './text/over-limit.js';
import { quotedPattern } from './text/quoted-pattern.js';
import { regexSyntax } from './text/regex-syntax.js';
import { reversedRange } from './text/reversed-range.js';
import { singleBraces } from './text/single-braces.js';
import { slashInBrackets } from './text/slash-in-brackets.js';
import { spaceInBraces } from './text/space-in-braces.js';
import { strayWhitespace } from './text/stray-whitespace.js';
import { trailingBackslash } from './text/trailing-backslash.js';
import { unclosedBrace } from './text/unclosed-brace.js';
import { unclosedBracket } from './text/unclosed-bracket.js';
import { unknownClass } from './text/unknown-class.js';
import { unknownCollatingElement } from './text/unknown-collating-element.js';
import { unreliableCaret } from './text/unreliable-caret.js';
import { unsupportedBraces } from './text/unsupported-braces.js';
import { unsupportedBrackets } from './text/unsupported-brackets.js';
import { unsupportedExtglob } from './text/unsupported-extglob.js';
import { unsupportedNegation } from './text/unsupported-negation.js';
import { unsupportedSyntax } from './text/unsupported-syntax.js';

/** The rules that need only the text of one entry. */
export const entryRules: readonly Rule<Entry>[] = [
  emptyBrackets,
  unclosedBracket,
  slashInBrackets,
  caretNegation,
  bangInBrackets,
  spaceInBraces,
  reversedRange,
  unknownClass,
  bareClass,
  unknownCollatingElement,
  trailingBackslash,
  backslashInBrackets,
  unclosedBrace,
  unreliableCaret,
  unsupportedSyntax,
  overLimit,
];

/** Whether none of `entryRules` can have anything to say, which holds for nearly every line of a long list. */
export function isPlainlySound({ pattern }: Entry): boolean {
  return pattern.problems.length === 0 && !/[[{^]/.test(pattern.text);
}

/**
 * The rules on text that is legal and looks like a mistake. They too need only the text, but a file with just
 * such a name would prove them wrong, so they are run on entries that match nothing. The first to report wins.
 */
export const suspicionRules: readonly Rule<Entry>[] = [
  legacyEncoding,
  inlineComment,
  quotedPattern,
  strayWhitespace,
  regexSyntax,
  unsupportedNegation,
  unsupportedBraces,
  unsupportedExtglob,
  unsupportedBrackets,
  singleBraces,
  commaWithoutBraces,
  backslashSeparator,
  dotSegment,
  leadingSlash,
];

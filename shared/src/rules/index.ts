import type { Entry } from '../syntax/entry.js';
import { backslashInBrackets } from './backslash-in-brackets.js';
import { backslashSeparator } from './backslash-separator.js';
import { bangInBrackets } from './bang-in-brackets.js';
import { bareClass } from './bare-class.js';
import { caretNegation } from './caret-negation.js';
import { commaWithoutBraces } from './comma-without-braces.js';
import { dotSegment } from './dot-segment.js';
import { emptyBrackets } from './empty-brackets.js';
import { inlineComment } from './inline-comment.js';
import { leadingSlash } from './leading-slash.js';
import { legacyEncoding } from './legacy-encoding.js';
import { overLimit } from './over-limit.js';
import { quotedPattern } from './quoted-pattern.js';
import { regexSyntax } from './regex-syntax.js';
import { reversedRange } from './reversed-range.js';
import type { Rule } from './rule.js';
import { singleBraces } from './single-braces.js';
import { slashInBrackets } from './slash-in-brackets.js';
import { spaceInBraces } from './space-in-braces.js';
import { strayWhitespace } from './stray-whitespace.js';
import { trailingBackslash } from './trailing-backslash.js';
import { unclosedBrace } from './unclosed-brace.js';
import { unclosedBracket } from './unclosed-bracket.js';
import { unknownClass } from './unknown-class.js';
import { unknownCollatingElement } from './unknown-collating-element.js';
import { unreliableCaret } from './unreliable-caret.js';
import { unsupportedBraces } from './unsupported-braces.js';
import { unsupportedBrackets } from './unsupported-brackets.js';
import { unsupportedExtglob } from './unsupported-extglob.js';
import { unsupportedNegation } from './unsupported-negation.js';
import { unsupportedSyntax } from './unsupported-syntax.js';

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

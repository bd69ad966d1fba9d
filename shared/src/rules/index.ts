import type { Entry } from '../syntax/entry.js';
import { bareClass } from './bare-class.js';
import { backslashInBrackets } from './backslash-in-brackets.js';
import { caretNegation } from './caret-negation.js';
import { emptyBrackets } from './empty-brackets.js';
import { overLimit } from './over-limit.js';
import { reversedRange } from './reversed-range.js';
import type { Rule } from './rule.js';
import { slashInBrackets } from './slash-in-brackets.js';
import { trailingBackslash } from './trailing-backslash.js';
import { unclosedBracket } from './unclosed-bracket.js';
import { unclosedBrace } from './unclosed-brace.js';
import { unreliableCaret } from './unreliable-caret.js';
import { unknownClass } from './unknown-class.js';
import { unknownCollatingElement } from './unknown-collating-element.js';
import { unsupportedSyntax } from './unsupported-syntax.js';

/** The rules that need only the text of one entry. */
export const entryRules: readonly Rule<Entry>[] = [
  emptyBrackets,
  unclosedBracket,
  slashInBrackets,
  caretNegation,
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

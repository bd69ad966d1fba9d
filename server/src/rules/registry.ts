import { memoize } from '#shared/text/cache.js';
import {
  copySourceLeftOut,
  entryPointLeftOut,
  importLeftOut,
} from './contradictions/dropped-file.js';
import { secretShips, takesDependencies, takesOwnOutput } from './contradictions/leak.js';
import { damagedFile } from './document/damaged-file.js';
import { fileTooLarge } from './document/file-too-large.js';
import { alreadyTracked } from './files/already-tracked.js';
import { ignoredSource } from './files/ignored-source.js';
import { leftBehind } from './files/left-behind.js';
import { matchesNothing } from './files/matches-nothing.js';
import { misspeltName } from './files/misspelt-name.js';
import { blockedException, earlyException } from './files/overruled-exception.js';
import { strayStar } from './files/stray-star.js';
import { unportableCase } from './files/unportable-case.js';
import { disjointPatterns } from './list/disjoint-patterns.js';
import { emptyList } from './list/empty-list.js';
import { negationMatchesRest } from './list/negation-matches-rest.js';
import { onlyNegations } from './list/only-negations.js';
import { overriddenField } from './list/overridden-field.js';
import { bracketsInName } from './near-misses/brackets-in-name.js';
import { folderWithoutContents } from './near-misses/folder-without-contents.js';
import { missedNestedCopies } from './near-misses/missed-nested-copies.js';
import { nearMiss } from './near-misses/near-miss.js';
import { finalGlobstar, gluedGlobstar } from './near-misses/shallow-globstar.js';
import { shallowStar } from './near-misses/shallow-star.js';
import { slashMissesSymlink } from './near-misses/slash-misses-symlink.js';
import { unicodeForm } from './near-misses/unicode-form.js';
import { wrongBase } from './near-misses/wrong-base.js';
import { wrongCase } from './near-misses/wrong-case.js';
import { wrongPlace } from './near-misses/wrong-place.js';
import { blockedNegation } from './order/blocked-negation.js';
import { redundantPattern } from './order/redundant-pattern.js';
import { shadowedPattern } from './order/shadowed-pattern.js';
import type { AnyRule } from './rule.js';
import { backslashInBrackets } from './text/backslash-in-brackets.js';
import { backslashAnchor, backslashSeparator } from './text/backslash-separator.js';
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
import { unquotedYaml } from './text/unquoted-yaml.js';
import { unreliableCaret } from './text/unreliable-caret.js';
import { unsupportedBraces } from './text/unsupported-braces.js';
import { unsupportedBrackets } from './text/unsupported-brackets.js';
import { unsupportedExtglob } from './text/unsupported-extglob.js';
import { unsupportedNegation } from './text/unsupported-negation.js';
import { unsupportedSyntax } from './text/unsupported-syntax.js';
import { wheelName } from './text/wheel-name.js';
import { wideRange } from './text/wide-range.js';

/**
 * The rules that serve every tool. Each runs at the stage that it names, and within a stage in this
 * order, so the vaguest comes last. A rule for one tool is listed in that tool's declaration.
 */
export const generalRules: readonly AnyRule[] = [
  fileTooLarge,
  damagedFile,
  unquotedYaml,
  onlyNegations,
  overriddenField,
  disjointPatterns,
  emptyBrackets,
  unclosedBracket,
  slashInBrackets,
  caretNegation,
  bangInBrackets,
  spaceInBraces,
  reversedRange,
  wideRange,
  wheelName,
  unknownClass,
  bareClass,
  unknownCollatingElement,
  trailingBackslash,
  backslashInBrackets,
  unclosedBrace,
  unreliableCaret,
  unsupportedSyntax,
  overLimit,
  finalGlobstar,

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
  blockedNegation,
  shadowedPattern,
  redundantPattern,
  leftBehind,
  blockedException,
  earlyException,
  strayStar,
  backslashAnchor,
  alreadyTracked,
  ignoredSource,
  unportableCase,
  matchesNothing,
  negationMatchesRest,

  bracketsInName,
  wrongBase,
  gluedGlobstar,
  folderWithoutContents,
  wrongCase,
  unicodeForm,
  slashMissesSymlink,
  missedNestedCopies,
  shallowStar,
  nearMiss,
  wrongPlace,

  emptyList,
  misspeltName,

  entryPointLeftOut,
  copySourceLeftOut,
  importLeftOut,
  secretShips,
  takesDependencies,
  takesOwnOutput,
];

/** The general rules, but for those that a tool replaces with one of the same code and stage. */
export const generalBeside = memoize((own: readonly AnyRule[]) =>
  generalRules.filter(({ code, on }) => !own.some((rule) => rule.code === code && rule.on === on)),
);

/** All the rules that run on a tool's documents. */
export const withGeneral = memoize((own: readonly AnyRule[]) => [...own, ...generalBeside(own)]);

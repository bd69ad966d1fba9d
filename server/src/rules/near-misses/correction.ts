// A near miss: one small edit of an entry reaches files that no other line deals with. A rule only
// proposes edits. `findings/diagnosis.ts` tries them, and reports one that changes a file's fate.
import { newChoice } from '#server/formats/write-entry.js';
import type { NameIndex } from '#server/scan/name-index.js';
import { installFolderOf, looksLikeCode, looksSecret } from '#server/scan/well-known.js';
import type { Entry } from '#shared/syntax/entry.js';
import { ancestorsOf, isWithin, nameOf, parentOf } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import {
  describePaths,
  isExclusion,
  isGenerated,
  type RuleContext,
} from '../files/rule-context.js';
import { stage, type Evidence, type Fix, type Rule, type RuleDocs } from '../rule.js';

/** What a rule can see when it proposes an edit. */
export interface CorrectionContext extends RuleContext {
  readonly names: NameIndex;
}

/** A mistake that the entry may hold. */
export interface Correction {
  /** The entry as it may have been meant. */
  readonly meant: Entry | undefined;
  /** A clause that says why the entry misses what that would reach. */
  readonly cause: string;
  /** The text to write, given some of the matches of `meant`. The default is its own text. */
  text?(hits: readonly string[]): string | undefined;
  /** Set if that text is more than one entry: the texts of the entries that it gives. */
  readonly readsAs?: readonly string[];
  /** Whether a missed path is evidence. The default takes any but those of installed packages. */
  shows?(path: string): boolean;
  /** A path that is not here yet, and that `meant` would reach. It stands in for a witness. */
  readonly expected?: string;
  /**
   * How strong the evidence is, given all the paths whose fate the edit changes. The default is
   * `witness`. With `undefined`, only the hover tells of it.
   */
  weigh?(paths: readonly string[]): Evidence | undefined;
  /** Set for a guess that no file proves, which only the hover and the panel show. */
  readonly isTentative?: boolean;
  /** Whether there is no other likely intent. */
  readonly safe?: boolean;
}

/** A correction whose edit has been tried. */
export interface NearMiss {
  readonly context: RuleContext;
  readonly entry: Entry;
  readonly correction: Correction;
  readonly text: string;
  readonly fix: Fix;
  /** The absolute paths whose fate the edit changes. */
  readonly paths: readonly string[];
}

export interface NearMissRule extends Rule<NearMiss> {
  corrections(context: CorrectionContext): Iterable<Correction>;
}

export const onNearMiss = stage<NearMiss>();

export function nearMissRule(
  rule: Omit<RuleDocs, 'evidence'> & Pick<NearMissRule, 'corrections'>,
): NearMissRule {
  return {
    ...rule,
    evidence: 'witness',
    on: onNearMiss,
    *check({ context, entry, correction, text, fix, paths }) {
      const weight = correction.weigh ? correction.weigh(paths) : 'witness';
      if (weight === undefined) return;
      // An entry whose own files were deleted was written rightly, and may just be left over.
      const evidence = context.departure?.last && context.departure.deleted ? 'suspect' : weight;
      const leaks = evidence === 'witness' && isExclusion(entry) && looksSecret(nameOf(paths[0]!));
      yield {
        evidence: leaks ? 'leak' : evidence,
        span: entry.span,
        message: `${quote(entry.source.text)} ${correction.expected ? 'would miss' : 'misses'} ${describePaths(entry, paths)}: ${correction.cause}. Write ${quote(newChoice(entry, text) ?? text)}.`,
        fixes: [fix],
      };
    },
  };
}

/**
 * Whether a path is one that a wider pattern may have been meant for. What git ignores is no
 * evidence for an entry that selects.
 */
export function isOwnFile(context: RuleContext, path: string): boolean {
  const { entry } = context;
  return (
    installFolderOf(entry.base, path) === undefined &&
    (isExclusion(entry) || !context.isGitIgnored(path))
  );
}

/**
 * Whether a file that an entry might select lies below a nearer file of the same kind, such as
 * another `tsconfig.json`, which has dealt with it.
 */
export function isInSubproject({ entry, view }: RuleContext, path: string): boolean {
  if (isExclusion(entry)) return false;
  const own = entry.source.file.path;
  const names = [nameOf(own), nameOf(own).replace(/(?<=\w)\..*\./, '.')];
  return ancestorsOf(parentOf(path)).some(
    (folder) =>
      !isWithin(folder, own) && names.some((name) => view.folderUntracked(folder).hasFile(name)),
  );
}

/** Whether an exclusion that reached a path would hide code that somebody wrote. */
export function hidesSource(context: RuleContext, path: string): boolean {
  return isExclusion(context.entry) && looksLikeCode(path) && !isGenerated(context, path);
}

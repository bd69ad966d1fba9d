import type { MatchSet } from '#server/scan/match-set.js';
import type { PatternList } from '#server/selection/pattern-list.js';
import type { Verdict } from '#server/selection/verdict.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import { relativePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import type { Rule } from '../rule.js';

/** What a rule can see: the entry, its list and its matches. */
export interface RuleContext {
  readonly entry: Entry;
  readonly list: PatternList;
  readonly matchSet: MatchSet;
  readonly view: WorkspaceView;
  /** Whether the entry matches nothing. */
  readonly empty: boolean;
  /** Some of the absolute paths that the rule's `candidate` matches. */
  readonly hits: readonly string[];
  /** The list's own verdict. */
  verdictAt(path: string): Verdict | undefined;
  isGitIgnored(path: string, isFolder?: boolean): boolean;
  isTracked(path: string): boolean;
}

/** A rule that needs the files. It may ask what another pattern would match. */
export interface FilesRule extends Rule<RuleContext> {
  /**
   * The pattern to try, if the entry is of the kind that the rule is about. The rule runs only if
   * that has hits, or with `evenWithoutHits`.
   */
  candidate?(context: RuleContext): Entry | undefined;
  readonly evenWithoutHits?: boolean;
}

/** A path as a message about an entry names it. */
export function shown({ entry }: RuleContext, path: string): string {
  return quote(relativePath(entry.listFolder ?? entry.base, path));
}

/** Whether a file that the entry misses ends otherwise than the entry would have it. */
export function endsOtherwise(context: RuleContext, path: string): boolean {
  const verdict = context.verdictAt(path);
  return (
    verdict !== undefined &&
    (verdict.selected === context.entry.negated ||
      (context.entry.format.role !== 'ignores' && context.empty))
  );
}

export function patternOf({ pattern }: Entry): string {
  return pattern.text.slice(pattern.start, pattern.end);
}

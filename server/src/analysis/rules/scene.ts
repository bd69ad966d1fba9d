import { quote } from '../../../../shared/src/explain/phrase.js';
import { relativePath } from '../../../../shared/src/paths.js';
import type { Report, RuleDocs } from '../../../../shared/src/rules/rule.js';
import type { Entry } from '../../../../shared/src/syntax/entry.js';
import type { PatternList, Verdict } from '../../hosts/host.js';
import type { WorkspaceView } from '../../workspace/view.js';
import type { Survey } from '../survey.js';

/** One entry among the files. */
export interface Scene {
  readonly entry: Entry;
  readonly list: PatternList;
  readonly survey: Survey;
  readonly view: WorkspaceView;
  /** Whether the entry matches nothing. */
  readonly empty: boolean;
  /** The list's own verdict. */
  verdictAt(path: string): Verdict | undefined;
  isGitIgnored(path: string, isFolder?: boolean): boolean;
  isTracked(path: string): boolean;
}

/** A rule that needs the files. It may ask what another pattern would match. */
export interface TreeRule extends RuleDocs {
  /** The pattern to try, if the entry is of the kind that the rule is about. The rule runs only if that has hits, or with `evenWithoutHits`. */
  trial?(scene: Scene): Entry | undefined;
  readonly evenWithoutHits?: boolean;
  check(scene: Scene, hits: readonly string[]): Report | undefined;
}

/** A path as a message about an entry names it. */
export function shown({ entry }: Scene, path: string): string {
  return quote(relativePath(entry.listFolder ?? entry.base, path));
}

/** Whether a file that the entry misses ends otherwise than the entry would have it. */
export function endsOtherwise(scene: Scene, path: string): boolean {
  const verdict = scene.verdictAt(path);
  return verdict !== undefined && (verdict.selected === scene.entry.negated || (scene.entry.format.role !== 'ignores' && scene.empty));
}

export function patternOf({ pattern }: Entry): string {
  return pattern.text.slice(pattern.start, pattern.end);
}

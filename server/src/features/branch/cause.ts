// Names what has changed a file's fate: a line that is new, one that is gone, or a move.
import { Analysis } from '#server/analysis/analysis.js';
import { isSameEntry } from '#server/scan/match-set.js';
import { claimsOn } from '#server/tools/catalog.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { Workspace } from '#server/workspace/workspace.js';
import type { Entry } from '#shared/syntax/entry.js';
import { getOrCreate } from '#shared/text/cache.js';
import { SourceFile } from '#shared/text/source-file.js';
import { onlyIn } from '../fate.js';
import type { Answer } from './choice.js';
import type { Difference, Question } from './compare.js';
import { TreeChanges } from './tree-changes.js';

export interface Cause {
  /** The config to look at. */
  readonly file: string;
  /** The line there, unless it is gone or a rule that the tool builds in decides. */
  readonly entry?: Entry | undefined;
  /** The pattern that the config no longer has. */
  readonly removed?: Entry | undefined;
  /** The built-in rule: "always packed". */
  readonly reason?: string | undefined;
  /** Set if the whole config has come or gone. */
  readonly whole?: 'new' | 'removed';
  /** Set if the lines are as they were, and the file has moved. */
  readonly isMove?: boolean;
}

/** The line by which one side differs from the other. A built-in pattern stands in no file. */
function deciderOf(own: Answer, other: Answer, workspace: Workspace): Entry | undefined {
  const entry =
    own.fate.length > 0 ? onlyIn(own.fate, other.fate)[0]?.decider : own.verdict?.decider;
  if (!entry?.source.file.path) return undefined;
  const file = workspace.file(entry.source.file.path);
  return file instanceof SourceFile && file.text === entry.source.file.text ? entry : undefined;
}

export class Causes {
  private readonly twins = new Map<Question, Map<Entry, Entry | null>>();

  constructor(
    private readonly changes: TreeChanges,
    private readonly view: WorkspaceView,
  ) {}

  async of({ question, item, before, after }: Difference): Promise<Cause> {
    const { sample, family } = question;
    const [only] = family.members;
    if (!family.isPooled && !(only!.before && only!.after))
      return { file: sample.document, whole: only!.after ? 'new' : 'removed' };

    const now = deciderOf(after, before, this.view.workspace);
    const old = deciderOf(before, after, this.changes.earlier.workspace);
    const fileOf = ({ source }: Entry): string => source.file.path;
    if (now && !(await this.twinOf(now, question, 'before')))
      return { file: fileOf(now), entry: now };
    const kept = old && (await this.twinOf(old, question, 'after'));
    const { moves } = this.changes.earlier;
    if (old && !kept) return { file: moves.files.get(fileOf(old)) ?? fileOf(old), removed: old };

    const entry = now ?? kept ?? undefined;
    const file = entry ? fileOf(entry) : (after.choice ?? sample).document;
    if (item.path !== item.oldPath) return { file, entry, isMove: true };
    const earlier = before.verdict?.reason;
    const reason = after.verdict?.reason ?? (earlier && `it was ${earlier}`);
    return reason === undefined ? { file, entry } : { file, reason };
  }

  /** The same pattern with the same effect on the other side. */
  private async twinOf(
    entry: Entry,
    question: Question,
    side: 'before' | 'after',
  ): Promise<Entry | null> {
    const known = getOrCreate(this.twins, question, () => new Map<Entry, Entry | null>());
    if (!known.has(entry)) {
      const others = await this.entriesBeside(entry, question, side);
      const isTwin = ({ source, effect }: Entry): boolean =>
        source.file.path !== '' &&
        source.text === entry.source.text &&
        effect.id === entry.effect.id;
      known.set(entry, others.find(isTwin) ?? null);
    }
    return known.get(entry)!;
  }

  /** The other side of an entry's list, or of its file if it is in none of the question's lists. */
  private async entriesBeside(
    entry: Entry,
    { pairs }: Question,
    side: 'before' | 'after',
  ): Promise<readonly Entry[]> {
    const own = side === 'before' ? 'after' : 'before';
    const pair = pairs.find((one) => one[own]?.entries.some((other) => isSameEntry(other, entry)));
    if (pair) return pair[side]?.entries ?? [];
    const { earlier } = this.changes;
    const { path } = entry.source.file;
    const view = side === 'before' ? new WorkspaceView(earlier.workspace) : this.view.fork();
    const file = view.decodedFile(
      (side === 'before' ? earlier.origins : earlier.moves.files).get(path) ?? path,
    );
    if (!file) return [];
    if (file.text === entry.source.file.text && file.path === path) return [entry];
    const analysis = await Analysis.of(file, claimsOn(file.path, view), view);
    return analysis.entries().map((listed) => listed.entry);
  }
}

// Any entry that is switched on excludes. One with a `when` does so only beside the sibling that it names.
import { settledJudge, UNDECIDED, verdictOf } from '#server/selection/list.js';
import type { FolderMatcher, Verdict } from '#server/selection/pattern-list.js';
import type { Folder } from '#server/workspace/file-index.js';
import { matcherOf, type Cursor, type EntrySet } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';

export interface Exclusion {
  readonly entry: Entry;
  readonly when?: string;
  readonly builtIn?: boolean;
}

const BUILT_IN: Verdict = { selected: true, reason: 'excluded by default' };

interface Context {
  readonly exclusions: ReadonlyMap<Entry, Exclusion>;
  readonly noSibling: Verdict;
}

class ExcludeJudge implements FolderMatcher {
  private names: Set<string> | undefined;

  constructor(
    private readonly context: Context,
    private readonly cursor: Cursor,
    private readonly place: Folder,
    /** The verdict on the folder: only a built-in entry excludes it, or it lacks a sibling. */
    private readonly inherited: Verdict,
  ) {}

  get subtreeVerdict(): Verdict | undefined {
    return this.cursor.dead ? this.inherited : undefined;
  }

  file(name: string): Verdict {
    return this.decide(this.cursor.match(name), name);
  }

  folder(child: Folder): FolderMatcher {
    const cursor = this.cursor.enter(child.name);
    const verdict = this.decide(cursor.own, child.name);
    return verdict.decider ? settledJudge(verdict) : new ExcludeJudge(this.context, cursor, child, verdict);
  }

  private decide({ entries }: EntrySet, name: string): Verdict {
    let verdict = this.inherited;
    for (const entry of entries) {
      const { when, builtIn } = this.context.exclusions.get(entry)!;
      if (when === undefined || this.hasSibling(when, name)) verdict = builtIn ? BUILT_IN : verdictOf(entry);
      else if (!verdict.selected) verdict = this.context.noSibling;
    }
    return verdict;
  }

  private hasSibling(when: string, name: string): boolean {
    const dot = name.lastIndexOf('.');
    this.names ??= new Set([...this.place.files, ...this.place.folders.map((folder) => folder.name)]);
    return this.names.has(when.replace('$(basename)', () => (dot > 0 ? name.slice(0, dot) : name)));
  }
}

/** `exclusions` are the weakest first. */
export function excludeJudge(exclusions: readonly Exclusion[], root: Folder): FolderMatcher {
  const cursor = matcherOf(exclusions.map(({ entry }) => entry)).cursorAt(root.path);
  // A pattern for the absolute path can match a folder above the workspace.
  const above = cursor.covering.last;
  if (above) return settledJudge(verdictOf(above));
  const byEntry = new Map(exclusions.map((exclusion) => [exclusion.entry, exclusion]));
  const noSibling: Verdict = {
    selected: false,
    reason: 'without the sibling',
    seenBy: (entry) => (byEntry.has(entry) ? noSibling : UNDECIDED),
  };
  return new ExcludeJudge({ exclusions: byEntry, noSibling }, cursor, root, UNDECIDED);
}

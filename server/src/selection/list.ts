// The judge of one list whose format says all there is to say.
import { matcherOf, type Cursor, type EntrySet } from '#shared/matching/list-matcher.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { namesBetween } from '#shared/text/paths.js';
import type { FileKind } from '../workspace/disk.js';
import type { Folder } from '../workspace/file-index.js';
import type { WorkspaceView } from '../workspace/view.js';
import type { FolderMatcher, PatternList, Verdict } from './pattern-list.js';

export const UNDECIDED: Verdict = { selected: false };

const verdicts = new WeakMap<Entry, Verdict>();

/** The verdict when this entry has the last word. */
export function verdictOf(decider: Entry | undefined): Verdict {
  if (!decider) return UNDECIDED;
  let verdict = verdicts.get(decider);
  if (!verdict) verdicts.set(decider, (verdict = { selected: !decider.negated, decider }));
  return verdict;
}

const opposites = new WeakMap<Verdict, Verdict>();

/** A verdict of one list as it counts in a list with the opposite effect. */
export function opposite(verdict: Verdict): Verdict {
  let other = opposites.get(verdict);
  if (!other) opposites.set(verdict, (other = { ...verdict, selected: !verdict.selected }));
  return other;
}

type Combination = Pick<ListFormat, 'precedence' | 'reinclusion'>;

export function winnerOf({ entries, last }: EntrySet, { precedence }: Combination): Entry | undefined {
  return (precedence === 'negation' && entries.findLast((entry) => entry.negated)) || last;
}

/** Gives every file the same verdict. */
export function settledJudge(verdict: Verdict): FolderMatcher {
  const judge: FolderMatcher = { subtreeVerdict: verdict, file: () => verdict, folder: () => judge };
  return judge;
}

class ListJudge implements FolderMatcher {
  readonly subtreeVerdict: Verdict | undefined;
  private lastSet: EntrySet | undefined = undefined;
  private lastVerdict = UNDECIDED;

  constructor(
    private readonly cursor: Cursor,
    private readonly rules: Combination,
  ) {
    this.subtreeVerdict = cursor.dead ? this.file('') : undefined;
  }

  file(name: string): Verdict {
    const { cursor, rules } = this;
    const set = rules.reinclusion ? cursor.reach(name) : cursor.match(name);
    if (set !== this.lastSet) this.lastVerdict = verdictOf(winnerOf((this.lastSet = set), rules));
    return this.lastVerdict;
  }

  folder({ name }: Folder): FolderMatcher {
    const cursor = this.cursor.enter(name);
    const winner = this.rules.reinclusion ? undefined : winnerOf(cursor.own, this.rules);
    return winner?.covers && !winner.negated ? settledJudge(verdictOf(winner)) : new ListJudge(cursor, this.rules);
  }
}

/** The judge inside `root`. */
export function listJudge(entries: readonly Entry[], rules: Combination, root: string): FolderMatcher {
  return new ListJudge(matcherOf(entries).cursorAt(root), rules);
}

const BLIND: FolderMatcher = { file: () => undefined, folder: () => undefined };

/** Carries a judge that stands in `top` down to `folder`. */
export function judgeBelow(judge: FolderMatcher, view: WorkspaceView, top: string, folder: string): FolderMatcher {
  let place = view.folderUntracked(top);
  return namesBetween(top, folder).reduce(
    (above, name) => (!above.isBoundary?.() && above.folder((place = place.child(name)))) || BLIND,
    judge,
  );
}

class Skipping implements FolderMatcher {
  constructor(
    private readonly names: readonly string[],
    private readonly judge: FolderMatcher,
  ) {}

  get subtreeVerdict(): Verdict | undefined {
    return this.judge.subtreeVerdict;
  }

  file(name: string, kind: FileKind): Verdict | undefined {
    return this.skips(name) ? undefined : this.judge.file(name, kind);
  }

  folder(child: Folder): FolderMatcher | undefined {
    const inner = this.skips(child.name) ? undefined : this.judge.folder(child);
    return inner && new Skipping(this.names, inner);
  }

  folderVerdict(): Verdict | undefined {
    return this.judge.folderVerdict?.();
  }

  isBoundary(): boolean {
    return this.judge.isBoundary?.() ?? false;
  }

  private skips(name: string): boolean {
    for (const skipped of this.names) if (skipped === name) return true;
    return false;
  }
}

/** The same judge, except that the tool never looks at files or folders with these names. */
export function skipping(names: readonly string[], judge: FolderMatcher): FolderMatcher {
  return new Skipping(names, judge);
}

/** A list that needs nothing but its format. */
export function simpleList(title: string, entries: readonly Entry[], format: ListFormat, root: string): PatternList {
  if (format.dialect.expansion) return { title, entries, subject: { kind: 'words', root } };
  return { title, entries, subject: { kind: 'tree', root, judge: () => skipping(['.git'], listJudge(entries, format, root)) } };
}

// What one walk found for one list. Counts, hovers, the preview and findings are all read
// from it, so moving the cursor walks nothing.
import type { Entry } from '#shared/syntax/entry.js';
import { append, getOrCreate } from '#shared/text/cache.js';
import { take } from '#shared/text/iterables.js';
import { joinPath } from '#shared/text/paths.js';
import { wholeEntry } from '../formats/alternatives.js';
import { verdictOf, type Verdict } from '../selection/verdict.js';
import type { Alternative } from './shell-words.js';

/** What is true of a match. Matches that are alike share one mark. */
export interface Mark {
  /** The entries that reach it. */
  readonly entries: readonly Entry[];
  readonly verdict: Verdict;
  readonly kind: 'file' | 'folder' | 'name';
  count: number;
}

/** Matches in one folder, with a mark for each name. */
export interface Group {
  readonly folder: string;
  readonly names: readonly string[];
  readonly marks: readonly Mark[];
}

export interface Match {
  readonly folder: string;
  readonly name: string;
  readonly path: string;
  readonly mark: Mark;
}

export interface Installed {
  /** The folders that hold the packages, such as `node_modules`. */
  readonly folders: readonly string[];
  /**
   * The finished counts of all that lies outside them, as marks with no names. A scan that carries
   * matches over has none.
   */
  readonly outside?: MatchSet;
}

export class MatchSet {
  /** `partial` is a finished walk that could not see everything. `gap` says why. */
  state: 'running' | 'complete' | 'partial' = 'running';
  gap: string | undefined;
  /** A clause that names input which could not be read. Any of the matches may then be wrong. */
  unknown: string | undefined;
  /** Entries that have no answer, each with the reason. */
  readonly unanswered = new Map<Entry, string>();
  /** For a shell's patterns, the words in the shell's own order. */
  readonly words = new Map<Entry, readonly Alternative[]>();
  readonly groups: Group[] = [];
  readonly marks: Mark[] = [];
  /** Set once the walk has come to installed packages, which it leaves for last. */
  installed: Installed | undefined;
  /** Called then. */
  onInstalled: (() => void) | undefined;
  private readonly marksByEntries = new Map<readonly Entry[], Map<Verdict, Mark[]>>();
  private readonly marksByEntry = new Map<Entry, Mark[]>();
  /** By length, a run of one mark. */
  private readonly uniformRuns = new Map<number, readonly Mark[]>();
  private lastMark: Mark | undefined = undefined;
  private open:
    { readonly folder: string; readonly names: string[]; readonly marks: Mark[] } | undefined =
    undefined;

  /** Equal `entries` should be one array. */
  add(
    folder: string,
    name: string,
    kind: Mark['kind'],
    entries: readonly Entry[],
    verdict: Verdict,
  ): void {
    let mark = this.lastMark;
    if (mark?.entries !== entries || mark.verdict !== verdict || mark.kind !== kind)
      mark = this.lastMark = this.markOf(entries, verdict, kind);
    mark.count++;
    let group = this.open;
    if (group?.folder !== folder)
      this.groups.push((group = this.open = { folder, names: [], marks: [] }));
    group.names.push(name);
    group.marks.push(mark);
  }

  /**
   * Says that a folder's files have all been tried. If all matched alike, as in an ignored folder,
   * they then take no memory of their own.
   */
  endFolder(folder: string, files: readonly string[]): void {
    const group = this.open;
    if (
      group?.folder !== folder ||
      group.names.length !== files.length ||
      group.marks.some((mark) => mark.kind !== 'file')
    )
      return;
    this.groups[this.groups.length - 1] = { folder, names: files, marks: this.shared(group.marks) };
    this.open = undefined;
  }

  /** Takes a group of another match set, with the mark that each of its marks has become. */
  carryOver({ folder, names, marks }: Group, successorOf: (mark: Mark) => Mark): void {
    let old: Mark | undefined;
    let mark: Mark | undefined;
    const own = marks.map((one) => {
      if (one !== old) mark = successorOf(one);
      old = one;
      mark!.count++;
      return mark!;
    });
    this.groups.push({ folder, names, marks: this.shared(own) });
    this.open = undefined;
  }

  /** Says that all is walked but for these folders of installed packages. */
  startInstalled(folders: readonly string[]): void {
    if (this.installed) return;
    const outside = new MatchSet();
    for (const { entries, verdict, kind, count } of this.marks)
      outside.markOf(entries, verdict, kind).count = count;
    outside.state = this.gap ? 'partial' : 'complete';
    this.installed = { folders, outside };
    this.onInstalled?.();
  }

  /** Equal runs of one mark are one array. */
  private shared(marks: readonly Mark[]): readonly Mark[] {
    const first = marks[0]!;
    if (marks.some((mark) => mark !== first)) return marks;
    const known = this.uniformRuns.get(marks.length);
    if (known?.[0] !== first) this.uniformRuns.set(marks.length, marks);
    return known?.[0] === first ? known : marks;
  }

  /** The one mark of all matches that are alike in these. */
  markOf(entries: readonly Entry[], verdict: Verdict, kind: Mark['kind']): Mark {
    const byVerdict = getOrCreate(this.marksByEntries, entries, () => new Map<Verdict, Mark[]>());
    const known = byVerdict.get(verdict)?.find((other) => other.kind === kind);
    if (known) return known;
    const mark = { entries, verdict, kind, count: 0 };
    append(byVerdict, verdict, mark);
    this.marks.push(mark);
    for (const entry of entries) append(this.marksByEntry, entry, mark);
    return mark;
  }

  marksOf(entry: Entry): readonly Mark[] {
    return this.marksByEntry.get(entry) ?? [];
  }

  *matches(marks: readonly Mark[] = this.marks): Generator<Match> {
    if (marks.length === 0) return;
    const wanted = new Set(marks);
    for (const { folder, names, marks: own } of this.groups) {
      for (let at = 0; at < names.length; at++) {
        const name = names[at]!;
        if (wanted.has(own[at]!))
          yield {
            folder,
            name,
            path: folder === '' ? name : joinPath(folder, name),
            mark: own[at]!,
          };
      }
    }
  }

  firstMatches(marks: readonly Mark[], most: number): Match[] {
    return take(this.matches(marks), most);
  }
}

export function countOf(marks: readonly Mark[]): number {
  return marks.reduce((sum, mark) => sum + mark.count, 0);
}

/** The same entry may be read twice, once for its document and once by a matcher. */
export function isSameEntry(a: Entry, b: Entry): boolean {
  if (a.partOf || b.partOf) return isSameEntry(wholeEntry(a), wholeEntry(b));
  return a === b || (a.span.start === b.span.start && a.source.file.path === b.source.file.path);
}

const REOPENED: Verdict = { selected: false, reason: 'kept by another file' };

/** The verdict on a match, if something other than this entry has the last word. */
export function overrule(mark: Mark, entry: Entry): Verdict | undefined {
  const verdict = mark.verdict.seenBy?.(entry) ?? mark.verdict;
  // The entry matched a folder above, and an exception took that folder back.
  const reopened =
    !verdict.selected &&
    !verdict.decider &&
    verdict.reason === undefined &&
    !entry.negated &&
    !entry.format.reinclusion &&
    entry.covers;
  if (reopened) {
    const exception = mark.entries.findLast(({ negated }) => negated);
    return exception ? verdictOf(exception) : REOPENED;
  }
  return (verdict.decider ? !isSameEntry(verdict.decider, entry) : verdict.reason !== undefined)
    ? verdict
    : undefined;
}

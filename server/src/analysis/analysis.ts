import type { Entry } from '#shared/syntax/entry.js';
import { getOrCreate } from '#shared/text/cache.js';
import { limits } from '#shared/text/limits.js';
import { parentOf } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { touches, type Span } from '#shared/text/span.js';
import type { Work } from '#shared/text/work.js';
import type { Reading } from '../framework/tool.js';
import type { Tool } from '../framework/tool.js';
import { readConfig } from '../readers/config.js';
import type { Value } from '../readers/value.js';
import type { AnyRule } from '../rules/rule.js';
import { sampledTree } from '../scan/installed.js';
import { MatchSet } from '../scan/match-set.js';
import { listWork, readSizes, runScan, scanWords, treeWork } from '../scan/scan.js';
import type { Outcome, PatternList } from '../selection/pattern-list.js';
import { claimsOn, dialects, type Claim } from '../tools/catalog.js';
import { isUtf16 } from '../workspace/encoding.js';
import { includeSparseFiles } from '../workspace/git/tracked.js';
import type { Unknown, WorkspaceView } from '../workspace/view.js';
import type { ScanMemory } from './scan-memory.js';

export interface Scan {
  readonly matchSet: MatchSet;
  /** Settles when the scan has ended or been cancelled. */
  readonly done: Promise<MatchSet>;
  /** Settles then too, or as soon as only installed packages are left. */
  readonly ownFilesDone: Promise<unknown>;
}

export interface ListedEntry {
  readonly list: PatternList;
  readonly entry: Entry;
  /** Its tool's own rules. */
  readonly rules: readonly AnyRule[];
}

/** What one tool made of a document, with the view through which it reads. */
export interface ToolReading extends Reading {
  /** `undefined` for patterns that stand in no file. */
  readonly tool?: Tool;
  /** Its own rules. */
  readonly rules: readonly AnyRule[];
  readonly view: WorkspaceView;
  readonly config?: Value;
}

const NO_RULES: readonly AnyRule[] = [];

/** All that is known of one version of a document. Any change that it depends on replaces it. */
export class Analysis {
  readonly lists: readonly PatternList[];

  /** Told of each scan as it starts. */
  onScan: ((running: Scan) => void) | undefined;
  /** Set for an open document. */
  memory: ScanMemory | undefined;
  /** Errors of our own. Each costs the answers of one tool, and no others. */
  readonly errors: unknown[] = [];
  /** Clauses that say why some findings could not be looked for. */
  readonly unchecked = new Set<string>();
  private ownEntries: readonly ListedEntry[] | undefined;
  private readonly scans = new Map<unknown, Scan>();
  private readonly samples = new Map<PatternList, Promise<MatchSet>>();

  constructor(
    readonly file: SourceFile,
    readonly view: WorkspaceView,
    readonly readings: readonly ToolReading[],
    readonly claims: readonly Claim[] = [],
    /** The candidate of each context that it was read in. Counts are those of the first. */
    readonly candidate: number = 0,
  ) {
    this.lists = readings.flatMap((reading) => reading.lists);
  }

  static async of(
    file: SourceFile,
    claims: readonly Claim[],
    view: WorkspaceView,
    candidate: number = 0,
  ): Promise<Analysis> {
    const readable = claims.filter(
      ({ source }) =>
        (source.readsUtf16 === true || !isUtf16(file)) && file.text.length <= limits.documentSize,
    );
    await includeSparseFiles(view, parentOf(file.path));
    const results = await Promise.allSettled(
      readable.map(async ({ tool, source }): Promise<ToolReading> => {
        const own = view.fork();

        const config =
          source.section === undefined
            ? undefined
            : await readConfig(file, own, source.section, source.parse);
        const reading = await tool.read({
          file,
          folder: parentOf(file.path),
          view: own,
          source,
          config,
          dialects,
          sourceOf: (path) => claimsOn(path, own).find((claim) => claim.tool === tool)?.source,
          candidate,
        });
        return { ...reading, tool, rules: tool.rules ?? NO_RULES, view: own, config };
      }),
    );
    const analysis = new Analysis(
      file,
      view,
      results.flatMap((result) => (result.status === 'fulfilled' ? result.value : [])),
      claims,
      candidate,
    );
    for (const result of results)
      if (result.status === 'rejected') analysis.errors.push(result.reason);
    return analysis;
  }

  /**
   * What a list's counts, or its tool's outcome, rest on that could not be read. A walk can add to
   * it.
   */
  unknownsOf(subject: PatternList | Outcome): Unknown[] {
    const reading = this.readings.find(({ lists }) =>
      lists.some((list) => list === subject || list.outcome === subject),
    );
    const all = [...this.view.unknowns, ...(reading?.view.unknowns ?? [])];
    // A half-typed line or document leaves the counts of the other lines standing.
    const stands = ({ scope, path }: Unknown): boolean =>
      scope === 'line' || (scope === 'syntax' && path === this.file.path);
    return 'entries' in subject ? all.filter((unknown) => !stands(unknown)) : all;
  }

  /** The document as it reads in another candidate of its contexts, if any context has so many. */
  inCandidate(candidate: number): Promise<Analysis> | undefined {
    const { file, claims, view, readings } = this;
    return readings.some(({ candidates = 1 }) => candidate < candidates)
      ? Analysis.of(file, claims, view, candidate)
      : undefined;
  }

  /** A clause that names the document and says why it does not parse, if it does not. */
  get syntaxFault(): string | undefined {
    return this.readings
      .flatMap(({ view }) => view.unknowns)
      .find(({ scope, path }) => scope === 'syntax' && path === this.file.path)?.message;
  }

  /** The entries that stand in this document. A list may also hold inherited or built-in ones. */
  entries(): readonly ListedEntry[] {
    return (this.ownEntries ??= this.readings.flatMap(({ lists, rules }) =>
      lists.flatMap((list) =>
        list.entries
          .filter((entry) => entry.source.file.path === this.file.path)
          .map((entry) => ({ list, entry, rules })),
      ),
    ));
  }

  /** Those that touch a span. */
  entriesIn({ start, end }: Span): ListedEntry[] {
    return this.entries().filter(({ entry }) => entry.span.end >= start && entry.span.start <= end);
  }

  entryAt(offset: number): ListedEntry | undefined {
    return this.entries().findLast(({ entry }) => touches(entry.span, offset));
  }

  /** The entry at an offset, or else the nearest one on its line. */
  entryNear(offset: number, among?: ReadonlySet<ListedEntry>): ListedEntry | undefined {
    const { line, character } = this.file.positionAt(offset);
    const start = offset - character;
    const end = start + this.file.lineText(line).length;
    const onLine = this.entriesIn({ start, end }).filter((listed) => among?.has(listed) ?? true);
    return onLine.findLast(({ entry }) => entry.span.start <= offset + 1) ?? onLine[0];
  }

  scan(list: PatternList): Scan {
    const { view, memory } = this;
    const isNew = !this.scans.has(list);
    const running = this.run(
      list,
      (matchSet) => listWork(list, view, matchSet, memory?.recall(list, view.dependencies)),
      list,
    );
    if (isNew && memory)
      running.done.then(
        (matchSet) => memory.keep(list, matchSet, view.dependencies),
        () => undefined,
      );
    return running;
  }

  /** A list's matches as findings see them, with only a sample of the installed packages. */
  sample(list: PatternList): Promise<MatchSet> {
    return getOrCreate(this.samples, list, async () => {
      const { subject, entries } = list;
      const { view } = this;
      const whole = subject.kind === 'tree' ? this.scans.get(list) : this.scan(list);
      await whole?.ownFilesDone;
      if (subject.kind !== 'tree' || (whole && !whole.matchSet.installed)) return whole!.done;
      const sampled = {
        ...list,
        subject: { ...subject, ...(await sampledTree(subject, entries, view)) },
      };
      const matchSet = new MatchSet();
      return this.finish(matchSet, listWork(sampled, view, matchSet), list);
    });
  }

  /** One word's matches, with those outside the workspace. */
  scanOutside(entry: Entry): Scan {
    return this.run(entry, (matchSet) =>
      Promise.resolve(scanWords([entry], this.view, matchSet, true)),
    );
  }

  /** All of an entry's matches, for a user who has asked to have them listed. */
  scanInFull(list: PatternList, entry: Entry): Scan {
    return list.subject.kind === 'words' ? this.scanOutside(entry) : this.scan(list);
  }

  scanOutcome(outcome: Outcome): Scan {
    return this.run(
      outcome,
      async (matchSet) => {
        const work = await treeWork(outcome, { selected: outcome.selected }, this.view, matchSet);
        return outcome.use === 'ship' ? readSizes(work, matchSet, this.view) : work;
      },
      outcome,
    );
  }

  /** Settles when the scans that have been started so far have only installed packages left. */
  ownFilesDone(): Promise<unknown> {
    return Promise.all(Array.from(this.scans.values(), (scan) => scan.ownFilesDone));
  }

  /** Runs a scan once for each key. */
  run(
    key: unknown,
    prepare: (matchSet: MatchSet) => Promise<Work>,
    subject?: PatternList | Outcome,
  ): Scan {
    let running = this.scans.get(key);
    if (!running) {
      const matchSet = new MatchSet();
      const done = this.finish(matchSet, prepare(matchSet), subject);
      const ownFilesDone = new Promise<unknown>((settle) => {
        matchSet.onInstalled = () => settle(undefined);
        done.then(settle, settle);
      });
      this.scans.set(key, (running = { matchSet, done, ownFilesDone }));
      this.onScan?.(running);
    }
    return running;
  }

  private async finish(
    matchSet: MatchSet,
    work: Promise<Work>,
    subject: PatternList | Outcome | undefined,
  ): Promise<MatchSet> {
    await runScan(matchSet, work, this.view);
    matchSet.unknown ??= subject && this.unknownsOf(subject)[0]?.message;
    return matchSet;
  }
}

import { limits } from '../../../shared/src/limits.js';
import { parentOf } from '../../../shared/src/paths.js';
import type { Finding } from '../../../shared/src/rules/rule.js';
import type { Entry } from '../../../shared/src/syntax/entry.js';
import type { SourceFile } from '../../../shared/src/syntax/source-file.js';
import { touches } from '../../../shared/src/syntax/span.js';
import type { Work } from '../../../shared/src/work.js';
import type { HostRow, Outcome, PatternList, Reading } from '../hosts/host.js';
import { isUtf16 } from '../workspace/encoding.js';
import { includeSparseFiles } from '../workspace/git/tracked.js';
import { paced } from '../workspace/scheduler.js';
import type { Unknown, WorkspaceView } from '../workspace/view.js';
import { listWork, outcomeWork, readSizes, surveyWords } from './conduct.js';
import { Survey } from './survey.js';

export interface Running {
  readonly survey: Survey;
  /** Settles when the survey has ended or been cancelled. */
  readonly done: Promise<Survey>;
}

export interface Spot {
  readonly list: PatternList;
  readonly entry: Entry;
}

/** What one tool made of a document, with the view through which it reads. */
export interface ToolReading extends Reading {
  readonly view: WorkspaceView;
}

/** All that is known of one version of a document. Any change that it depends on replaces it. */
export class Analysis {
  readonly lists: readonly PatternList[];
  readonly hostFindings: readonly Finding[];
  /** Told of each survey as it starts. */
  onSurvey: ((running: Running) => void) | undefined;
  /** Errors of our own. Each costs the answers of one tool, and no others. */
  readonly errors: unknown[] = [];
  /** Clauses that say why some findings could not be looked for. */
  readonly unchecked = new Set<string>();
  private ownSpots: readonly Spot[] | undefined;
  private readonly surveys = new Map<unknown, Running>();

  constructor(
    readonly file: SourceFile,
    readonly view: WorkspaceView,
    private readonly readings: readonly ToolReading[],
    readonly rows: readonly HostRow[] = [],
  ) {
    this.lists = readings.flatMap((reading) => reading.lists);
    this.hostFindings = readings.flatMap((reading) => reading.findings ?? []);
  }

  static async of(file: SourceFile, rows: readonly HostRow[], view: WorkspaceView): Promise<Analysis> {
    const readable = rows.filter((row) => (row.readsUtf16 === true || !isUtf16(file)) && file.text.length <= limits.documentSize);
    await includeSparseFiles(view, parentOf(file.path));
    const results = await Promise.allSettled(
      readable.map(async (row): Promise<ToolReading> => {
        const own = view.fork();
        return { ...(await (await row.load()).host.read(file, own)), view: own };
      }),
    );
    const analysis = new Analysis(
      file,
      view,
      results.flatMap((result) => (result.status === 'fulfilled' ? result.value : [])),
      rows,
    );
    for (const result of results) if (result.status === 'rejected') analysis.errors.push(result.reason);
    return analysis;
  }

  /** What a list's counts, or its tool's outcome, rest on that could not be read. A walk can add to it. */
  unknownsOf(subject: PatternList | Outcome): Unknown[] {
    const reading = this.readings.find(({ lists }) => lists.some((list) => list === subject || list.outcome === subject));
    const all = [...this.view.unknowns, ...(reading?.view.unknowns ?? [])];
    // A half-typed line or document leaves the counts of the other lines standing.
    const stands = ({ scope, path }: Unknown): boolean => scope === 'line' || (scope === 'syntax' && path === this.file.path);
    return 'entries' in subject ? all.filter((unknown) => !stands(unknown)) : all;
  }

  /** The entries that stand in this document. A list may also hold inherited or built-in ones. */
  spots(): readonly Spot[] {
    return (this.ownSpots ??= this.lists.flatMap((list) =>
      list.entries.filter((entry) => entry.source.file.path === this.file.path).map((entry) => ({ list, entry })),
    ));
  }

  spotAt(offset: number): Spot | undefined {
    return this.spots().findLast(({ entry }) => touches(entry.span, offset));
  }

  /** The entry at an offset, or else the nearest one on its line. */
  spotNear(offset: number): Spot | undefined {
    const { line } = this.file.positionAt(offset);
    const start = this.file.offsetAt({ line, character: 0 });
    const end = start + this.file.lineText(line).length;
    const onLine = this.spots().filter(({ entry }) => entry.span.start <= end && entry.span.end >= start);
    return onLine.findLast(({ entry }) => entry.span.start <= offset + 1) ?? onLine[0];
  }

  survey(list: PatternList): Running {
    return this.run(list, (survey) => listWork(list, this.view, survey), list);
  }

  /** One word's matches, with those outside the workspace. */
  surveyOutside(entry: Entry): Running {
    return this.run(entry, (survey) => Promise.resolve(surveyWords([entry], this.view, survey, true)));
  }

  surveyOutcome(outcome: Outcome): Running {
    return this.run(
      outcome,
      async (survey) => {
        const work = await outcomeWork(outcome, this.view, survey);
        return outcome.ships ? readSizes(work, survey, this.view) : work;
      },
      outcome,
    );
  }

  /** Runs a survey once for each key. */
  run(key: unknown, prepare: (survey: Survey) => Promise<Work | undefined>, subject?: PatternList | Outcome): Running {
    let running = this.surveys.get(key);
    if (!running) {
      const survey = new Survey();
      const done = conduct(survey, prepare(survey), () => this.view.outdated).then(() => {
        survey.unknown ??= subject && this.unknownsOf(subject)[0]?.message;
        return survey;
      });
      this.surveys.set(key, (running = { survey, done }));
      this.onSurvey?.(running);
    }
    return running;
  }
}

export async function conduct(
  survey: Survey,
  prepared: Promise<Work | undefined>,
  cancelled: () => boolean = () => false,
): Promise<Survey> {
  const work = await prepared;
  if (work) await paced(work, cancelled);
  if (!cancelled()) survey.state = survey.gap ? 'partial' : 'complete';
  return survey;
}

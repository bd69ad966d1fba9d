import { limits } from '../../../shared/src/limits.js';
import type { Finding } from '../../../shared/src/rules/rule.js';
import type { Entry } from '../../../shared/src/syntax/entry.js';
import type { SourceFile } from '../../../shared/src/syntax/source-file.js';
import { touches } from '../../../shared/src/syntax/span.js';
import type { Work } from '../../../shared/src/work.js';
import type { HostRow, Outcome, PatternList, Reading } from '../hosts/host.js';
import { isUtf16 } from '../workspace/encoding.js';
import { paced } from '../workspace/scheduler.js';
import type { WorkspaceView } from '../workspace/view.js';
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

/** All that is known of one version of a document. Any change that it depends on replaces it. */
export class Analysis {
  readonly lists: readonly PatternList[];
  readonly hostFindings: readonly Finding[];
  /** Told of each survey as it starts. */
  onSurvey: ((running: Running) => void) | undefined;
  private ownSpots: readonly Spot[] | undefined;
  private readonly surveys = new Map<unknown, Running>();

  constructor(
    readonly file: SourceFile,
    readonly view: WorkspaceView,
    readings: readonly Reading[],
    readonly rows: readonly HostRow[] = [],
  ) {
    this.lists = readings.flatMap((reading) => reading.lists);
    this.hostFindings = readings.flatMap((reading) => reading.findings ?? []);
  }

  static async of(file: SourceFile, rows: readonly HostRow[], view: WorkspaceView): Promise<Analysis> {
    const readable = rows.filter((row) => (row.readsUtf16 === true || !isUtf16(file)) && file.text.length <= limits.documentSize);
    return new Analysis(file, view, await Promise.all(readable.map(async (row) => (await row.load()).host.read(file, view))), rows);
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
    return this.run(list, (survey) => listWork(list, this.view, survey));
  }

  /** One word's matches, with those outside the workspace. */
  surveyOutside(entry: Entry): Running {
    return this.run(entry, (survey) => Promise.resolve(surveyWords([entry], this.view, survey, true)));
  }

  surveyOutcome(outcome: Outcome): Running {
    return this.run(outcome, async (survey) => readSizes(await outcomeWork(outcome, this.view, survey), survey, this.view));
  }

  /** Runs a survey once for each key. */
  run(key: unknown, prepare: (survey: Survey) => Promise<Work | undefined>): Running {
    let running = this.surveys.get(key);
    if (!running) {
      const survey = new Survey();
      this.surveys.set(key, (running = { survey, done: conduct(survey, prepare(survey), () => this.view.outdated) }));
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

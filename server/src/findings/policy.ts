// The one place that chooses a severity. A rule reports its evidence, and the table below turns
// that into a severity for the place where the line stands. The user's settings come afterwards,
// in silence.ts.
import type { Entry } from '#shared/syntax/entry.js';
import { relativePath } from '#shared/text/paths.js';
import type { Analysis } from '../analysis/analysis.js';
import type { Evidence, Observation } from '../rules/rule.js';
import { isTestInput, isThirdParty } from '../scan/well-known.js';
import type { PatternList } from '../selection/pattern-list.js';
import { needsHints } from './silence.js';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface Finding extends Observation {
  readonly severity: Severity;
}

/** The table's columns. `circumstancesOf` says when each holds. */
const COLUMNS = ['usual', 'guessed', 'template', 'sample'] as const;

export type Circumstance = (typeof COLUMNS)[number];

type Cell = Severity | 'none';

/** Where several columns hold, the mildest counts. `none` is not reported. */
// prettier-ignore
const POLICY: Readonly<Record<Evidence, readonly [Cell, Cell, Cell, Cell]>> = {
  //          usual          guessed        template       sample
  // The tool rejects it, or it is malformed.
  malformed: ['error',       'error',       'error',       'hint'],
  // It cannot do what it plainly says, whatever files exist.
  text:      ['warning',     'warning',     'warning',     'hint'],
  // The tool reads it otherwise than it is written, and no file has so odd a name. If the mended
  // line would change no file's fate either, list-findings.ts makes it `dead`.
  misread:   ['warning',     'none',        'warning',     'hint'],
  // The fix changes what finally happens to a path that is here.
  witness:   ['warning',     'none',        'none',        'none'],
  // Git shows that it reached files which have since moved.
  history:   ['warning',     'warning',     'none',        'none'],
  // A file that looks secret ships, or is committed. No folder's name excuses that.
  leak:      ['warning',     'none',        'warning',     'warning'],
  // The text is legal, and more often a slip than meant.
  odd:       ['information', 'information', 'information', 'hint'],
  // The files or the history suggest a mistake, and the line may still be meant.
  suspect:   ['information', 'none',        'none',        'none'],
  // It works here, and breaks on another platform.
  platform:  ['information', 'information', 'information', 'hint'],
  // It is past one of Globsight's limits, and so is not checked.
  limit:     ['information', 'information', 'information', 'hint'],
  // It has no effect, and no file suffers.
  dead:      ['hint',        'none',        'hint',        'hint'],
  // It is there to find files, finds none, and nothing shows what was meant.
  unmatched: ['hint',        'none',        'none',        'none'],
};

const MILDEST_FIRST: readonly Cell[] = ['none', 'hint', 'information', 'warning', 'error'];

/** The columns that hold for a list of a document, or for one of its entries. */
export function circumstancesOf(
  { file, view }: Pick<Analysis, 'file' | 'view'>,
  list: PatternList | undefined,
  entry?: Entry,
): Circumstance[] {
  const path = relativePath(view.rootOf(file.path), file.path);
  const isForOthers = list?.about === 'others';
  const holds: Record<Circumstance, boolean> = {
    usual: true,
    // The tool, its version or its folder is a guess.
    guessed: list?.confidence === 'guessed',
    // The patterns are for other people's files, so the files here prove nothing.
    template: isForOthers || /(?:^|\/)templates?(?:-[^/]*)?\//.test(path),
    // Nobody mends a test's input, a copy of someone else's file, or a placeholder.
    sample:
      isTestInput(path) ||
      /(?:^|\/)playgrounds?\//.test(path) ||
      (isForOthers && /(?:^|\/)(?:_*tests?_*|specs?)\//.test(path)) ||
      isThirdParty(view.rootOf(file.path), file.path) ||
      /\bpath\/to\//.test(entry?.source.text ?? ''),
  };
  return COLUMNS.filter((column) => holds[column]);
}

/** `undefined` if it is not reported. */
export function severityOf(
  evidence: Evidence,
  circumstances: readonly Circumstance[] = ['usual'],
): Severity | undefined {
  const cells = circumstances.map((column) => POLICY[evidence][COLUMNS.indexOf(column)]);
  const mildest = MILDEST_FIRST.find((cell) => cells.includes(cell));
  return mildest === 'none' ? undefined : mildest;
}

/** Tells the kinds of evidence that would be shown for a list. No others need be looked for. */
export function evidenceShown(
  analysis: Pick<Analysis, 'file' | 'view'>,
  list?: PatternList,
): (evidence: Evidence) => boolean {
  const circumstances = circumstancesOf(analysis, list);
  const hints = needsHints(analysis);
  return (evidence) => {
    const severity = severityOf(evidence, circumstances);
    return severity !== undefined && (hints || severity !== 'hint');
  };
}

/** The finding for an observation, if there is to be one. `--fix` leaves a hint alone. */
export function judged(
  observation: Observation,
  circumstances?: readonly Circumstance[],
): Finding[] {
  const severity = severityOf(observation.evidence, circumstances);
  const fixes = observation.fixes.map((fix) =>
    severity === 'hint' ? { ...fix, safe: false } : fix,
  );
  return severity ? [{ ...observation, severity, fixes }] : [];
}

/** Sorts the most severe first. */
export function bySeverity(a: Finding, b: Finding): number {
  return MILDEST_FIRST.indexOf(b.severity) - MILDEST_FIRST.indexOf(a.severity);
}

/** Whether it makes `globsight check` fail. */
export function isFailure({ severity }: Finding): boolean {
  return severity === 'error' || severity === 'warning';
}

/** Whether an editor fades its text. A pattern that works is never faded. */
export function fades({ severity, evidence }: Finding): boolean {
  return severity === 'hint' && (evidence === 'dead' || evidence === 'unmatched');
}

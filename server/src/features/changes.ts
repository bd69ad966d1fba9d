// What an unsaved edit changes: the files that end otherwise than they do with the file on disk.
import { SourceFile } from '#shared/text/source-file.js';
import type { Work } from '#shared/text/work.js';
import { Analysis } from '../analysis/analysis.js';
import { MatchSet } from '../scan/match-set.js';
import type { PatternList } from '../selection/pattern-list.js';
import { compareScans, fateInList, fateInOutcome, NOTHING_SCANNED, type Scanned } from './fate.js';

/**
 * A list with an outcome is compared by that, since an edit can also switch a tool's defaults on or
 * off.
 */
async function scanned(analysis: Analysis, list: PatternList | undefined): Promise<Scanned> {
  if (!list) return NOTHING_SCANNED;
  const { outcome } = list;
  return {
    matchSet: await (outcome ? analysis.scanOutcome(outcome) : analysis.scan(list)).done,
    fateOf: (mark) => (outcome ? fateInOutcome(outcome, mark.verdict) : fateInList(list, mark)),
  };
}

/** Fills `result` with one match for each changed path, as `compareScans` does. */
export async function changesWork(
  current: Analysis,
  list: PatternList | undefined,
  result: MatchSet,
): Promise<Work> {
  const { file, view, claims } = current;
  const savedView = view.fork(view.workspace.savedFile(file.path) ?? new SourceFile(file.path, ''));
  const saved = await Analysis.of(savedView.decodedFile(file.path)!, claims, savedView);
  const namesakes = (analysis: Analysis): PatternList[] =>
    analysis.lists.filter(({ title }) => title === list?.title);
  const savedList = list ? namesakes(saved)[namesakes(current).indexOf(list)] : saved.lists[0];
  return compareScans(await scanned(saved, savedList), await scanned(current, list), result);
}

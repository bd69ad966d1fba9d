// Fills a survey for each kind of subject.
import { matcherOf } from '../../../shared/src/matching/list-matcher.js';
import { isWithin } from '../../../shared/src/paths.js';
import type { Entry } from '../../../shared/src/syntax/entry.js';
import { whyNotEvaluated } from '../../../shared/src/syntax/tree.js';
import type { Outcome, PatternList } from '../hosts/host.js';
import type { WorkspaceView } from '../workspace/view.js';
import { expandPath } from './expansion.js';
import type { Work } from './pace.js';
import type { Survey } from './survey.js';
import { walk } from './walk.js';

export async function listWork({ entries, subject }: PatternList, view: WorkspaceView, survey: Survey): Promise<Work | undefined> {
  for (const entry of entries) {
    const reason = whyNotEvaluated(entry.pattern);
    if (reason) survey.unanswered.set(entry, reason);
  }
  if (entries.length === 0) return undefined;
  switch (subject.kind) {
    case 'tree':
      return walk(subject, await subject.judge(), { entries }, view, survey);
    case 'words':
      return surveyWords(entries, subject.root, view, survey);
    case 'names':
      for (const name of subject.names) {
        const reached = matcherOf(entries).reach(name);
        if (reached.last) survey.add('', name, 'name', reached.entries, subject.verdict(name));
      }
      return undefined;
    case 'strings':
      return undefined;
  }
}

export async function outcomeWork(outcome: Outcome, view: WorkspaceView, survey: Survey): Promise<Work> {
  return walk(outcome, await outcome.judge(), { selected: outcome.selected }, view, survey);
}

/** Reads the size of each match ahead of its use, since each is one call to the system. */
export function* readSizes(walking: Work, survey: Survey, view: WorkspaceView): Work {
  yield* walking;
  view.readsSizes = true;
  for (const { folder, names } of survey.groups) {
    const place = view.passage(folder);
    for (const name of names) {
      place.sizeOf(name);
      yield;
    }
  }
}

const MATCHED = { selected: true };

function* surveyWords(entries: readonly Entry[], root: string, view: WorkspaceView, survey: Survey): Work {
  const bounds = view.workspace.rootOf(root) ?? root;
  for (const entry of entries) {
    if (survey.unanswered.has(entry)) continue;
    const alone = [entry];
    const matches = yield* expandPath(entry.pattern.nodes, entry.pattern.dialect, root, {
      folder: (path) => view.folder(path),
      admits(folder) {
        if (!isWithin(bounds, folder.path)) survey.unanswered.set(entry, 'It leads outside the workspace.');
        return !survey.unanswered.has(entry);
      },
    });
    if (!survey.unanswered.has(entry)) for (const { folder, name, kind } of matches) survey.add(folder, name, kind, alone, MATCHED);
  }
}

// Fills a survey for each kind of subject.
import { matcherOf } from '../../../shared/src/matching/list-matcher.js';
import type { Entry } from '../../../shared/src/syntax/entry.js';
import { whyNotEvaluated } from '../../../shared/src/syntax/tree.js';
import type { Work } from '../../../shared/src/work.js';
import type { Outcome, PatternList } from '../hosts/host.js';
import type { WorkspaceView } from '../workspace/view.js';
import { expandWord } from './shell-words.js';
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
      return surveyWords(entries, view, survey, false);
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
  view.dependencies.sizes = true;
  for (const { folder, names } of survey.groups) {
    const place = view.passage(folder);
    for (const name of names) {
      place.sizeOf(name);
      yield;
    }
  }
}

const MATCHED = { selected: true };

export function* surveyWords(entries: readonly Entry[], view: WorkspaceView, survey: Survey, outside: boolean): Work {
  for (const entry of entries) {
    const alternatives = survey.unanswered.get(entry) ?? (yield* expandWord(entry, view, outside));
    if (typeof alternatives === 'string') {
      survey.unanswered.set(entry, alternatives);
      continue;
    }
    survey.words.set(entry, alternatives);
    const alone = [entry];
    // Braces and `.` can lead to one file twice.
    const matches = new Map(
      alternatives.flatMap((alternative) => alternative.matches).map((match) => [`${match.folder}/${match.name}`, match]),
    );
    for (const { folder, name, kind } of matches.values()) survey.add(folder, name, kind, alone, MATCHED);
  }
}

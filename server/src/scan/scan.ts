// Fills a scan for each kind of subject.
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { whyNotEvaluated } from '#shared/syntax/tree.js';
import type { Work } from '#shared/text/work.js';
import type { Outcome, PatternList } from '../selection/pattern-list.js';
import type { WorkspaceView } from '../workspace/view.js';
import type { MatchSet } from './match-set.js';
import { expandWord } from './shell-words.js';
import { walk } from './walk.js';

export async function listWork({ entries, subject }: PatternList, view: WorkspaceView, matchSet: MatchSet): Promise<Work | undefined> {
  for (const entry of entries) {
    const reason = whyNotEvaluated(entry.pattern);
    if (reason) matchSet.unanswered.set(entry, reason);
  }
  if (entries.length === 0) return undefined;
  switch (subject.kind) {
    case 'tree':
      return walk(subject, await subject.judge(), { entries }, view, matchSet);
    case 'words':
      return scanWords(entries, view, matchSet, false);
    case 'names':
      for (const name of subject.names) {
        const reached = matcherOf(entries).reach(name);
        if (reached.last) matchSet.add('', name, 'name', reached.entries, subject.verdict(name));
      }
      return undefined;
    case 'strings':
      return undefined;
  }
}

export async function outcomeWork(outcome: Outcome, view: WorkspaceView, matchSet: MatchSet): Promise<Work> {
  return walk(outcome, await outcome.judge(), { selected: outcome.selected }, view, matchSet);
}

/** Reads the size of each match ahead of its use, since each is one call to the system. */
export function* readSizes(walking: Work, matchSet: MatchSet, view: WorkspaceView): Work {
  yield* walking;
  view.dependencies.sizes = true;
  for (const { folder, names } of matchSet.groups) {
    const place = view.folderUntracked(folder);
    for (const name of names) {
      place.sizeOf(name);
      yield;
    }
  }
}

const MATCHED = { selected: true };

export function* scanWords(entries: readonly Entry[], view: WorkspaceView, matchSet: MatchSet, outside: boolean): Work {
  for (const entry of entries) {
    const alternatives = matchSet.unanswered.get(entry) ?? (yield* expandWord(entry, view, outside));
    if (typeof alternatives === 'string') {
      matchSet.unanswered.set(entry, alternatives);
      continue;
    }
    matchSet.words.set(entry, alternatives);
    const alone = [entry];
    // Braces and `.` can lead to one file twice.
    const matches = new Map(
      alternatives.flatMap((alternative) => alternative.matches).map((match) => [`${match.folder}/${match.name}`, match]),
    );
    for (const { folder, name, kind } of matches.values()) matchSet.add(folder, name, kind, alone, MATCHED);
  }
}

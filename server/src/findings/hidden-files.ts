// A fix that makes an exclusion start to work also takes away the files that people have been
// relying on.
import { matcherOf } from '#shared/matching/list-matcher.js';
import { parentOf } from '#shared/text/paths.js';
import type { Analysis } from '../analysis/analysis.js';
import type { Trial } from '../edits/trial.js';
import { isExclusion } from '../rules/files/rule-context.js';
import type { Fix } from '../rules/rule.js';
import { gitViewOf } from '../scan/git-view.js';
import { overrule } from '../scan/match-set.js';

/**
 * For each safe fix that would newly exclude tracked files, their paths in order. Where git cannot
 * be asked, any file counts as tracked.
 */
export async function hiddenFiles(
  { file, view, lists }: Analysis,
  trial: Trial,
  fixes: readonly Fix[],
): Promise<Map<Fix, string[]>> {
  const hidden = new Map<Fix, string[]>();
  const safe = fixes.filter((fix) => fix.safe && fix.file.path === file.path);
  if (safe.length === 0) return hidden;
  const forGit = view.fork();
  const git = await gitViewOf(forGit, parentOf(file.path));
  const isTracked = (path: string): boolean =>
    !view.workspace.trusted || forGit.unknowns.length > 0 || git.isTracked(path);

  for (const list of trial.after.lists.filter(({ subject }) => subject.kind === 'tree')) {
    const changed = safe.flatMap((fix) =>
      fix.edits
        .flatMap((edit) => trial.entriesAt(edit, list))
        .filter(isExclusion)
        .map((entry) => ({ fix, entry })),
    );
    if (changed.length === 0) continue;
    const before = matcherOf(
      lists
        .filter(({ title }) => title === list.title)
        .flatMap(({ entries }) => entries.filter(isExclusion)),
    );
    const matchSet = await trial.after.sample(list);
    for (const { fix, entry } of changed) {
      const marks = matchSet
        .marksOf(entry)
        .filter((mark) => isExclusion(overrule(mark, entry)?.decider ?? entry));
      const paths = [...matchSet.matches(marks)]
        .filter(
          ({ path, folder, name }) => isTracked(path) && !before.cursorAt(folder).reach(name).last,
        )
        .map(({ path }) => path);
      if (paths.length > 0)
        hidden.set(fix, [...new Set([...(hidden.get(fix) ?? []), ...paths])].sort());
    }
  }
  return hidden;
}

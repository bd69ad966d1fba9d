// A fix that makes an exclusion start to work also takes away the files that people have been
// relying on.
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { partitionPoint } from '#shared/text/binary-search.js';
import { parentOf } from '#shared/text/paths.js';
import { formatNumber, visible } from '#shared/text/phrase.js';
import { SourceFile } from '#shared/text/source-file.js';
import { applyEdits } from '#shared/text/span.js';
import type { Fix } from '../rules/rule.js';
import { gitViewOf } from '../scan/git-view.js';
import { overrule } from '../scan/match-set.js';
import { Analysis } from './analysis.js';

function excludes({ effect }: Entry): boolean {
  return effect.id === 'exclude';
}

/**
 * Tries safe fixes that do not overlap, all at once. One that would newly exclude a tracked file
 * comes back as unsafe, with a title that names the file. Where git cannot be asked, any file
 * counts as tracked.
 */
export async function vetFixes(analysis: Analysis, fixes: readonly Fix[]): Promise<Fix[]> {
  const { file, view, claims } = analysis;
  const tried = fixes.filter((fix) => fix.safe && fix.file.path === file.path);
  if (tried.length === 0) return [...fixes];
  const edits = tried
    .flatMap((fix) => fix.edits.map((edit) => ({ ...edit, fix })))
    .sort((a, b) => a.start - b.start);
  const fixed = new SourceFile(file.path, applyEdits(file.text, edits), file.encoding);
  let shift = 0;
  const placed = edits.map(({ start, end, newText, fix }) => {
    const from = start + shift;
    shift += newText.length - (end - start);
    return { start: from, end: from + newText.length, fix };
  });
  const fixesOf = ({ span }: Entry): Fix[] =>
    placed
      .slice(
        partitionPoint(placed, ({ end }) => end < span.start),
        partitionPoint(placed, ({ start }) => start <= span.end),
      )
      .map(({ fix }) => fix);

  const after = await Analysis.of(fixed, claims, view.fork(fixed));
  const forGit = view.fork();
  const git = await gitViewOf(forGit, parentOf(file.path));
  const isTracked = (path: string): boolean =>
    !view.workspace.trusted || forGit.unknowns.length > 0 || git.isTracked(path);
  const hidden = new Map<Fix, Set<string>>();
  for (const list of after.lists.filter(({ subject }) => subject.kind === 'tree')) {
    const changed = list.entries.filter(
      (entry) =>
        excludes(entry) && entry.source.file.path === file.path && fixesOf(entry).length > 0,
    );
    if (changed.length === 0) continue;
    const before = matcherOf(
      analysis.lists
        .filter(({ title }) => title === list.title)
        .flatMap(({ entries }) => entries.filter(excludes)),
    );
    const matchSet = await after.scan(list).done;
    for (const entry of changed) {
      const marks = matchSet
        .marksOf(entry)
        .filter((mark) => excludes(overrule(mark, entry)?.decider ?? entry));
      const paths = [...matchSet.matches(marks)].filter(
        ({ path, folder, name }) => isTracked(path) && !before.cursorAt(folder).reach(name).last,
      );
      for (const fix of paths.length > 0 ? fixesOf(entry) : [])
        hidden.set(fix, new Set([...(hidden.get(fix) ?? []), ...paths.map(({ path }) => path)]));
    }
  }
  return fixes.map((fix) => {
    const [first, ...others] = [...(hidden.get(fix) ?? [])].sort();
    if (first === undefined) return fix;
    const more = others.length > 0 ? ` and ${formatNumber(others.length)} more` : '';
    return {
      ...fix,
      safe: false,
      hides: true,
      title: `${fix.title} (this hides ${visible(view.shownPath(first))}${more}, which git tracks)`,
    };
  });
}

import type { Entry } from '#shared/syntax/entry.js';
import { append } from '#shared/text/cache.js';
import { relativePath } from '#shared/text/paths.js';
import { counted } from '#shared/text/phrase.js';
import type { Leak } from '../rules/files/leak.js';
import { looksSecret } from '../rules/files/secret-ships.js';
import type { GitView } from '../scan/git-view.js';
import { scanTree } from '../scan/scan.js';
import type { PatternList } from '../selection/pattern-list.js';
import type { Analysis } from './analysis.js';
import { appending, ignoreLine } from './ignore-line.js';

/** Installed packages bring their own test keys. */
const INSTALLED = /(?:^|\/)(?:node_modules|site-packages|vendor|\.?venv)\//;
const MAX_FIXED = 20;

export async function leaksOf(
  analysis: Analysis,
  { outcome, entries }: PatternList,
  git: () => Promise<GitView>,
): Promise<Leak[]> {
  if (!outcome?.ships) return [];
  const { file, view } = analysis;
  const matchSet = await scanTree(
    outcome,
    { selected: outcome.selected, named: looksSecret },
    view,
  );

  if (matchSet.gap) analysis.unchecked.add(matchSet.gap);
  const byCause = new Map<Entry | undefined, string[]>();
  for (const { path, mark } of matchSet.matches()) {
    const { decider } = mark.verdict;
    const here = decider
      ? decider.source.file.path === file.path
      : entries.length === 0 || entries[0]!.format.role === 'ignores';
    if (
      here &&
      !INSTALLED.test(relativePath(outcome.root, path)) &&
      (await git()).isIgnored(path, false)
    )
      append(byCause, decider, path);
  }

  const leaks: Leak[] = [];
  for (const [decider, paths] of byCause) {
    const lines = await Promise.all(
      paths.slice(0, MAX_FIXED).map((path) => ignoreLine(file.path, path, false, view)),
    );
    const writable = lines.every((line) => line !== undefined);
    // A document with no list of its own is not where the cause lies.
    if (!decider && !writable && entries.length === 0) continue;
    const fixable = writable && !(decider?.format.precedence === 'negation');
    const fix = fixable
      ? {
          title:
            lines.length === 1
              ? `Add ${lines[0]}`
              : `Add ${counted(lines.length, 'line')} for them`,
          file,
          edits: [appending(file, lines)],
          safe: false,
        }
      : undefined;
    leaks.push({
      outcome,
      paths,
      span: decider?.span ?? { start: 0, end: file.lineText(0).length },
      fix,
    });
  }
  return leaks;
}

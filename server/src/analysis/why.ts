// Every tool's verdict on one path.
import { matcherOf } from '../../../shared/src/matching/list-matcher.js';
import { isWithin, nameOf, parentOf, relativePath } from '../../../shared/src/paths.js';
import type { Entry } from '../../../shared/src/syntax/entry.js';
import type { PatternList, Verdict } from '../hosts/host.js';
import type { WorkspaceView } from '../workspace/view.js';
import { gitViewOf } from './git-view.js';
import { analysesNear } from './nearby.js';
import { isSameEntry } from './survey.js';
import { verdictAt } from './verdict-at.js';

export interface Reason {
  readonly tool: string;
  /** What happens to the path: "ignored", "owned by @team". */
  readonly verdict: string;
  /** The line that decides it, unless a built-in rule or a default does. */
  readonly decider?: Entry;
}

function reasonOf(tool: string, { decider, reason }: Verdict, otherwise?: string): Reason[] {
  const verdict = reason ?? decider?.effect.state ?? otherwise;
  return verdict === undefined ? [] : [{ tool, verdict, decider }];
}

export async function reasonsFor(path: string, view: WorkspaceView): Promise<Reason[]> {
  const git = await gitViewOf(view, parentOf(path));
  const byGit = git.verdictOn(path) ?? { selected: false };
  const reasons = reasonOf('git', byGit, git.isTracked(path) ? 'tracked, and not ignored' : 'not ignored');

  for (const { lists } of await analysesNear(path, view)) {
    for (const list of lists.filter(({ previewOnly }) => !previewOnly)) reasons.push(...(await listReasons(list, path, view)));
  }
  const isSame = (a: Reason, b: Reason): boolean =>
    a.decider && b.decider ? isSameEntry(a.decider, b.decider) : !a.decider && a.tool === b.tool && a.verdict === b.verdict;
  return reasons.filter((reason, at) => !reasons.slice(0, at).some((earlier) => isSame(reason, earlier)));
}

async function listReasons({ subject, outcome, entries, assumption }: PatternList, path: string, view: WorkspaceView): Promise<Reason[]> {
  // A package that never ships, such as a private one, is only shown as if it were built.
  if (assumption && outcome?.ships === false) return [];
  const reasons: Reason[] = [];
  const final = outcome && verdictAt(await outcome.judge(), outcome.root, path, view);
  if (outcome && final) {
    const folder = relativePath(view.rootOf(path), outcome.root);
    const inside = final.selected === outcome.selected ? 'included' : 'left out';
    reasons.push({
      tool: outcome.title + (folder ? ` (${folder})` : ''),
      verdict: final.reason ? `${inside}: ${final.reason}` : inside,
      decider: final.decider,
    });
  }
  if (subject.kind !== 'tree' || entries.length === 0 || !isWithin(subject.root, path)) return reasons;
  const verdict = verdictAt(await subject.judge(), subject.root, path, view);
  const cursor = matcherOf(entries).cursorAt(parentOf(path));
  const reached = view.passage(parentOf(path)).hasFolder(nameOf(path))
    ? cursor.covering.union(cursor.enter(nameOf(path)).own)
    : cursor.reach(nameOf(path));
  for (const entry of verdict ? reached.entries : []) {
    const seen = verdict!.seenBy?.(entry) ?? verdict!;
    const decider = seen.decider ?? (seen.reason === undefined ? entry : undefined);
    if (decider) reasons.push(...reasonOf(decider.pattern.dialect.tool, { ...seen, decider }));
  }
  return reasons;
}

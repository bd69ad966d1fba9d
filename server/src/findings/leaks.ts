// Finds what a list takes though git ignores it as a secret, a dependency or the tool's own output.
// It may be here, or be expected.
import type { Entry } from '#shared/syntax/entry.js';
import { append } from '#shared/text/cache.js';
import { isWithin, joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { mapWork } from '#shared/text/work.js';
import { Analysis } from '../analysis/analysis.js';
import { onLeak, type Leak } from '../rules/contradictions/leak.js';
import { missedLater, topOnlyLineFor } from '../rules/near-misses/missed-nested-copies.js';
import { runRules, type AnyRule, type Observation } from '../rules/rule.js';
import { expectedUnder } from '../scan/expected-files.js';
import { gitViewOf, type GitView } from '../scan/git-view.js';
import { sampledTree } from '../scan/installed.js';
import type { Match } from '../scan/match-set.js';
import { scanTree } from '../scan/scan.js';
import { verdictAt } from '../scan/verdict-at.js';
import { installFolderOf, isThirdParty, looksSecret } from '../scan/well-known.js';
import {
  asPlace,
  type ExpectedFile,
  type NeededFile,
  type PatternList,
  type Tree,
  type Unwanted,
} from '../selection/pattern-list.js';
import { WorkspaceView } from '../workspace/view.js';
import { creating, isLineFile, keepingOut } from './leak-fixes.js';

/** The files that a list's tool works on, and what must not be among them. */
interface Intake {
  readonly tree: Tree;
  readonly selected: boolean;
  readonly kinds: readonly Unwanted[];
  readonly where: string;
}

/** A file or folder that is taken and should not be. */
interface Taken {
  readonly kind: Unwanted;
  readonly path: string;
  readonly decider: Entry | undefined;
  /** Set if it is not here yet. */
  readonly expected?: ExpectedFile;
}

function intakeOf({
  outcome,
  subject,
  unwanted,
  entries,
  confidence,
}: PatternList): Intake | undefined {
  if (outcome?.use === 'ship') {
    const kinds = ['secrets', 'caches', ...(unwanted?.kinds ?? [])] as const;
    return { tree: outcome, selected: outcome.selected, kinds, where: asPlace(outcome) };
  }
  if (!unwanted?.where || subject.kind !== 'tree' || !entries[0]) return undefined;
  const selected = entries[0].format.role !== 'ignores';
  // The part of a list that is not known may hold the exclusion.
  if (confidence === 'partial' && !selected) return undefined;
  return { tree: subject, selected, kinds: unwanted.kinds, where: unwanted.where };
}

/** The secrets and the folders of installed packages that are here, and are taken. */
async function takenNow(
  { view, unchecked }: Analysis,
  { tree, selected, kinds }: Intake,
  entries: readonly Entry[],
  git: GitView,
): Promise<Taken[]> {
  if (!kinds.includes('secrets') && !kinds.includes('dependencies')) return [];
  const installed = (folder: string): string | undefined =>
    installFolderOf(tree.root, `${folder}/`);
  const kindOf = (name: string, folder: string): Unwanted | undefined => {
    if (installed(folder) !== undefined) return 'dependencies';
    return looksSecret(name) ? 'secrets' : undefined;
  };
  const named = (name: string, folder: string): boolean => kinds.includes(kindOf(name, folder)!);
  const matchSet = await scanTree(
    await sampledTree(tree, entries, view),
    { selected, named },
    view,
  );
  if (matchSet.gap) unchecked.add(matchSet.gap);

  const taken: Taken[] = [];
  const seen = new Set<string>();
  const visit = ({ path: own, folder, name, mark }: Match): void => {
    const path = installed(folder) ?? own;
    if (seen.has(path)) return;
    seen.add(path);
    if (!git.isTracked(own))
      taken.push({ kind: kindOf(name, folder)!, path, decider: mark.verdict.decider });
  };
  await view.run(mapWork(matchSet.matches(), visit));
  return taken;
}

/** Those of the expected files that would be taken. */
async function takenLater(
  view: WorkspaceView,
  { tree, selected, kinds }: Intake,
  output: readonly ExpectedFile[],
  git: GitView,
): Promise<Taken[]> {
  const matcher = await tree.matcher();
  const announced = kinds.some((kind) => kind !== 'output')
    ? await view.run(expectedUnder(tree.root, git, view.fork()))
    : [];
  const ask = (expected: ExpectedFile): Taken[] => {
    const { kind, path, holds } = expected;
    const verdict = (holds?.map((inner) => joinPath(path, inner)) ?? [path])
      .map((file) => verdictAt(matcher, tree.root, file, view, false))
      .find((one) => one?.selected === selected);
    return verdict ? [{ kind, path, decider: verdict.decider, expected }] : [];
  };
  const wanted = [...announced, ...output].filter(({ kind }) => kinds.includes(kind));
  return (await view.run(mapWork(wanted, ask))).flat();
}

function isUnwanted({ kind, path, decider }: Taken, root: string, git: GitView): boolean {
  // Installed packages bring their own test keys. A copy that is committed is not installed.
  if (kind === 'secrets')
    return (
      git.isIgnored(path, false) &&
      !(isThirdParty(root, path) && git.isIgnored(parentOf(path), true))
    );
  return (
    decider?.source.text.includes(nameOf(path)) !== true &&
    git.isIgnored(path, true) &&
    (kind === 'output' || !git.isIgnored(parentOf(path), true))
  );
}

/** What the rules make of all that a list takes and should not. */
export async function leaksOf(
  analysis: Analysis,
  list: PatternList,
  rules: readonly AnyRule[],
  forGit: WorkspaceView,
  needs: readonly NeededFile[],
): Promise<Observation[]> {
  const intake = intakeOf(list);
  if (!intake) return [];
  const { file, view } = analysis;
  const { entries, unwanted, outcome } = list;
  const { root } = intake.tree;
  const git = await gitViewOf(forGit, root);
  const candidates = [
    ...(await takenNow(analysis, intake, entries, git)),
    ...(await takenLater(view, intake, unwanted?.output ?? [], git)),
  ];
  const sweeps = candidates.length > 0 ? await unwanted?.sweeps?.() : undefined;
  const counts = (one: Taken): boolean => {
    const { kind, path, decider, expected } = one;
    const isHere = decider
      ? decider.source.file.path === file.path
      : entries.length === 0 || entries[0]!.format.role === 'ignores';
    return (
      isHere &&
      !needs.some((need) => isWithin(path, need.path)) &&
      isUnwanted(one, root, git) &&
      ((outcome !== undefined && !expected) ||
        sweeps?.(path, kind, expected !== undefined) !== false)
    );
  };
  const taken = (await view.run(mapWork(candidates, (one) => (counts(one) ? [one] : [])))).flat();

  const found: Observation[] = [];
  const causes = new Map<string, Taken[]>();
  const topOnly = new Map<Entry, ExpectedFile[]>();
  for (const one of taken) {
    const { kind, decider, expected } = one;
    // For a file that is here, the diagnosis of near misses finds such a line.
    const line = expected && !decider ? topOnlyLineFor(entries, expected) : undefined;
    if (line?.source.file.path === file.path) append(topOnly, line, expected!);
    else if (kind !== 'caches') append(causes, `${kind} ${decider?.span.start}`, one);
  }
  for (const [line, missed] of topOnly) found.push(missedLater(line, missed));

  const groups = [...causes.values()].map(mostCertain).sort(byGravity);
  // An ignore file that is missing is one cause, whatever gets in.
  const ignoreFile = unwanted?.missingIgnoreFile;
  for (const group of ignoreFile ? groups.slice(0, 1) : groups) {
    const { kind, decider: entry, expected } = group[0]!;
    const paths = [...new Set(group.map(({ path }) => path))].sort();
    const fix = ignoreFile
      ? await creating(ignoreFile, groups.flat(), view)
      : await keepingOut(analysis, list, { kind, entry, paths });
    // A document with no list of its own is not where the cause lies.
    if (!entry && !fix && entries.length === 0) continue;
    const start = isLineFile(analysis)
      ? { start: 0, end: file.lineText(0).length }
      : entries[0]?.span;
    const leak: Leak = {
      kind,
      where: intake.where,
      root,
      paths,
      entry,
      span: entry?.span ?? start!,
      fix,
      ignoreFile,
      isExpected: expected !== undefined && view.kindOf(expected.path) === undefined,
      announcedBy: group.find(({ path }) => path === paths[0])!.expected?.source,
    };
    found.push(...runRules(rules, onLeak, leak));
  }
  return found;
}

/** Those that are here, if any are. */
function mostCertain(group: readonly Taken[]): readonly Taken[] {
  const here = group.filter(({ expected }) => !expected);
  return here.length > 0 ? here : group;
}

/** Sorts what is here before what is expected, and then secrets first. */
function byGravity([a]: readonly Taken[], [b]: readonly Taken[]): number {
  const rank = ({ expected, kind }: Taken): number =>
    (expected ? 2 : 0) + (kind === 'secrets' ? 0 : 1);
  return rank(a!) - rank(b!);
}

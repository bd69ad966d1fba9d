// Finds the files that one statement needs and a list drops.
import { getOrCreate } from '#shared/text/cache.js';
import { parentOf, relativePath } from '#shared/text/paths.js';
import { Analysis } from '../analysis/analysis.js';
import type { DroppedFile } from '../rules/contradictions/dropped-file.js';
import { gitViewOf } from '../scan/git-view.js';
import { importsIn } from '../scan/imports.js';
import { MatchSet } from '../scan/match-set.js';
import { unshippedImports } from '../scan/needed-imports.js';
import { verdictAt } from '../scan/verdict-at.js';
import { walk } from '../scan/walk.js';
import { looksLikeCode, looksLikeTest } from '../scan/well-known.js';
import { descend } from '../selection/folder-matcher.js';
import {
  asPlace,
  isOfFolders,
  type NeededFile,
  type PatternList,
  type Tree,
} from '../selection/pattern-list.js';
import { repositoryOf } from '../workspace/git/repository.js';
import { WorkspaceView } from '../workspace/view.js';

/** The files or folders that a list's tool ends up with. */
interface Kept {
  readonly tree: Tree;
  readonly selected: boolean;
  readonly where: string;
}

function keptBy({ outcome, subject, packs, entries }: PatternList): Kept | undefined {
  if (outcome) return { tree: outcome, selected: outcome.selected, where: asPlace(outcome) };
  if (!packs || subject.kind !== 'tree' || !entries[0]) return undefined;
  return { tree: subject, selected: entries[0].format.role === 'selects', where: packs.into };
}

/**
 * What the code that ships imports, and lacks. It is followed from the entry points, or from all
 * modules of a list that chooses whole packages.
 */
async function importedFiles(
  list: PatternList,
  { tree, selected }: Kept,
  needs: readonly NeededFile[],
  view: WorkspaceView,
): Promise<NeededFile[]> {
  const isOfPackages = isOfFolders(list.subject);
  const points = needs.filter(
    ({ kind, path, fixes }) => kind === 'entry point' && !fixes && looksLikeCode(path),
  );
  if (!isOfPackages && points.length === 0) return [];
  const own = view.fork();
  const [matcher, git] = await Promise.all([tree.matcher(), gitViewOf(own, tree.root)]);
  if (!isOfPackages && !points.some(({ path }) => git.isTracked(path))) return [];

  const unitOf = (path: string): string => (isOfPackages ? parentOf(path) : path);
  const verdicts = new Map<string, boolean | undefined>();
  /** `undefined` where the list has no say. */
  const isKept = (path: string): boolean | undefined =>
    getOrCreate(verdicts, unitOf(path), () => {
      const verdict = verdictAt(matcher, tree.root, unitOf(path), view);
      return verdict && verdict.selected === selected;
    });
  const starts = (importers: Iterable<string>): string[] =>
    (isOfPackages
      ? [...importers].filter(
          (path) => path.endsWith('.py') && !looksLikeTest(relativePath(tree.root, path)),
        )
      : points.map(({ path }) => path)
    ).filter((path) => isKept(path) === true);
  const imports = await importsIn(own, repositoryOf(own, tree.root));
  const found = await view.run(
    unshippedImports(starts, (path) => isKept(path) !== false, tree.root, imports, own),
  );
  return found.map((need) => ({ ...need, path: unitOf(need.path) }));
}

/** For each line of this document that drops a needed path, the first such path. */
export async function droppedFiles(
  { file, view }: Analysis,
  list: PatternList,
  named: readonly NeededFile[],
): Promise<DroppedFile[]> {
  const kept = keptBy(list);
  if (!kept) return [];
  const needs = [
    ...named.filter(({ isOptional }) => !isOptional),
    ...(await importedFiles(list, kept, named, view)),
  ];
  if (needs.length === 0) return [];
  const { tree, selected, where } = kept;
  const matcher = await tree.matcher();
  const dropped = new Map<number | undefined, DroppedFile>();
  for (const need of needs) {
    const verdict = verdictAt(matcher, tree.root, need.path, view);
    const decider = verdict?.decider;
    const here = decider
      ? decider.source.file.path === file.path
      : list.entries[0]?.format.role === 'selects';
    if (!here || verdict?.selected === selected || dropped.has(decider?.span.start)) continue;
    // An exception may bring back a part of a folder, even of one that is still to be built.
    const isFolder = view.kindOf(need.path) !== 'file' && !isOfFolders(list.subject);
    if (isFolder && (await keepsPartOf(need.path, kept, view))) continue;
    dropped.set(decider?.span.start, { need, root: tree.root, where, list, decider });
  }
  return [...dropped.values()];
}

async function keepsPartOf(
  folder: string,
  { tree, selected }: Kept,
  view: WorkspaceView,
): Promise<boolean> {
  const inside = await view.run(descend(await tree.matcher(), view, tree.root, folder));
  if (inside.subtreeVerdict) return inside.subtreeVerdict.selected === selected;
  if (view.kindOf(folder) === undefined) return true;
  const kept = new MatchSet();
  await view.run(walk({ root: folder }, inside, { selected }, view, kept));
  return kept.marks.length > 0;
}

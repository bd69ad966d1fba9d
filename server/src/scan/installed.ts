// An install can hold many times the files of its project, and no finding rests on one of them. A
// walk for findings therefore enters only a sample of the packages.
import type { Entry } from '#shared/syntax/entry.js';
import { getOrCreate } from '#shared/text/cache.js';
import { isWithin, relativePath } from '#shared/text/paths.js';
import type { Tree } from '../selection/pattern-list.js';
import { Folder } from '../workspace/folder.js';
import { repositoryOf } from '../workspace/git/repository.js';
import { trackedFiles } from '../workspace/git/tracked.js';
import { WorkspaceView } from '../workspace/view.js';
import { isInstallFolder } from './well-known.js';

/** Enough to show that a list takes or excludes installed packages. */
const SAMPLE_SIZE = 2;

/**
 * Tells the packages that a walk for findings stays out of: all but a few, and those that an entry
 * names. `isCommitted` says that git tracks a folder's files, which makes them the project's own.
 */
export function unsampledPackages(
  root: string,
  entries: readonly Entry[],
  isCommitted: (folder: string) => boolean = () => false,
): (folder: Folder) => boolean {
  const samples = new Map<Folder, ReadonlySet<string> | 'all'>();
  let written: ReadonlySet<string> | undefined;
  const sampleOf = (folder: Folder): ReadonlySet<string> | 'all' => {
    if (isWithin(folder.path, root) || isCommitted(folder.path)) return 'all';
    const packages = [
      ...folder.folders.map(({ name }) => name),
      ...folder.files.filter((name) => folder.kindOf(name) === 'link'),
    ];
    // A scope such as `@babel`, or pnpm's `.pnpm`, holds many packages.
    const single = packages.filter((name) => /^\w/.test(name));
    return new Set((single.length > 0 ? single : packages).slice(0, SAMPLE_SIZE));
  };
  return ({ parent, name }) => {
    if (!parent || !isInstallFolder(parent.name)) return false;
    const sample = getOrCreate(samples, parent, () => sampleOf(parent));
    if (sample === 'all' || sample.has(name)) return false;
    written ??= new Set(entries.flatMap(({ source }) => source.text.split(/[^\w.@-]+/)));
    return !written.has(name);
  };
}

/** The tree as findings see it, for a list with these entries. */
export async function sampledTree(
  tree: Tree,
  entries: readonly Entry[],
  view: WorkspaceView,
): Promise<Tree> {
  const forGit = view.fork();
  const repository = repositoryOf(forGit, tree.root);
  const { files } = await trackedFiles(forGit, repository);
  const isCommitted = (folder: string): boolean =>
    files.hasBelow(`${relativePath(repository.root, folder)}/`);
  return { ...tree, skips: unsampledPackages(tree.root, entries, isCommitted) };
}

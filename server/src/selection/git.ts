// Git's whole view: the deepest ignore file decides, then those above, info/exclude and
// core.excludesFile. Nothing comes back from under an ignored folder, and tracked files are never
// ignored.
import type { Entry } from '#shared/syntax/entry.js';
import { memoize } from '#shared/text/cache.js';
import { joinPath } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Job, Work } from '#shared/text/work.js';
import { readGitignore } from '../formats/gitignore.js';
import { reportUnanswered } from '../formats/unanswered.js';
import type { FileKind } from '../workspace/disk.js';
import type { Folder } from '../workspace/folder.js';
import { gitFoldersAt, repositoryOf, type Repository } from '../workspace/git/repository.js';
import { trackedFiles, type Tracked } from '../workspace/git/tracked.js';
import type { WorkspaceView } from '../workspace/view.js';
import { hiddenBy } from './combinators.js';
import { BaseMatcher, descend, type FolderMatcher } from './folder-matcher.js';
import { GitLayers } from './git-layers.js';
import { custom, type Scope, type Selection } from './selection.js';
import { UNDECIDED, verdictOf, type Verdict } from './verdict.js';

export const TRACKED: Verdict = { selected: false, reason: 'tracked by git' };

interface Context {
  readonly view: WorkspaceView;
  readonly repository: Repository;
  readonly tracked: Tracked;
  /** A file to read in place of one folder's .gitignore. */
  readonly standIn: { readonly folder: string; readonly file: SourceFile } | undefined;
}

class GitMatcher extends BaseMatcher {
  private ownLayers: GitLayers | undefined = undefined;
  private tracks: boolean | undefined = undefined;

  constructor(
    private readonly context: Context,
    private readonly place: Folder,
    private readonly above: GitMatcher | undefined,
    /** The ignore files above. */
    private readonly inherited: GitLayers,
    /** Set inside an ignored folder. */
    private readonly excluded: Verdict | undefined,
  ) {
    super();
  }

  override get subtreeVerdict(): Verdict | undefined {
    return this.excluded && !this.holdsTracked() ? this.excluded : undefined;
  }

  file(name: string, kind: FileKind): Verdict | undefined {
    if (name === '.git' || kind === 'other') return undefined;
    const verdict = this.excluded ?? verdictOf(this.layers().deciderOf(name));
    return verdict.selected &&
      this.holdsTracked() &&
      this.context.tracked.files.has(this.prefix() + name)
      ? TRACKED
      : verdict;
  }

  folder(child: Folder): FolderMatcher | undefined {
    if (child.name === '.git') return undefined;
    if (this.excluded)
      return new GitMatcher(this.context, child, this, this.inherited, this.excluded);
    const layers = this.layers().enter(child);
    const { decider } = layers;
    return new GitMatcher(
      this.context,
      child,
      this,
      layers,
      decider && !decider.negated ? verdictOf(decider) : undefined,
    );
  }

  /** Git takes a nested repository as one item, unless it already tracks files inside. */
  override isBoundary(): boolean {
    const { place, context } = this;
    return (
      this.above !== undefined &&
      place.has('.git') &&
      gitFoldersAt(context.view, place.path) !== undefined &&
      !this.holdsTracked()
    );
  }

  override folderVerdict(): Verdict | undefined {
    if (!this.isBoundary()) return undefined;
    if (!this.excluded) return UNDECIDED;
    return this.context.tracked.files.has(this.prefix().slice(0, -1)) ? TRACKED : this.excluded;
  }

  override prepare(): Work<unknown> | undefined {
    const job = this.ownLayers || this.excluded || this.isBoundary() ? undefined : this.ownList();
    return job && !job.done ? job.wait() : undefined;
  }

  private layers(): GitLayers {
    if (this.ownLayers) return this.ownLayers;
    const entries = this.ownList()?.now();
    this.ownLayers = entries
      ? this.inherited.with(reportUnanswered(entries, this.context.view), this.place.path)
      : this.inherited;
    return this.ownLayers;
  }

  private ownList(): Job<Entry[]> | undefined {
    const { view, repository, standIn, tracked } = this.context;
    const { place } = this;
    if (standIn?.folder === place.path)
      return readGitignore(standIn.file, place.path, repository, view);
    // Git does not follow a .gitignore that is a symlink.
    const file = place.kindOf(NAME) === 'file' ? view.fileIn(place, NAME) : undefined;
    if (file) return readGitignore(file, place.path, repository, view);
    // Git reads one that a sparse checkout leaves out from its index. If its folder is left out
    // too, it has no say about any file.
    if (
      tracked.sparse?.kindOf(joinPath(place.path, NAME)) === 'file' &&
      !place.parent?.isSparse(place.name)
    )
      view.cannotRead(joinPath(place.path, NAME), 'the sparse checkout leaves it out');
    return undefined;
  }

  private holdsTracked(): boolean {
    this.tracks ??=
      (this.above?.holdsTracked() ?? true) && this.context.tracked.files.hasBelow(this.prefix());
    return this.tracks;
  }

  /** This folder's path from the top, with a slash after it. */
  private prefix(): string {
    return joinPath(this.place.path, '').slice(joinPath(this.context.repository.root, '').length);
  }
}

const NAME = '.gitignore';

const noLayersIn = memoize((_repository: Repository) => new GitLayers());

/** Git's matcher inside the scope's root. `standIn` takes the place of that folder's .gitignore. */
export async function gitMatcher(
  { root: folder, view }: Scope,
  standIn?: SourceFile,
): Promise<FolderMatcher> {
  const repository = repositoryOf(view, folder);
  const { root, folders, excludesFile } = repository;
  let layers = noLayersIn(repository);
  const exclude = folders && view.file(joinPath(folders.commonDir, 'info/exclude'));
  for (const file of [view.file(excludesFile), exclude]) {
    if (!file) continue;
    const entries = await view.run(readGitignore(file, root, repository, view).wait());
    layers = layers.with(reportUnanswered(entries, view), root);
  }
  const context = {
    view,
    repository,
    tracked: await trackedFiles(view, repository),
    standIn: standIn && { folder, file: standIn },
  };
  const top = new GitMatcher(context, view.folderUntracked(root), undefined, layers, undefined);
  return view.run(descend(top, view, root, folder));
}

/** The files that git ignores. */
export const gitIgnored: Selection = custom((scope) => gitMatcher(scope));

/** The tool never sees what git ignores. */
export function notIgnoredByGit(selection: Selection): Selection {
  return hiddenBy(gitIgnored, selection);
}

// Git's whole view: the deepest ignore file decides, then those above, info/exclude and core.excludesFile.
// Nothing comes back from under an ignored folder, and tracked files are never ignored.
import { matcherOf, type Cursor } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { joinPath } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { ignoreEntries } from '../formats/gitignore.js';
import { reportUnanswered } from '../formats/unanswered.js';
import type { FileKind } from '../workspace/disk.js';
import type { Folder, SparsePaths } from '../workspace/file-index.js';
import { gitFoldersAt, repositoryOf, type Repository } from '../workspace/git/repository.js';
import { trackedFiles, type PathList } from '../workspace/git/tracked.js';
import type { WorkspaceView } from '../workspace/view.js';
import { judgeBelow, UNDECIDED, verdictOf } from './list.js';
import type { FolderMatcher, Verdict } from './pattern-list.js';

export const TRACKED: Verdict = { selected: false, reason: 'tracked by git' };

interface Context {
  readonly view: WorkspaceView;
  readonly repository: Repository;
  readonly tracked: PathList;
  readonly sparse: SparsePaths | undefined;
  /** A file to read in place of one folder's .gitignore. */
  readonly standIn: { readonly folder: string; readonly file: SourceFile } | undefined;
}

class IgnoreJudge implements FolderMatcher {
  private ownLayers: readonly Cursor[] | undefined = undefined;
  private tracks: boolean | undefined = undefined;

  constructor(
    private readonly context: Context,
    private readonly place: Folder,
    private readonly above: IgnoreJudge | undefined,
    /** The ignore files above, the strongest first. */
    private readonly inherited: readonly Cursor[],
    /** Set inside an ignored folder. */
    private readonly excluded: Verdict | undefined,
  ) {}

  get subtreeVerdict(): Verdict | undefined {
    return this.excluded && !this.holdsTracked() ? this.excluded : undefined;
  }

  file(name: string, kind: FileKind): Verdict | undefined {
    if (name === '.git' || kind === 'other') return undefined;
    const verdict = this.excluded ?? this.decide(name);
    return verdict.selected && this.holdsTracked() && this.context.tracked.has(this.prefix() + name) ? TRACKED : verdict;
  }

  folder(child: Folder): FolderMatcher | undefined {
    if (child.name === '.git') return undefined;
    if (this.excluded) return new IgnoreJudge(this.context, child, this, [], this.excluded);
    const layers: Cursor[] = [];
    let decider: Entry | undefined;
    for (const layer of this.layers()) {
      const inner = layer.enter(child.name);
      decider ??= inner.own.last;
      if (!inner.dead) layers.push(inner);
    }
    return new IgnoreJudge(this.context, child, this, layers, decider && !decider.negated ? verdictOf(decider) : undefined);
  }

  /** Git takes a nested repository as one item, unless it already tracks files inside. */
  isBoundary(): boolean {
    const { place, context } = this;
    return (
      this.above !== undefined &&
      (place.hasFolder('.git') || place.hasFile('.git')) &&
      gitFoldersAt(context.view, place.path) !== undefined &&
      !this.holdsTracked()
    );
  }

  folderVerdict(): Verdict | undefined {
    if (!this.isBoundary()) return undefined;
    if (!this.excluded) return UNDECIDED;
    return this.context.tracked.has(this.prefix().slice(0, -1)) ? TRACKED : this.excluded;
  }

  private decide(name: string): Verdict {
    for (const layer of this.layers()) {
      const decider = layer.match(name).last;
      if (decider) return verdictOf(decider);
    }
    return UNDECIDED;
  }

  private layers(): readonly Cursor[] {
    if (this.ownLayers) return this.ownLayers;
    const { view, repository, standIn, sparse } = this.context;
    const { place } = this;
    // Git does not follow a .gitignore that is a symlink.
    const file =
      standIn?.folder === place.path ? standIn.file : place.kindOf('.gitignore') === 'file' ? view.fileIn(place, '.gitignore') : undefined;
    const path = joinPath(place.path, '.gitignore');
    // Git then reads it from its index. Where the whole folder is left out, it has no say about any file.
    if (!file && sparse?.kindOf(path) === 'file' && !place.parent?.isSparse(place.name))
      view.cannotRead(path, 'the sparse checkout leaves it out');
    return (this.ownLayers = file ? [cursorOf(file, place.path, repository, view), ...this.inherited] : this.inherited);
  }

  private holdsTracked(): boolean {
    return (this.tracks ??= (this.above?.holdsTracked() ?? true) && this.context.tracked.hasBelow(this.prefix()));
  }

  /** This folder's path from the top, with a slash after it. */
  private prefix(): string {
    return joinPath(this.place.path, '').slice(joinPath(this.context.repository.root, '').length);
  }
}

function cursorOf(file: SourceFile, folder: string, repository: Repository, view: WorkspaceView): Cursor {
  return matcherOf(reportUnanswered(ignoreEntries(file, folder, repository, view), view)).cursorAt(folder);
}

/** Git's judge inside a folder. Its verdict is `selected` for an ignored file. */
export async function gitJudge(view: WorkspaceView, folder: string, standIn?: SourceFile): Promise<FolderMatcher> {
  const repository = repositoryOf(view, folder);
  const { root, folders, excludesFile } = repository;
  const outer = [folders && view.file(joinPath(folders.commonDir, 'info/exclude')), view.file(excludesFile)];
  const layers = outer.flatMap((file) => (file ? cursorOf(file, root, repository, view) : []));
  const { files: tracked, sparse } = await trackedFiles(view, repository);
  const context = { view, repository, tracked, sparse, standIn: standIn && { folder, file: standIn } };
  return judgeBelow(new IgnoreJudge(context, view.folderUntracked(root), undefined, layers, undefined), view, root, folder);
}

import { relativePath } from '#shared/text/paths.js';
import { both, type Work } from '#shared/text/work.js';
import type { FileKind } from '../workspace/disk.js';
import type { Folder } from '../workspace/folder.js';
import { repositoryOf } from '../workspace/git/repository.js';
import { trackedFiles, type PathLookup } from '../workspace/git/tracked.js';
import { MatcherWrapper, type FolderMatcher } from './folder-matcher.js';
import { gitMatcher } from './git.js';
import { wrap, type Selection } from './selection.js';
import type { Verdict } from './verdict.js';

interface Context {
  readonly top: string;
  /** `undefined` if a submodule is no item. */
  readonly tracked: PathLookup | undefined;
}

class Committed extends MatcherWrapper {
  constructor(
    inner: FolderMatcher,
    private readonly git: FolderMatcher,
    private readonly context: Context,
    private readonly place: Folder,
    private readonly above?: FolderMatcher,
  ) {
    super(inner);
  }

  override file(name: string, kind: FileKind): Verdict | undefined {
    return this.git.file(name, kind)?.selected === false ? this.inner.file(name, kind) : undefined;
  }

  folder(child: Folder): FolderMatcher | undefined {
    const git = this.git.folder(child);
    const inner = git && !git.subtreeVerdict?.selected ? this.inner.folder(child) : undefined;
    return inner && new Committed(inner, git!, this.context, child, this.inner);
  }

  /** A tracked file can lie in any folder. */
  override get subtreeVerdict(): undefined {
    return undefined;
  }

  override isBoundary(): boolean {
    return this.git.isBoundary() || this.inner.isBoundary();
  }

  /** A submodule is one item. One that is not checked out is an empty folder. */
  override folderVerdict(): Verdict | undefined {
    const { place } = this;
    const { top, tracked } = this.context;
    if (!tracked) return this.inner.folderVerdict();
    const isAbsent =
      place.files.length + place.folders.length === 0 && tracked.has(relativePath(top, place.path));
    return isAbsent || this.git.folderVerdict()?.selected === false
      ? this.above?.file(place.name, 'file')
      : this.inner.folderVerdict();
  }

  override prepare(): Work<unknown> | undefined {
    return both(this.git.prepare(), this.inner.prepare());
  }
}

/**
 * The tool sees only what is or could be committed: no ignored file, and a submodule as one item or
 * not at all.
 */
export function committed(selection: Selection, { submodules = true } = {}): Selection {
  return wrap(
    selection,
    async (matcher, scope) => {
      const { root, view } = scope;
      const repository = repositoryOf(view, root);
      const tracked = submodules ? (await trackedFiles(view, repository)).files : undefined;
      return new Committed(
        matcher,
        await gitMatcher(scope),
        { top: repository.root, tracked },
        view.folderUntracked(root),
      );
    },
    true,
  );
}

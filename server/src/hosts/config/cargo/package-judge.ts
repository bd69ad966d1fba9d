// Which files `cargo package` takes. A path is decided by the last entry that matches it, or else by the nearest folder that one matches.
import { matcherOf, type Cursor } from '../../../../../shared/src/matching/list-matcher.js';
import { ancestorsOf, joinPath, parentOf, relativePath } from '../../../../../shared/src/paths.js';
import type { Entry } from '../../../../../shared/src/syntax/entry.js';
import type { FileKind } from '../../../workspace/disk.js';
import type { Folder } from '../../../workspace/file-index.js';
import { repositoryOf } from '../../../workspace/git/repository.js';
import { trackedFiles } from '../../../workspace/git/tracked.js';
import type { WorkspaceView } from '../../../workspace/view.js';
import { gitJudge } from '../../git/ignore-judge.js';
import type { Judge, Verdict } from '../../host.js';
import { verdictOf } from '../../list-judge.js';

export interface Package {
  readonly root: string;
  /** Whether the entries are those of `include`. Otherwise they are those of `exclude`, and a selected file is left out. */
  readonly includes: boolean;
  readonly entries: readonly Entry[];
  /** The files that are packaged whatever the list says. */
  readonly always: readonly string[];
}

interface Context extends Package {
  /** The folders on the way to the files that are always packaged. */
  readonly holders: ReadonlySet<string>;
  readonly kept: Verdict;
  readonly tracksTarget: boolean;
}

const DOT_FILE: Verdict = { selected: true, reason: 'left out as hidden' };

class PackageJudge implements Judge {
  constructor(
    private readonly context: Context,
    private readonly place: Folder,
    private readonly cursor: Cursor,
    /** Set where Cargo takes the files from git. */
    private readonly git: Judge | undefined,
    private readonly inherited: Verdict,
  ) {}

  /** Cargo's own walk does not enter an excluded folder. Git's list is filtered file by file. */
  private get closed(): boolean {
    return !this.context.includes && !this.git && this.inherited.selected && this.place.path !== this.context.root;
  }

  get settled(): Verdict | undefined {
    const certain = this.closed || (this.cursor.dead && (this.context.includes || this.git !== undefined));
    return certain && !this.context.holders.has(this.place.path) ? this.inherited : undefined;
  }

  file(name: string, kind: FileKind): Verdict | undefined {
    const { holders, always, kept } = this.context;
    const verdict = kind === 'other' || this.git?.file(name, kind)?.selected ? undefined : this.decide(this.cursor.match(name).last, name);
    return verdict?.selected !== kept.selected && holders.has(this.place.path) && always.includes(joinPath(this.place.path, name))
      ? kept
      : verdict;
  }

  folder(child: Folder): Judge | undefined {
    const { context } = this;
    const git = this.git?.folder(child);
    const unseen =
      child.name === '.git' ||
      (this.git && (!git || git.settled?.selected)) ||
      (child.name === 'target' && this.place.path === context.root && !context.tracksTarget);
    if (unseen && !context.holders.has(child.path)) return undefined;
    const cursor = this.cursor.enter(child.name);
    return new PackageJudge(context, child, cursor, git, this.decide(cursor.own.last, child.name));
  }

  /** A package inside this one is left out whole. */
  sealed(): boolean {
    return !this.context.holders.has(this.place.path) && this.place.hasFile('Cargo.toml');
  }

  private decide(decider: Entry | undefined, name: string): Verdict {
    if (this.closed) return this.inherited;
    if (decider) return verdictOf(decider);
    return !this.git && !this.context.includes && name.startsWith('.') ? DOT_FILE : this.inherited;
  }
}

export async function packageJudge(crate: Package, view: WorkspaceView): Promise<Judge> {
  const { root, includes, entries, always } = crate;
  const repository = repositoryOf(view, root);
  const tracked = includes ? undefined : (await trackedFiles(view, repository)).files;
  const inRepository = (name: string): string => relativePath(repository.root, joinPath(root, name));
  // Where git may not be asked, a manifest in a repository is most likely tracked.
  const usesGit = tracked && (view.workspace.trusted ? tracked.has(inRepository('Cargo.toml')) : repository.folders !== undefined);
  const context = {
    ...crate,
    holders: new Set(always.flatMap((path) => ancestorsOf(parentOf(path)))),
    kept: { selected: includes, reason: 'always packaged' },
    tracksTarget: tracked?.hasBelow(`${inRepository('target')}/`) ?? false,
  };
  const cursor = matcherOf(entries).cursorAt(root);
  // The package's own folder is tried too, as an empty path, which a lone star matches.
  return new PackageJudge(
    context,
    view.passage(root),
    cursor,
    usesGit ? await gitJudge(view, root) : undefined,
    verdictOf(cursor.enter('').own.last),
  );
}

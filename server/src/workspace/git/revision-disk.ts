// The disk as it was at a commit, without a checkout. What git ignores is in no commit, so it is
// taken to have been there all along.
import { codePointOrder } from '#shared/syntax/collation.js';
import { isWithin, relativePath } from '#shared/text/paths.js';
import { describeError, realDisk, type Disk, type Listing, type ReadFailure } from '../disk.js';
import { listComposed } from '../spelling.js';
import { blobHash, fieldsIn } from './objects.js';
import { readBlob, runGit } from './program.js';
import { PathList } from './tracked.js';

const ABSENT: ReadFailure = { failure: describeError('ENOENT'), absent: true };

export class RevisionDisk implements Disk {
  /** The files that were asked for and whose content git does not have, as in a partial clone. */
  readonly lacking = new Set<string>();
  private readonly then: PathList;

  constructor(
    private readonly root: string,
    readonly commit: string,
    /** The files of the commit, by their paths from the top. */
    readonly hashes: ReadonlyMap<string, string>,
    /** The files that are or could be committed today. */
    private readonly now: PathList,
    private readonly environment: NodeJS.ProcessEnv,
  ) {
    this.then = new PathList([...hashes.keys()].sort(codePointOrder));
  }

  trackedIn(root: string): PathList | undefined {
    return root === this.root ? this.then : undefined;
  }

  list(path: string): Listing {
    const listing = listComposed(realDisk, path);
    if (!isWithin(this.root, path)) return listing;
    const prefix = path === this.root ? '' : `${relativePath(this.root, path)}/`;
    if (prefix !== '' && this.isNew(prefix.slice(0, -1)) && !this.then.hasBelow(prefix))
      return { files: [], folders: [], kinds: undefined, error: 'ENOENT' };
    const old = this.then.namesIn(prefix);
    const merged = (committed: readonly string[], present: readonly string[]): string[] => [
      ...new Set([...committed, ...present.filter((name) => !this.isNew(prefix + name))]),
    ];
    return {
      files: merged(old.files, listing.files),
      folders: merged(old.folders, listing.folders),
      kinds: listing.kinds,
      error: old.files.length + old.folders.length > 0 ? undefined : listing.error,
    };
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    const onDisk = realDisk.kindOf(path);
    const name = this.nameOf(path);
    if (name === undefined) return onDisk;
    if (this.then.has(name)) return onDisk ?? 'file';
    if (this.then.hasBelow(`${name}/`)) return 'folder';
    return this.isNew(name) ? undefined : onDisk;
  }

  read(path: string): Buffer | ReadFailure {
    const bytes = realDisk.read(path);
    const name = this.nameOf(path);
    const hash = name && this.hashes.get(name);
    if (!hash) return name !== undefined && this.isNew(name) ? ABSENT : bytes;
    if (!('failure' in bytes) && blobHash(bytes, hash) === hash) return bytes;
    const earlier = readBlob(this.root, hash, this.environment);
    if (!earlier) this.lacking.add(path);
    return earlier ?? { failure: 'git does not have its earlier content', absent: false };
  }

  /** Whether a path had other content at the commit, or was there on one side only. */
  differs(path: string): boolean {
    const hash = this.hashes.get(this.nameOf(path) ?? '');
    if (!hash) return this.kindOf(path) !== realDisk.kindOf(path);
    const bytes = realDisk.read(path);
    return 'failure' in bytes || blobHash(bytes, hash) !== hash;
  }

  private nameOf(path: string): string | undefined {
    return path !== this.root && isWithin(this.root, path)
      ? relativePath(this.root, path)
      : undefined;
  }

  /**
   * Whether git could see this file or folder today, so that only the commit says if it was there.
   */
  private isNew(name: string): boolean {
    return this.now.has(name) || this.now.hasBelow(`${name}/`);
  }
}

/** A string says why the commit cannot be read. */
export async function diskAt(
  root: string,
  commit: string,
  environment: NodeJS.ProcessEnv,
): Promise<RevisionDisk | string> {
  const [tree, present] = await Promise.all([
    runGit(root, ['ls-tree', '-r', '-z', commit], environment),
    runGit(root, ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], environment),
  ]);
  if (typeof tree === 'string') return tree;
  if (typeof present === 'string') return present;

  const hashes = new Map<string, string>();
  // A symlink and a submodule are taken from the disk, since what they lead to is in no commit.
  const passedOn = new Set<string>();
  for (const line of fieldsIn(tree)) {
    const [mode, , hash] = line.split(/[ \t]/, 3);
    const path = line.slice(line.indexOf('\t') + 1);
    if (mode!.startsWith('100')) hashes.set(path, hash!);
    else passedOn.add(path);
  }
  const now = fieldsIn(present).filter((path) => !passedOn.has(path));
  return new RevisionDisk(
    root,
    commit,
    hashes,
    new PathList(now.sort(codePointOrder)),
    environment,
  );
}

// Every read of the disk. Calls are synchronous because that is several times as fast for small
// reads, and the walks that make them pause between folders.
import { limits } from '#shared/text/limits.js';
import { fromWindowsPath } from '#shared/text/paths.js';
import {
  closeSync,
  constants,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { resolve } from 'node:path';
import { decodeBytes, encodeBytes, hasRawBytes } from './encoding.js';

/** `other` is a FIFO, socket or device. */
export type FileKind = 'file' | 'link' | 'other';

export interface Listing {
  /** Everything but folders. */
  readonly files: string[];
  readonly folders: string[];
  /** The kind of each of `files` that is not a regular file. */
  readonly kinds: ReadonlyMap<string, FileKind> | undefined;
  /** Why it could not be read, as in `ENOENT`. */
  readonly error?: string;
}

/** Where the index and the workspace read from. */
export interface Disk {
  list(path: string): Listing;
  /** Follows symlinks. */
  kindOf(path: string): 'file' | 'folder' | undefined;
  read(path: string): Buffer | ReadFailure;
  /** Set to stand in for git's index in the work tree at `root`. */
  trackedIn?(
    root: string,
  ): { has(path: string): boolean; hasBelow(prefix: string): boolean } | undefined;
}

export const realDisk: Disk = {
  list: listFolder,
  kindOf(path) {
    const stats = statOf(path);
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  },
  read: readBytes,
};

/** A native path in our syntax. Its names stay as they were written. */
export function normalizePath(path: string): string {
  return process.platform === 'win32' ? fromWindowsPath(resolve(path)) : resolve(path);
}

export function diskPath(path: string): string | Buffer {
  return hasRawBytes(path) ? encodeBytes(path) : path;
}

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? String(error);
}

function listFolder(path: string): Listing {
  try {
    const entries = readdirSync(diskPath(path), { withFileTypes: true });
    if (!entries.some((entry) => entry.name.includes('\ufffd')))
      return listingOf(entries, (name) => name);
    return listingOf(
      readdirSync(encodeBytes(path), { withFileTypes: true, encoding: 'buffer' }),
      decodeBytes,
    );
  } catch (error) {
    return { files: [], folders: [], kinds: undefined, error: errorCode(error) };
  }
}

function listingOf<Name extends string | Buffer>(
  entries: readonly Dirent<Name>[],
  decode: (name: Name) => string,
): Listing {
  const files: string[] = [];
  const folders: string[] = [];
  let kinds: Map<string, FileKind> | undefined;
  for (const entry of entries) {
    const name = decode(entry.name);
    if (entry.isDirectory()) folders.push(name);
    else {
      files.push(name);
      if (!entry.isFile())
        (kinds ??= new Map()).set(name, entry.isSymbolicLink() ? 'link' : 'other');
    }
  }
  // A copy drops the spare room that a growing array keeps.
  return { files: files.slice(), folders, kinds };
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Follows symlinks. */
export function statOf(path: string): Stats | undefined {
  return attempt(() => statSync(diskPath(path), { throwIfNoEntry: false }));
}

export function sizeOf(path: string): number {
  return attempt(() => lstatSync(diskPath(path), { throwIfNoEntry: false }))?.size ?? 0;
}

export function realPathOf(path: string): string | undefined {
  return attempt(() => normalizePath(decodeBytes(realpathSync.native(diskPath(path), 'buffer'))));
}

export interface ReadFailure {
  /** A clause that says why, such as "permission is denied". */
  readonly failure: string;
  /** Whether there is no such file, as opposed to one that cannot be read. */
  readonly absent: boolean;
}

export const TOO_LARGE = `it is larger than the limit of ${limits.documentSize / 2 ** 20} MiB`;

export function readBytes(path: string): Buffer | ReadFailure {
  try {
    // Most files that tools look for are not there, and an exception costs more than the call.
    const stats = statSync(diskPath(path), { throwIfNoEntry: false });
    if (!stats) return { failure: describeError('ENOENT'), absent: true };
    // A link to /dev/null is a usual way to switch a file off.
    if (!stats.isFile())
      return {
        failure: 'it is not a regular file',
        absent: stats.isDirectory() || realPathOf(path) === '/dev/null',
      };
    return stats.size > limits.documentSize
      ? { failure: TOO_LARGE, absent: false }
      : readFileSync(diskPath(path));
  } catch (error) {
    const code = errorCode(error);
    // Behind a folder that may not be entered, such as another user's home, nothing says that there
    // is a file.
    const absent =
      code === 'ENOENT' || code === 'ENOTDIR' || !attempt(() => lstatSync(diskPath(path)));
    return { failure: describeError(code), absent };
  }
}

/** Enough of a file to hold its shebang. */
export function readStart(path: string): string | undefined {
  const descriptor = attempt(() =>
    openSync(diskPath(path), constants.O_RDONLY | constants.O_NONBLOCK),
  );
  if (descriptor === undefined) return undefined;
  const bytes = Buffer.allocUnsafe(128);
  const length = attempt(() => readSync(descriptor, bytes));
  closeSync(descriptor);
  return bytes.toString('latin1', 0, length ?? 0);
}

export function describeError(code: string): string {
  return (
    {
      ENOENT: 'it does not exist',
      ENOTDIR: 'it is not a folder',
      EACCES: 'permission is denied',
      ELOOP: 'its symlinks form a loop',
    }[code] ?? `the system answered ${code}`
  );
}

// The only write to the disk, for `check --fix`.
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fsyncSync,
  ftruncateSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import type { SourceFile } from '#shared/text/source-file.js';
import { describeError, errorCode, readBytes } from './disk.js';
import { encodeFile } from './encoding.js';

/**
 * Keeps the file's permissions, owner, links and encoding. Returns a clause that says why, if it
 * did not write.
 */
export function replaceFile(old: SourceFile, replacement: SourceFile): string | undefined {
  const current = readBytes(old.path);
  if ('failure' in current) return current.failure;
  if (!current.equals(encodeFile(old))) return 'it has changed since it was read';
  try {
    const target = realpathSync(old.path);
    const stats = statSync(target);
    if ((stats.mode & 0o222) === 0) return 'it is read-only';
    // A rename needs only the folder's permission, so the file's own is asked for here.
    accessSync(target, constants.W_OK);
    if (stats.nlink > 1 || !swap(target, encodeFile(replacement), stats))
      overwrite(target, encodeFile(replacement), current);
    return undefined;
  } catch (error) {
    return describeError(errorCode(error));
  }
}

function write(path: string, flags: string, bytes: Buffer): void {
  const descriptor = openSync(path, flags, 0o600);
  try {
    writeFileSync(descriptor, bytes);
    ftruncateSync(descriptor, bytes.length);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Replaces the file in one step, so that a failure leaves the old one whole. False if we may not
 * make one like it.
 */
function swap(target: string, bytes: Buffer, { mode, uid, gid }: Stats): boolean {
  const temporary = `${target}.globsight-${process.pid}`;
  try {
    write(temporary, 'wx', bytes);
    if (process.platform !== 'win32') chownSync(temporary, uid, gid);
    chmodSync(temporary, mode);
    renameSync(temporary, target);
    return true;
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') rmSync(temporary, { force: true });
    if (['EACCES', 'EPERM', 'EBUSY'].includes(errorCode(error))) return false;
    throw error;
  }
}

/** Writes into the file itself, which its hard links share. */
function overwrite(target: string, bytes: Buffer, old: Buffer): void {
  try {
    write(target, 'r+', bytes);
  } catch (error) {
    write(target, 'r+', old);
    throw error;
  }
}

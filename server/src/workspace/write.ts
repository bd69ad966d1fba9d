// The only write to the disk, for `check --fix`.
import { chmodSync, chownSync, closeSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import type { SourceFile } from '../../../shared/src/syntax/source-file.js';
import { describeError, errorCode, readBytes } from './disk.js';
import { encodeFile } from './encoding.js';

/**
 * Replaces a file in one step, so that a failure leaves the old one whole. It keeps the permissions and the
 * encoding, and writes through a symlink. Returns a clause that says why, if it did not write.
 */
export function replaceFile(old: SourceFile, replacement: SourceFile): string | undefined {
  const current = readBytes(old.path);
  if ('failure' in current) return current.failure;
  if (!current.equals(encodeFile(old))) return 'it has changed since it was read';
  let temporary: string | undefined;
  try {
    const target = realpathSync(old.path);
    const { mode, uid, gid } = statSync(target);
    if ((mode & 0o222) === 0) return 'it is read-only';
    const descriptor = openSync(`${target}.globsight-${process.pid}`, 'wx', 0o600);
    temporary = `${target}.globsight-${process.pid}`;
    try {
      writeFileSync(descriptor, encodeFile(replacement));
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (process.getuid?.() === 0) chownSync(temporary, uid, gid);
    chmodSync(temporary, mode);
    renameSync(temporary, target);
    return undefined;
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    return describeError(errorCode(error));
  }
}

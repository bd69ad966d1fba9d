import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path/posix';
import { normalizePath } from '#server/workspace/disk.js';
import { encodeBytes } from '#server/workspace/encoding.js';

import { notOnWindows } from './platform.js';

/** By path: a file's content, or a symlink. A path that ends in `/` is an empty folder. */
export type Files = Record<string, string | Buffer | { link: string }>;

let scratch: string | undefined;
let made = 0;
const MOVED = 'moved from ';

/**
 * A new temporary folder with these files, as a path in the engine's syntax. An array names empty
 * files.
 */
export function makeTree(files: Files | string[] = {}): string {
  scratch ??= normalizePath(realpathSync.native(mkdtempSync(join(tmpdir(), 'globsight-test-'))));
  const root = join(scratch, `t${made++}`);
  mkdirSync(root);
  writeFiles(root, files);
  return root;
}

export function emptyFiles(paths: string[]): Files {
  return Object.fromEntries(paths.map((path) => [path, '']));
}

export function writeFiles(root: string, files: Files | string[]): void {
  for (const [path, content] of Object.entries(Array.isArray(files) ? emptyFiles(files) : files)) {
    if (/[<>:"|?*\\\p{Cc}]|[. ](?:\/|$)/u.test(path.replace(/^[a-z]:|(?:^|\/)\.\.?(?=\/)/g, '')))
      notOnWindows();
    const full = root === '/' ? path : join(root, path);
    mkdirSync(path.endsWith('/') ? full : dirname(full), { recursive: true });
    if (path.endsWith('/')) continue;
    if (typeof content === 'object' && 'link' in content) {
      notOnWindows();
      symlinkSync(content.link, full);
    } else writeFileSync(full, content);
  }
}

export function removeTree(root: string): void {
  rmSync(root, { recursive: true, force: true });
}

export function removeTrees(): void {
  if (scratch) removeTree(scratch);
  scratch = undefined;
}

export function git(root: string, ...args: string[]): string {
  notOnWindows();
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'init.defaultBranch=main',
    // Each commit would start another process, to see whether the repository needs packing.
    '-c',
    'maintenance.auto=false',
  ];
  return execFileSync('git', [...identity, ...args], {
    cwd: root,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: Infinity,
  });
}

/** It is made without git, which is quicker, and so can be made where there is none. */
export function makeRepository(files: Files | string[] = {}): string {
  const root = makeTree({
    '.git/HEAD': 'ref: refs/heads/main\n',
    '.git/config': '[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\tbare = false\n',
    ...emptyFiles(['.git/objects/', '.git/refs/heads/', '.git/refs/tags/']),
  });
  writeFiles(root, files);
  return root;
}

/**
 * A repository from a rule's example, in which `-> target` is a symlink, `tracked` is a file in
 * git's index, and `moved from PATH` was committed there.
 */
export function makeExample(example: Record<string, string>): string {
  const root = makeRepository();
  for (const [path, text] of Object.entries(example)) {
    writeFiles(root, {
      [path]: text.startsWith('-> ') ? { link: text.slice(3) } : encodeBytes(text),
    });
    if (text === 'tracked') git(root, 'add', '-f', path);
    if (!text.startsWith(MOVED)) continue;
    const from = text.slice(MOVED.length);
    writeFiles(root, { [from]: text });
    git(root, 'add', from);
    git(root, 'commit', '-qm', 'Add a file');
    rmSync(join(root, from.split('/')[0]), { recursive: true });
  }
  return root;
}

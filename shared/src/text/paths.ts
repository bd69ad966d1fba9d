// Paths inside Globsight are absolute, normalised and written with `/`: `/home/a`, `c:/a` or
// `//server/share`.

declare const canonical: unique symbol;

/**
 * A path from outside, such as an argument or a URI, once it is spelt as the index spells it: each
 * name in the case and Unicode form that its folder lists. Equal strings are then the same file.
 * Only `Workspace.pathOf` makes one.
 */
export type CanonicalPath = string & { readonly [canonical]: true };

const WINDOWS_ROOT = /^(?:[a-z]:(?=\/|$)|\/\/[^/]+\/[^/]+)/i;

/** An absolute path as Windows writes it. A drive and a share are the same in any case. */
export function fromWindowsPath(native: string): string {
  const path = native
    .replaceAll('\\', '/')
    .replace(/^\/\/\?\/(?:(UNC\/)|(?=[a-z]:))/i, (_, unc) => (unc ? '//' : ''));
  return path
    .replace(WINDOWS_ROOT, (root) => root.toLowerCase())
    .replace(/^(\/\/[^/]+\/[^/]+)\/$/, '$1');
}

/**
 * The drive or the share that a written path starts with, as in `C:`. There is none unless
 * `folder`, where it was written, is on Windows.
 */
export function writtenDrive(folder: string, written: string): string {
  return (WINDOWS_ROOT.test(folder) && WINDOWS_ROOT.exec(written)?.[0]) || '';
}

/** Names that some disk takes for the same have the same key. */
export function foldedName(name: string): string {
  return name.normalize().toUpperCase();
}

export function joinPath(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** The file system root that a path lies under. */
export function rootOf(path: string): string {
  return /^(?:[a-z]:\/|\/\/[^/]+\/[^/]+|\/)/i.exec(path)?.[0] ?? '';
}

/** A root is its own parent. */
export function parentOf(path: string): string {
  const end = path.lastIndexOf('/');
  // Only a share's root is longer than `c:/`.
  return path.slice(0, end > 2 && path[1] !== '/' ? end : Math.max(end, rootOf(path).length));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  return (
    path.startsWith(folder) &&
    (path.length === folder.length || folder.endsWith('/') || path[folder.length] === '/')
  );
}

/** The names that lead from `folder` down to `path`, which lies within it. */
export function namesBetween(folder: string, path: string): string[] {
  return path.slice(folder.length).split('/').filter(Boolean);
}

export function commonFolder(first: string, second: string): string {
  let folder = first;
  while (!isWithin(folder, second) && folder !== parentOf(folder)) folder = parentOf(folder);
  return folder;
}

/** The way from `folder` to `path`, with `..` where needed. It is empty for the folder itself. */
export function relativePath(folder: string, path: string): string {
  const common = commonFolder(folder, path);
  if (!isWithin(common, path)) return path;
  return [...namesBetween(common, folder).map(() => '..'), ...namesBetween(common, path)].join('/');
}

/** Follows a written path from `folder`, by its text alone. */
export function resolvePath(folder: string, written: string): string {
  const drive = writtenDrive(folder, written);
  let path = written.startsWith('/') ? rootOf(folder) : folder;
  if (drive) path = rootOf(`${drive.toLowerCase()}/`);
  for (const name of written.slice(drive.length).split('/')) {
    if (name === '..') path = parentOf(path);
    else if (name !== '' && name !== '.') path = joinPath(path, name);
  }
  return path;
}

/** The folder and each one above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const folders = [folder];
  for (let parent = parentOf(folder); parent !== folders.at(-1); parent = parentOf(parent))
    folders.push(parent);
  return folders;
}

/** How many names two paths have in common at their ends. */
export function sharedEnding(a: string, b: string): number {
  const [first, second] = [a.split('/').reverse(), b.split('/').reverse()];
  const count = first.findIndex((name, at) => name !== second[at]);
  return count < 0 ? first.length : count;
}

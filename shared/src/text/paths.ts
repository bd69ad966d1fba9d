// Paths inside Globsight are absolute, normalised and written with `/`: `/home/a`, `c:/a` or
// `//server/share`.

export function joinPath(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** The file system root that a path lies under. */
export function rootOf(path: string): string {
  return /^(?:[a-z]:\/|\/\/[^/]+\/[^/]+|\/)/i.exec(path)?.[0] ?? '';
}

/** A root is its own parent. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), rootOf(path).length));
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
  const root = /^(?:[a-z]:)?\//i.exec(written)?.[0] ?? '';
  let path = root === '/' ? rootOf(folder) : root.toLowerCase() || folder;
  for (const name of written.slice(root.length).split('/')) {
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

// Files that a fresh clone lacks, and that the repository says will come once someone works in it.
import { joinPath } from '#shared/text/paths.js';
import type { Work } from '#shared/text/work.js';
import { readJson } from '../readers/json.js';
import { fieldsOf, get } from '../readers/value.js';
import type { ExpectedFile } from '../selection/pattern-list.js';
import type { Folder } from '../workspace/folder.js';
import type { WorkspaceView } from '../workspace/view.js';
import type { GitView } from './git-view.js';
import { isInstallFolder, looksSecret } from './well-known.js';

/** The nearest folders are searched first, up to this many. */
const MAX_FOLDERS = 400;

const NODE_LOCKFILES = [
  'package-lock.json',
  'yarn.lock',
  'pnpm-lock.yaml',
  'bun.lock',
  'bun.lockb',
];
const IN_NODE_MODULES = ['package.json', 'index.js', 'README.md', 'LICENSE'].map(
  (name) => `any-package/${name}`,
);
const IN_VENV = ['__init__.py', 'LICENSE'].map(
  (name) => `lib/python3/site-packages/any_package/${name}`,
);
/** What marks a file as the model for another, as in `.env.example` or `secrets.sample.json`. */
const MODEL_MARK = /[._-](?:example|sample|template|dist)(?=\.|$)|^(?:example|sample)(?=\.)/;

/** What a tracked file says will come beside it. */
type Announcement = Pick<ExpectedFile, 'kind' | 'holds'> & { readonly name: string };

/**
 * Whether an install gives a package a `node_modules` of its own. npm and Yarn put the packages of
 * a workspace's members at its top, while pnpm gives each a folder. Any other nested package with
 * no lockfile may never be installed.
 */
function getsNodeModules(folder: Folder, view: WorkspaceView): boolean {
  const outer = view
    .foldersUpFrom(folder.path)
    .slice(1)
    .map((path) => view.folderUntracked(path))
    .find((above) => above.hasFile('package.json'));
  const isInstalled =
    !outer ||
    outer.hasFile('pnpm-workspace.yaml') ||
    NODE_LOCKFILES.some((name) => folder.hasFile(name));
  const manifest = isInstalled ? view.fileIn(folder, 'package.json') : undefined;
  return (
    manifest !== undefined &&
    ['dependencies', 'devDependencies'].some(
      (key) => fieldsOf(get(readJson(manifest), key)).length > 0,
    )
  );
}

function announcedBy(name: string, folder: Folder, view: WorkspaceView): Announcement | undefined {
  if (name === 'package.json' && getsNodeModules(folder, view))
    return { kind: 'dependencies', name: 'node_modules', holds: IN_NODE_MODULES };
  if (name === 'uv.lock') return { kind: 'dependencies', name: '.venv', holds: IN_VENV };
  if (name === '__init__.py')
    return { kind: 'caches', name: '__pycache__', holds: ['__init__.cpython-3.pyc'] };
  if (!MODEL_MARK.test(name)) return undefined;
  const copy = name.replace(MODEL_MARK, '').replace(/^env$/, '.env');
  return looksSecret(copy) ? { kind: 'secrets', name: copy } : undefined;
}

/** A tracked file must announce each, and git must ignore it. Those that are here are left out. */
export function* expectedUnder(
  root: string,
  git: GitView,
  view: WorkspaceView,
): Work<ExpectedFile[]> {
  const found = new Map<string, ExpectedFile>();
  const queue = [view.folder(root)];
  for (const folder of queue) {
    for (const [at, name] of folder.files.entries()) {
      if (at % 512 === 0) yield;
      const announced = announcedBy(name, folder, view);
      if (!announced || folder.has(announced.name)) continue;
      const { kind, holds } = announced;
      const [path, source] = [joinPath(folder.path, announced.name), joinPath(folder.path, name)];
      if (git.isTracked(source) && git.isIgnored(path, holds !== undefined) && !git.isTracked(path))
        found.set(path, { kind, path, holds, source });
    }
    for (const inner of folder.folders)
      if (queue.length < MAX_FOLDERS && !inner.name.startsWith('.') && !isInstallFolder(inner.name))
        queue.push(inner);
  }
  return [...found.values()];
}

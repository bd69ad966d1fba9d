// Which files the tracked code imports. Nothing is built or run, so a root such as `@` is found by
// its name, or by where the other imports from it lead.
import { append } from '#shared/text/cache.js';
import { take } from '#shared/text/iterables.js';
import {
  ancestorsOf,
  isWithin,
  joinPath,
  nameOf,
  parentOf,
  resolvePath,
} from '#shared/text/paths.js';
import type { Work } from '#shared/text/work.js';
import { IMPORT_LINE, importIn, IMPORTING_EXTENSIONS, type Import } from '../readers/imports.js';
import { searchTracked, type FoundLine } from '../workspace/git/grep.js';
import type { Repository } from '../workspace/git/repository.js';
import { WorkspaceView } from '../workspace/view.js';

export interface FileImport extends Import {
  /** The importing file. */
  readonly from: string;
}

/** Where an import leads. */
export interface Target {
  /** A file. For one that is missing, it has no extension unless the import has one. */
  readonly path: string;
  readonly exists: boolean;
}

/** So many other imports are tried, to learn which folder a root stands for. */
const MAX_SIBLINGS = 40;

export class Imports {
  /** Under each name on their way. */
  readonly byName = new Map<string, FileImport[]>();
  private readonly byRoot = new Map<string, FileImport[]>();

  constructor(private readonly top: string) {}

  add(one: FileImport): void {
    if (one.root !== undefined) append(this.byRoot, one.root, one);
    for (const name of [one.root ?? '.', ...one.names])
      if (!name.startsWith('.')) append(this.byName, name, one);
  }

  /** `undefined` for an import of someone else's code. */
  targetOf(one: FileImport, view: WorkspaceView): Target | undefined {
    const targets = this.foldersFor(one, view).map((folder) => follow(folder, one, view));
    const target = targets.find(({ exists }) => exists) ?? targets[0];
    return target?.exists || !one.language.isLoose ? target : undefined;
  }

  /** The folders from which the import's names may start, the likeliest first. */
  private foldersFor(one: FileImport, view: WorkspaceView): string[] {
    const { from, root } = one;
    if (root === undefined) {
      // In Rust, `mod b;` in `a.rs` means `a/b.rs`.
      const own = /(?<!\/(?:lib|main|mod))\.rs$/.test(from) ? [from.slice(0, -3)] : [];
      return [...own, parentOf(from)];
    }
    const above = ancestorsOf(parentOf(from)).filter((folder) => isWithin(this.top, folder));
    const around = (folder: string): string[] =>
      ['', 'src', 'lib'].map((name) => resolvePath(folder, name));
    const named = above
      .flatMap(around)
      .map((folder) => joinPath(folder, root))
      .filter((path) => isFolder(path, view));
    if (named.length > 0) return named;

    const isAlias = /^\W$/.test(root);
    for (const folder of above) {
      const siblings = take(this.siblingsIn(folder, one), MAX_SIBLINGS);
      const places = around(folder).filter((place) => isFolder(place, view));
      const proven = places.filter((place) =>
        siblings.some((sibling) => follow(place, sibling, view).exists),
      );
      if (proven.length > 0) return proven;
      // An alias ends at its package, and by convention stands for `src` if there is one.
      if (isAlias && view.folderUntracked(folder).has('package.json'))
        return places.slice(0, 2).reverse();
    }
    return [];
  }

  /** The imports in a folder that can show where a root is. */
  private *siblingsIn(folder: string, { root, language }: FileImport): Iterable<FileImport> {
    for (const other of language.namesRoots ? [] : this.byRoot.get(root!)!)
      if (other.language === language && other.names.length > 0 && isWithin(folder, other.from))
        yield other;
  }
}

function isFolder(path: string, view: WorkspaceView): boolean {
  return view.folderUntracked(parentOf(path)).hasFolder(nameOf(path));
}

/** Names after a file's are of things in it, as in Java's `import static a.b.Class.member`. */
function follow(start: string, { names, language }: Import, view: WorkspaceView): Target {
  const { extensions } = language;
  let path = start;
  for (const [at, name] of names.entries()) {
    const folder = view.folderUntracked(path);
    path = resolvePath(path, name);
    const isLast = at === names.length - 1;
    if (/^\.\.?$/.test(name) || (!isLast && folder.hasFolder(name))) continue;
    // TypeScript writes `./a.js` for `a.ts`.
    const stem = name.replace(/\.[cm]?jsx?$/, '');
    const file = [name, ...[...extensions, 'd.ts', 'json'].map((one) => `${stem}.${one}`)].find(
      (one) => folder.has(one) && !folder.hasFolder(one),
    );
    if (file !== undefined) return { path: joinPath(folder.path, file), exists: true };
    if (!folder.hasFolder(name))
      return { path: resolvePath(path, names.slice(at + 1).join('/')), exists: false };
  }
  const inside = view
    .folderUntracked(path)
    .files.find((name) => extensions.some((one) => name.endsWith(`.${one}`)));
  return inside === undefined
    ? { path, exists: false }
    : { path: joinPath(path, inside), exists: true };
}

/** The imports of a repository's own tracked code. There are none where git cannot be asked. */
export async function importsIn(view: WorkspaceView, repository: Repository): Promise<Imports> {
  const { root } = repository;
  function* digest(lines: Iterable<FoundLine>): Work<Imports> {
    const imports = new Imports(root);
    let count = 0;
    for (const { path, text } of lines) {
      const one = importIn(path, text);
      if (one) imports.add({ ...one, from: path });
      if (++count % 256 === 0) yield;
    }
    return imports;
  }
  const query = ['-E', '-e', IMPORT_LINE];
  const pathspecs = IMPORTING_EXTENSIONS.map((extension) => `*.${extension}`);
  return (await searchTracked(view, repository, query, pathspecs, digest)) ?? new Imports(root);
}

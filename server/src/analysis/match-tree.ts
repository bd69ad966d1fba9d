import { codePointOrder } from '../../../shared/src/matching/collation.js';
import { commonFolder, isWithin, joinPath, nameOf, parentOf, relativePath } from '../../../shared/src/paths.js';
import type { Group, Mark, Survey } from './survey.js';

export interface TreeItem {
  readonly name: string;
  /** Absolute, or the name itself for what is no file. */
  readonly path: string;
  /** Set if the item is a match itself. */
  readonly mark?: Mark;
  /** The matches below, for a folder that has any. */
  readonly count?: number;
  readonly size?: number;
}

class Branch {
  count = 0;
  size = 0;
  readonly branches: Branch[] = [];
  readonly groups: Group[] = [];
  items: TreeItem[] | undefined;

  constructor(readonly path: string) {}
}

/** Some of a survey's matches as a tree. A folder's children are sorted only when they are asked for. */
export class MatchTree {
  readonly top: string;
  private readonly branches = new Map<string, Branch>();
  private readonly wanted: ReadonlySet<Mark>;

  /** With `sizeOf`, items carry sizes and the largest come first. */
  constructor(
    private readonly survey: Survey,
    private readonly marks: readonly Mark[],
    root: string,
    private readonly sizeOf?: (folder: string, name: string) => number,
  ) {
    const wanted = (this.wanted = new Set(marks));
    const groups = survey.groups.filter((group) => group.marks.some((mark) => wanted.has(mark)));
    this.top = groups.reduce((top, { folder }) => (folder === '' || isWithin(top, folder) ? top : commonFolder(top, folder)), root);
    const top = new Branch(this.top);
    this.branches.set(this.top, top).set('', top);
    for (const group of groups) this.addGroup(group);
  }

  get size(): number {
    return this.branches.get(this.top)!.size;
  }

  private addGroup(group: Group): void {
    let count = 0;
    let size = 0;
    group.marks.forEach((mark, at) => {
      if (!this.wanted.has(mark)) return;
      count++;
      size += this.sizeOf?.(group.folder, group.names[at]!) ?? 0;
    });
    let below: Branch | undefined;
    for (let path = group.folder, first = true; ; path = parentOf(path), first = false) {
      const known = this.branches.get(path);
      const branch = known ?? new Branch(path);
      if (!known) this.branches.set(path, branch);
      if (first) branch.groups.push(group);
      if (below) branch.branches.push(below);
      branch.count += count;
      branch.size += size;
      below = known ? undefined : branch;
      if (branch.path === this.top || path === parentOf(path)) return;
    }
  }

  children(path: string): readonly TreeItem[] {
    const branch = this.branches.get(path);
    return branch ? (branch.items ??= this.itemsOf(branch)) : [];
  }

  private itemsOf(branch: Branch): TreeItem[] {
    const items = new Map<string, TreeItem>();
    for (const { folder, names, marks } of branch.groups) {
      names.forEach((name, at) => {
        if (this.wanted.has(marks[at]!)) items.set(name, { name, path: folder === '' ? name : joinPath(folder, name), mark: marks[at], size: this.sizeOf?.(folder, name) });
      });
    }
    for (const child of branch.branches) {
      const mark = items.get(nameOf(child.path))?.mark;
      let inner = child;
      while (!mark && inner.groups.length === 0 && inner.branches.length === 1) inner = inner.branches[0]!;
      items.set(nameOf(child.path), { name: relativePath(branch.path, inner.path), path: inner.path, mark, count: inner.count, size: this.sizeOf && inner.size });
    }
    const rank = (item: TreeItem): number => (item.count !== undefined || item.mark?.kind === 'folder' ? 0 : 1);
    const keyed = [...items.values()].map((item) => ({ item, key: item.name.toLowerCase() }));
    return keyed.sort((a, b) => (b.item.size ?? 0) - (a.item.size ?? 0) || rank(a.item) - rank(b.item) || codePointOrder(a.key, b.key)).map(({ item }) => item);
  }

  /** Every match, from `root`, in git's order. */
  paths(root: string): string[] {
    return listPaths(this.survey, this.marks, root);
  }
}

/** A folder that is a match gets a slash. */
export function listPaths(survey: Survey, marks: readonly Mark[], root: string): string[] {
  const wanted = new Set(marks);
  const paths: string[] = [];
  for (const group of survey.groups) {
    const folder = group.folder && relativePath(root, group.folder);
    group.marks.forEach((mark, at) => {
      if (!wanted.has(mark)) return;
      const name = group.names[at]!;
      const path = folder.startsWith('..') ? relativePath(root, joinPath(group.folder, name)) || '.' : folder ? `${folder}/${name}` : name;
      paths.push(mark.kind === 'folder' ? `${path}/` : path);
    });
  }
  // The built-in order is that of UTF-16 units, which differs from code point order only past U+D7FF.
  return [...new Set(paths)].sort(paths.some((path) => /[\ud800-\uffff]/.test(path)) ? codePointOrder : undefined);
}

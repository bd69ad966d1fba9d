// The names that occur in a tree. A near miss takes its spellings from here, and a pattern that
// names something else needs no walk.
import type { Entry } from '#shared/syntax/entry.js';
import { literalText, segmentsOf } from '#shared/syntax/tree.js';
import { append, getOrCreate } from '#shared/text/cache.js';
import { joinPath } from '#shared/text/paths.js';
import { Job, type Work } from '#shared/text/work.js';
import type { FileIndex } from '../workspace/file-index.js';
import type { Folder } from '../workspace/folder.js';
import type { WorkspaceView } from '../workspace/view.js';
import { isInstallFolder } from './well-known.js';

/** The nearest folders are read first, up to this many names. */
const MAX_NAMES = 100_000;

export class NameIndex {
  /** Whether every folder was read, but for those of installed packages. */
  complete = true;
  /** Of files and folders, by their length. */
  private readonly names = new Map<number, string[]>();
  /** From a name's last dot on, and from the dot before that: `.ts`, `.test.ts`. */
  readonly endings = new Set<string>();
  /** The folders that hold each name. */
  private readonly exact = new Map<string, string[]>();
  /** Those with a capital, in lower case. */
  private readonly folded = new Set<string>();
  private readonly neighbours = new Map<string, string[]>();

  add(folder: string, name: string): void {
    const isKnown = this.exact.has(name);
    append(this.exact, name, folder);
    if (isKnown) return;
    const folded = name.toLowerCase();
    if (folded !== name) this.folded.add(folded);
    append(this.names, name.length, name);
    const last = name.lastIndexOf('.');
    const before = name.lastIndexOf('.', last - 1);
    if (last > 0) this.endings.add(name.slice(last));
    if (before > 0) this.endings.add(name.slice(before));
  }

  has(name: string): boolean {
    return this.exact.has(name);
  }

  mayHold(test: (name: string) => boolean): boolean {
    return !this.complete || [...this.exact.keys()].some(test);
  }

  /** The absolute paths of the files and folders with this name. */
  pathsNamed(name: string): string[] {
    return this.exact.get(name)?.map((folder) => joinPath(folder, name)) ?? [];
  }

  /** The names that one edit may turn this one into. An edit leaves one half of it in place. */
  nearby(name: string): string[] {
    const { length } = name;
    const [start, end] = [
      name.slice(0, Math.max(0, (length - 1) >> 1)),
      name.slice((length + 1) >> 1),
    ];
    return getOrCreate(this.neighbours, name, () =>
      [length, length + 1, length - 1].flatMap((size) =>
        (this.names.get(size) ?? []).filter(
          (other) => other.startsWith(start) || other.endsWith(end),
        ),
      ),
    );
  }

  /** False only if the pattern spells out a name that is nowhere in the tree, in any case. */
  mayMatch({ pattern }: Entry): boolean {
    return (
      !this.complete ||
      segmentsOf(pattern.nodes).every((segment) => {
        const name = literalText(segment)?.toLowerCase();
        return !name || name === '.' || this.exact.has(name) || this.folded.has(name);
      })
    );
  }
}

function* readNames(top: Folder, files: FileIndex): Work<NameIndex> {
  const index = new NameIndex();
  const queue = [top];
  let count = 0;
  for (const folder of queue) {
    if (count > MAX_NAMES || (files.full && !folder.loaded)) {
      index.complete = false;
      break;
    }
    for (const name of folder.files) {
      index.add(folder.path, name);
      if (++count % 512 === 0) yield;
    }
    for (const inner of folder.folders) {
      index.add(folder.path, inner.name);
      if (inner.name !== '.git' && !isInstallFolder(inner.name)) queue.push(inner);
    }
    count += folder.folders.length;
    yield;
  }
  return index;
}

/** It is kept until a file or folder comes or goes. */
export function nameIndexOf(root: string, view: WorkspaceView): Work<NameIndex> {
  const { workspace } = view;
  const top = view.folder(root);
  return workspace
    .fromIndex(`names ${root}`, () => new Job(readNames(top, workspace.index)))
    .wait();
}

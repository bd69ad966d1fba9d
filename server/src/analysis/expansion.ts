// Pathname expansion as a shell does it: segment by segment, through `.`, `..` and symlinks, keeping the
// pattern's own spelling in each word.
import type { Dialect } from '../../../shared/src/dialects/dialect.js';
import { codePointOrder } from '../../../shared/src/matching/collation.js';
import { nodeTest } from '../../../shared/src/matching/compile.js';
import { rootOf } from '../../../shared/src/paths.js';
import { literalText, segmentsOf, type Node } from '../../../shared/src/syntax/tree.js';
import type { Folder } from '../workspace/file-index.js';
import type { Work } from './pace.js';

export interface PathMatch {
  /** As the shell would print it. */
  readonly word: string;
  readonly folder: string;
  readonly name: string;
  readonly kind: 'file' | 'folder';
}

export interface Ground {
  folder(path: string): Folder;
  /** Whether a folder may be listed. */
  admits(folder: Folder): boolean;
}

interface Branch {
  readonly folder: Folder;
  /** The word so far. */
  readonly prefix: string;
}

export function* expandPath(nodes: readonly Node[], dialect: Dialect, base: string, ground: Ground): Work<PathMatch[]> {
  const segments = segmentsOf(nodes);
  const absolute = segments.length > 1 && segments[0]!.length === 0;
  let branches: Branch[] = [absolute ? { folder: ground.folder(rootOf(base)), prefix: '/' } : { folder: ground.folder(base), prefix: '' }];
  const matches: PathMatch[] = [];
  for (let at = absolute ? 1 : 0; at < segments.length; at++) {
    const segment = segments[at]!;
    const final = at === segments.length - 1;
    const text = literalText(segment);
    const test = text === undefined ? nodeTest(segment, dialect) : undefined;
    const next: Branch[] = [];
    for (const { folder, prefix } of branches) {
      if (!ground.admits(folder) || folder.error) continue;
      const dots = dialect.expansion?.findsDotEntries ? ['.', '..'] : [];
      const names = test ? [...dots, ...folder.folders.map((child) => child.name), ...folder.files].filter(test) : [text!];
      const isFile = test ? new Set(folder.files) : new Set(folder.hasFile(text!) ? [text] : []);
      for (const name of names) {
        const inner = name === '' || name === '.' ? folder : name === '..' ? above(folder, ground) : isFile.has(name) ? folder.throughLink(name) : test || folder.hasFolder(name) ? folder.child(name) : undefined;
        if (!final && inner) next.push({ folder: inner, prefix: `${prefix + name}/` });
        else if (final && inner) matches.push({ word: prefix + name, folder: inner.parent?.path ?? inner.path, name: inner.name, kind: 'folder' });
        else if (final && isFile.has(name)) matches.push({ word: prefix + name, folder: folder.path, name, kind: 'file' });
      }
      yield;
    }
    branches = next;
  }
  return matches.sort((a, b) => codePointOrder(a.word, b.word));
}

/** `..` after a symlink is the folder above the link's target. */
function above(folder: Folder, ground: Ground): Folder {
  const real = folder.parent?.loaded && folder.parent.kindOf(folder.name) === 'link' ? ground.folder(folder.realPath) : folder;
  return real.parent ?? real;
}

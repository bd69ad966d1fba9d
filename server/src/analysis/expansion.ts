// Pathname expansion as a shell does it: segment by segment, through `.`, `..` and symlinks, keeping the
// pattern's own spelling in each word.
import type { Dialect } from '../../../shared/src/dialects/dialect.js';
import { wordOrder } from '../../../shared/src/matching/collation.js';
import { nodeTest } from '../../../shared/src/matching/compile.js';
import { rootOf } from '../../../shared/src/paths.js';
import { literalText, segmentsOf, type Node } from '../../../shared/src/syntax/tree.js';
import type { Work } from '../../../shared/src/work.js';
import type { Folder } from '../workspace/file-index.js';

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

/** With `inverted`, each wildcard segment takes the names that it does not match. */
export function* expandPath(nodes: readonly Node[], dialect: Dialect, inverted: boolean, base: string, ground: Ground): Work<PathMatch[]> {
  const expansion = new Expansion(dialect, inverted, ground);
  const segments = segmentsOf(nodes).filter((segment, at, all) => !(isGlobstar(segment) && isGlobstar(all[at + 1])));
  const absolute = segments.length > 1 && segments[0]!.length === 0;
  let branches: Branch[] = [absolute ? { folder: ground.folder(rootOf(base)), prefix: '/' } : { folder: ground.folder(base), prefix: '' }];
  for (let at = absolute ? 1 : 0; at < segments.length; at++) {
    const final = at === segments.length - 1;
    const segment = segments[at]!;
    const afterWildcard = segments.slice(0, at).some((earlier) => literalText(earlier) === undefined);
    branches = isGlobstar(segment)
      ? yield* expansion.descend(branches, final, afterWildcard, at === 0 && segments[1]?.length !== 0)
      : yield* expansion.step(branches, segment, final);
  }
  const order = wordOrder(dialect);
  return expansion.matches.sort((a, b) => order(a.word, b.word));
}

function isGlobstar(segment: readonly Node[] | undefined): boolean {
  return segment?.[0]?.kind === 'globstar';
}

class Expansion {
  readonly matches: PathMatch[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly inverted: boolean,
    private readonly ground: Ground,
  ) {}

  private readable(folder: Folder): boolean {
    return this.ground.admits(folder) && folder.error === undefined;
  }

  private addFolder(word: string, folder: Folder): void {
    if (word !== '') this.matches.push({ word, folder: folder.parent?.path ?? folder.path, name: folder.name, kind: 'folder' });
  }

  *step(branches: readonly Branch[], segment: readonly Node[], final: boolean): Work<Branch[]> {
    const text = literalText(segment);
    const { findsDotEntries, foldsPlainSegments } = this.dialect.expansion ?? {};
    const folded = foldsPlainSegments && this.dialect.letterCase === 'insensitive' && /\p{L}/u.test(text ?? '');
    const test = text === undefined || folded ? this.testOf(segment) : undefined;
    const dots =
      findsDotEntries === 'even-without-a-dot' || (findsDotEntries && literalText(segment.slice(0, 1))?.startsWith('.')) ? ['.', '..'] : [];
    const next: Branch[] = [];
    for (const { folder, prefix } of branches) {
      if (!this.readable(folder)) continue;
      const folders = test
        ? [...dots, ...folder.folders.map(({ name }) => name)].filter(test)
        : /^\.{0,2}$/.test(text!) || folder.hasFolder(text!)
          ? [text!]
          : [];
      const files = test ? folder.files.filter(test) : folder.hasFile(text!) ? [text!] : [];
      for (const name of folders) {
        const inner = name === '' || name === '.' ? folder : name === '..' ? this.above(folder) : folder.child(name);
        if (final) this.addFolder(prefix + name, inner);
        else next.push({ folder: inner, prefix: `${prefix + name}/` });
      }
      for (const name of files) {
        const inner = final ? undefined : folder.throughLink(name);
        if (final) this.matches.push({ word: prefix + name, folder: folder.path, name, kind: 'file' });
        else if (inner) next.push({ folder: inner, prefix: `${prefix + name}/` });
      }
      yield;
    }
    return next;
  }

  private testOf(segment: readonly Node[]): (name: string) => boolean {
    const test = nodeTest(segment, this.dialect);
    if (!this.inverted) return test;
    const seesHidden = this.dialect.wildcardsMatchLeadingDot || literalText(segment.slice(0, 1))?.startsWith('.') === true;
    return (name) => !test(name) && (seesHidden || !name.startsWith('.'));
  }

  /** `**`, which goes through no symlink. */
  *descend(branches: readonly Branch[], final: boolean, afterWildcard: boolean, leading: boolean): Work<Branch[]> {
    const { wildcardsMatchLeadingDot, expansion } = this.dialect;
    const shown = (name: string): boolean => wildcardsMatchLeadingDot || !name.startsWith('.');
    const next: Branch[] = [];
    for (const start of branches) {
      if (final && this.readable(start.folder)) this.addFolder(afterWildcard ? start.prefix.slice(0, -1) : start.prefix, start.folder);
      const pending = [start];
      for (let branch = pending.pop(); branch; branch = pending.pop()) {
        const { folder, prefix } = branch;
        if (!this.readable(folder)) continue;
        next.push(branch);
        for (const inner of folder.folders.filter(({ name }) => shown(name))) {
          pending.push({ folder: inner, prefix: `${prefix + inner.name}/` });
          if (final) this.addFolder(prefix + inner.name, inner);
        }
        for (const name of folder.files.filter(shown)) {
          // bash takes a symlink for a last folder, except in a pattern that opens with `**/` and goes on.
          const linked = !final && expansion?.globstarEndsAtLinks && !leading ? folder.throughLink(name) : undefined;
          if (linked) next.push({ folder: linked, prefix: `${prefix + name}/` });
          if (final) this.matches.push({ word: prefix + name, folder: folder.path, name, kind: 'file' });
        }
        yield;
      }
    }
    return next;
  }

  /** `..` after a symlink is the folder above the link's target. */
  private above(folder: Folder): Folder {
    const real = folder.parent?.loaded && folder.parent.kindOf(folder.name) === 'link' ? this.ground.folder(folder.realPath) : folder;
    return real.parent ?? real;
  }
}

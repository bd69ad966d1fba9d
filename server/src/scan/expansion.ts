// Pathname expansion as a shell does it: segment by segment, through `.`, `..` and symlinks,
// keeping the pattern's own spelling in each word.
import { wordOrder } from '#shared/syntax/collation.js';
import type { Dialect } from '#shared/syntax/dialect.js';
import { literalText } from '#shared/syntax/tree.js';
import { append, getOrCreate } from '#shared/text/cache.js';
import { limits } from '#shared/text/limits.js';
import { joinPath, nameOf, parentOf, resolvePath } from '#shared/text/paths.js';
import { sortWork } from '#shared/text/sort-work.js';
import type { Work } from '#shared/text/work.js';
import type { Folder } from '../workspace/folder.js';
import { segmentTest, startsWithGlobstar, type Segment, type SegmentTree } from './segment-tree.js';

export interface PathMatch {
  /** As the shell would print it. */
  readonly word: string;
  readonly folder: string;
  readonly name: string;
  readonly kind: 'file' | 'folder';
}

export interface FolderSource {
  folder(path: string): Folder;
  /** Whether a folder may be listed. */
  admits(folder: Folder): boolean;
}

interface Branch {
  /** What is listed. Symlinks to one folder share the first of them. */
  readonly folder: Folder;
  /** The folder's path, through the symlinks that this branch took. */
  readonly path: string;
  /** The word so far. */
  readonly prefix: string;
}

/** The segments that come next, in the folders that those before them led to. */
interface Stage {
  readonly segments: ReadonlyMap<string, Segment>;
  readonly branches: readonly Branch[];
  readonly depth: number;
}

/** A name in a folder, with the segments that take it. */
interface Hit {
  readonly name: string;
  readonly kind: PathMatch['kind'];
  readonly takers: readonly Segment[];
  /** How the word spells the name, if the disk takes that for the same. */
  readonly written?: string;
}

const NAMES_PER_STEP = 32;
/** Each takes a pass over the folder, and braces can give thousands. */
const MAX_RESPELT = 16;

/**
 * The matches of each word, by its index, or `undefined` if the words repeat more paths than the
 * limit.
 */
export function* expandPaths(
  tree: SegmentTree,
  dialect: Dialect,
  inverted: boolean,
  base: string,
  source: FolderSource,
): Work<Map<number, PathMatch[]> | undefined> {
  const expansion = new Expansion(dialect, inverted, source);
  if (tree.relative.size > 0) yield* expansion.run(tree.relative, base, '');
  for (const [drive, segments] of tree.absolute)
    yield* expansion.run(segments, resolvePath(base, `${drive}/`), `${drive}/`);
  if (expansion.overLimit) return undefined;
  const order = wordOrder(dialect);
  const byWord = new Map<number, PathMatch[]>();
  for (const [{ ends }, matches] of expansion.matches) {
    const sorted = yield* sortWork(matches, (a, b) => order(a.word, b.word));
    for (const word of ends) byWord.set(word, sorted);
    yield;
  }
  return byWord;
}

/** A shell opens a plain name without listing its folder, so the disk decides what it finds. */
function respeltHits(
  folder: Folder,
  segments: readonly Segment[],
  takersOf: (name: string) => readonly Segment[],
): Hit[] {
  return segments.slice(0, MAX_RESPELT).flatMap((segment): Hit[] => {
    const written = literalText(segment.nodes);
    const name = written && folder.opens(written);
    if (!name || name === written || takersOf(name).includes(segment)) return [];
    return [{ name, written, kind: folder.hasFolder(name) ? 'folder' : 'file', takers: [segment] }];
  });
}

class Expansion {
  readonly matches = new Map<Segment, PathMatch[]>();
  /** Where each segment of the current stage has led. */
  private readonly reached = new Map<Segment, Branch[]>();
  private readonly firstLinks = new Map<string, Folder>();
  private readonly visited = new Map<string, Set<Folder>>();
  private repeats = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly inverted: boolean,
    private readonly source: FolderSource,
  ) {}

  get overLimit(): boolean {
    return this.repeats > limits.repeatedPaths;
  }

  *run(first: Stage['segments'], path: string, prefix: string): Work {
    const pending: Stage[] = [
      { segments: first, branches: [{ folder: this.source.folder(path), path, prefix }], depth: 0 },
    ];
    for (let stage = pending.pop(); stage && !this.overLimit; stage = pending.pop()) {
      const segments = [...stage.segments.values()];
      const named = segments.filter(({ nodes }) => !startsWithGlobstar(nodes));
      if (named.length > 0) yield* this.step(stage, named);
      for (const segment of segments)
        if (startsWithGlobstar(segment.nodes)) yield* this.descend(stage, segment);
      for (const [{ next }, branches] of this.reached)
        pending.push({ segments: next, branches, depth: stage.depth + 1 });
      this.reached.clear();
    }
  }

  private readable(folder: Folder): boolean {
    return this.source.admits(folder) && folder.error === undefined;
  }

  /**
   * Notes a visit at one place in the words, and says whether another spelling has led there
   * before.
   */
  private revisits(place: string, folder: Folder): boolean {
    const folders = getOrCreate(this.visited, place, () => new Set<Folder>());
    if (folders.has(folder)) return true;
    folders.add(folder);
    return false;
  }

  private addMatch(segment: Segment, match: PathMatch): void {
    this.repeats += segment.ends.length - 1;
    append(this.matches, segment, match);
  }

  private addFolder(segment: Segment, word: string, { path }: Branch): void {
    if (word !== '')
      this.addMatch(segment, { word, folder: parentOf(path), name: nameOf(path), kind: 'folder' });
  }

  private *step({ branches, depth }: Stage, segments: readonly Segment[]): Work {
    const takersOf = yield* segmentTest(segments, this.dialect, this.inverted);
    const listings = new Map<Folder, readonly Hit[]>();
    for (const branch of branches) {
      yield;
      const { folder } = branch;
      if (!this.readable(folder)) continue;
      const again = this.revisits(`${depth}`, folder);
      const listed = listings.get(folder);
      const hits = listed ?? [
        ...(yield* this.hitsIn(folder, takersOf)),
        ...respeltHits(folder, segments, takersOf),
      ];
      if (again) listings.set(folder, hits);
      this.repeats += Number(again);
      for (const [at, hit] of hits.entries()) {
        if (again) this.repeats += listed ? hit.takers.length : 1;
        if (this.overLimit) return;
        for (const segment of hit.takers) this.take(segment, branch, hit);
        if (at % NAMES_PER_STEP === 0 || hit.takers.length > 1) yield;
      }
    }
  }

  private take(segment: Segment, branch: Branch, { name, kind, written = name }: Hit): void {
    const word = branch.prefix + written;
    const final = segment.ends.length > 0;
    if (final && kind === 'file')
      return this.addMatch(segment, { word, folder: branch.path, name, kind });
    const entered = kind === 'file' ? this.throughLink(branch, name) : this.enter(branch, name);
    const inner = entered && written !== name ? { ...entered, prefix: `${word}/` } : entered;
    if (inner && final) this.addFolder(segment, word, inner);
    else if (inner) append(this.reached, segment, inner);
  }

  /**
   * `**`, which goes through no symlink. It gives each word once, however many of the branches lead
   * to it.
   */
  private *descend({ branches, depth }: Stage, segment: Segment): Work {
    const { wildcardsMatchLeadingDot, expansion } = this.dialect;
    const shown = (name: string): boolean => wildcardsMatchLeadingDot || !name.startsWith('.');
    const final = segment.ends.length > 0;
    // bash takes a symlink for a last folder, except in a pattern that opens with `**/` and goes
    // on.
    const takesLinks = !final && expansion?.globstarEndsAtLinks === true && !segment.leading;
    const entered = new Set<string>();
    const given = new Set<string>();
    const give = (branch: Branch, word: string): void => {
      if (given.has(branch.prefix)) return;
      given.add(branch.prefix);
      if (final) this.addFolder(segment, word, branch);
      else append(this.reached, segment, branch);
    };
    for (const start of branches) {
      yield;
      if (final && this.readable(start.folder))
        give(start, segment.afterWildcard ? start.prefix.slice(0, -1) : start.prefix);
      const pending = [start];
      for (let branch = pending.pop(); branch && !this.overLimit; branch = pending.pop()) {
        const { folder, path, prefix } = branch;
        if (entered.has(prefix) || !this.readable(folder)) continue;
        entered.add(prefix);
        if (this.revisits(`${depth} ** ${final}`, folder))
          this.repeats += 1 + (final ? folder.files.length : 0);
        if (!final) give(branch, prefix);
        for (const [at, { name }] of folder.folders.entries()) {
          if (at % NAMES_PER_STEP === 0) yield;
          if (!shown(name)) continue;
          const inner = this.enter(branch, name);
          pending.push(inner);
          if (final) give(inner, prefix + name);
        }
        for (const [at, name] of final || takesLinks ? folder.files.entries() : []) {
          if (at % NAMES_PER_STEP === 0) yield;
          if (!shown(name)) continue;
          const linked = takesLinks ? this.throughLink(branch, name) : undefined;
          if (linked) give(linked, prefix + name);
          if (final)
            this.addMatch(segment, { word: prefix + name, folder: path, name, kind: 'file' });
        }
        yield;
      }
    }
  }

  private enter({ folder, path, prefix: before }: Branch, name: string): Branch {
    const prefix = `${before + name}/`;
    if (name === '' || name === '.') return { folder, path, prefix };
    if (name !== '..') return { folder: folder.child(name), path: joinPath(path, name), prefix };
    // `..` after a symlink is the folder above the link's target.
    const linked = folder.parent?.loaded && folder.parent.kindOf(folder.name) === 'link';
    const real = linked ? this.source.folder(folder.realPath) : folder;
    return { folder: real.parent ?? real, path: parentOf(linked ? real.path : path), prefix };
  }

  private throughLink({ folder, path, prefix }: Branch, name: string): Branch | undefined {
    const link = folder.throughLink(name);
    if (!link) return undefined;
    return {
      folder: getOrCreate(this.firstLinks, link.realPath, () => link),
      path: joinPath(path, name),
      prefix: `${prefix + name}/`,
    };
  }

  /** The empty name is what a doubled or a last slash asks for. */
  private *hitsIn(folder: Folder, takersOf: (name: string) => readonly Segment[]): Work<Hit[]> {
    const names = ['', '.', '..'].concat(folder.folders.map(({ name }) => name));
    const hits: Hit[] = [];
    for (const kind of ['folder', 'file'] as const) {
      for (const [at, name] of (kind === 'file' ? folder.files : names).entries()) {
        const takers = takersOf(name);
        if (takers.length > 0) hits.push({ name, kind, takers });
        if (takers.length > 1) this.repeats += takers.length - 1;
        if (this.overLimit) return [];
        if (at % NAMES_PER_STEP === NAMES_PER_STEP - 1) yield;
      }
    }
    return hits;
  }
}

// The judge of several gitignore-style lists, of which the strongest with a match decides. Nothing comes
// back from under an ignored folder.
import { matcherOf, type Cursor, type EntrySet } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import type { FileKind } from '../workspace/disk.js';
import type { Folder } from '../workspace/file-index.js';
import { UNDECIDED, verdictOf } from './list.js';
import type { FolderMatcher, Verdict } from './pattern-list.js';

export interface Layer {
  readonly cursor: Cursor;
  readonly decide: (matches: EntrySet) => Verdict | undefined;
  /** Orders the kinds of file, for a tool that reads several. Lower is stronger. */
  readonly rank?: number;
}

/** What a tool does beyond fixed lists. */
export interface Nesting {
  /** The layers that hold in a folder, given those from above. */
  inside(place: Folder, layers: readonly Layer[]): readonly Layer[];
  /** The verdict on a name that no list decides. */
  otherwise(name: string): Verdict;
  sees(kind: FileKind): boolean;
}

const lastDecides: Layer['decide'] = ({ last }) => last && verdictOf(last);

export function layerOf(entries: readonly Entry[], folder: string, decide: Layer['decide'] = lastDecides): Layer {
  return { cursor: matcherOf(entries).cursorAt(folder), decide };
}

export function enterLayer(layer: Layer, name: string): Layer {
  return { ...layer, cursor: layer.cursor.enter(name) };
}

function isSeen(name: string, kind: FileKind, nesting: Nesting | undefined): boolean {
  return name !== '.git' && (nesting?.sees(kind) ?? true);
}

function excludedJudge(verdict: Verdict, nesting: Nesting | undefined): FolderMatcher {
  const judge: FolderMatcher = {
    subtreeVerdict: verdict,
    file: (name, kind) => (isSeen(name, kind, nesting) ? verdict : undefined),
    folder: ({ name }) => (name === '.git' ? undefined : judge),
  };
  return judge;
}

class LayeredJudge implements FolderMatcher {
  readonly subtreeVerdict: Verdict | undefined;
  private ownLayers: readonly Layer[] | undefined = undefined;

  constructor(
    private readonly place: Folder,
    private readonly inherited: readonly Layer[],
    private readonly nesting: Nesting | undefined,
  ) {
    this.subtreeVerdict = !nesting && inherited.every(({ cursor }) => cursor.dead) ? UNDECIDED : undefined;
  }

  file(name: string, kind: FileKind): Verdict | undefined {
    if (!isSeen(name, kind, this.nesting)) return undefined;
    for (const { cursor, decide } of this.layers()) {
      const verdict = decide(cursor.match(name));
      if (verdict) return verdict;
    }
    return this.nesting?.otherwise(name) ?? UNDECIDED;
  }

  folder(child: Folder): FolderMatcher | undefined {
    if (child.name === '.git') return undefined;
    const layers = this.layers().map((layer) => enterLayer(layer, child.name));
    let verdict: Verdict | undefined;
    for (const { cursor, decide } of layers) verdict ??= decide(cursor.own);
    verdict ??= this.nesting?.otherwise(child.name);
    return verdict?.selected ? excludedJudge(verdict, this.nesting) : new LayeredJudge(child, layers, this.nesting);
  }

  private layers(): readonly Layer[] {
    return (this.ownLayers ??= this.nesting?.inside(this.place, this.inherited) ?? this.inherited);
  }
}

/** `layers` stand inside `place`, the strongest first. */
export function layeredJudge(place: Folder, layers: readonly Layer[], nesting?: Nesting): FolderMatcher {
  return new LayeredJudge(place, layers, nesting);
}

/** For lists that cannot negate each other: a file is ignored if either judge says so. */
export function eitherJudge(first: FolderMatcher, second: FolderMatcher): FolderMatcher {
  if (first.subtreeVerdict?.selected) return first;
  return {
    subtreeVerdict: second.subtreeVerdict?.selected
      ? first.subtreeVerdict && second.subtreeVerdict
      : second.subtreeVerdict && first.subtreeVerdict,
    file(name, kind) {
      const verdict = first.file(name, kind);
      const other = verdict?.selected === false ? second.file(name, kind) : undefined;
      return other?.selected ? other : verdict;
    },
    folder(child) {
      const [inFirst, inSecond] = [first.folder(child), second.folder(child)];
      return inFirst && inSecond && eitherJudge(inFirst, inSecond);
    },
  };
}

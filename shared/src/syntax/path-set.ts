// What an entry matches, as an expression. The automaton is built from it, so it can say what no
// pattern text does.
import type { Matchable } from './entry.js';
import type { Pattern } from './tree.js';

export type PathSet =
  /** The entry's own pattern, at any depth if the entry floats. */
  | { readonly kind: 'written' }
  /**
   * Another pattern, from the base. It holds the corners of a tool's reading that would only cloud
   * the explanation.
   */
  | { readonly kind: 'pattern'; readonly pattern: Pattern }
  | { readonly kind: 'union'; readonly sets: readonly PathSet[] }
  | { readonly kind: 'difference'; readonly of: PathSet; readonly without: PathSet }
  /** Every other path, as `!a.js` matches among Prettier's overrides. */
  | { readonly kind: 'complement'; readonly of: PathSet }
  /** All that is in the folders of the set, and not the folders themselves. */
  | { readonly kind: 'inside'; readonly of: PathSet }
  /** The paths that are in the set once `prefix` is put before them, as find puts `./`. */
  | { readonly kind: 'prefixed'; readonly prefix: string; readonly of: PathSet }
  /**
   * The set, from each of several folders within the base. `name` is what to call them: "each
   * package".
   */
  | {
      readonly kind: 'from-each';
      readonly folders: readonly string[];
      readonly name: string;
      readonly of: PathSet;
    };

export const AS_WRITTEN: PathSet = { kind: 'written' };
export const NO_PATHS: PathSet = { kind: 'union', sets: [] };

export function pathsOf(pattern: Pattern): PathSet {
  return { kind: 'pattern', pattern };
}

export function union(...sets: readonly PathSet[]): PathSet {
  return { kind: 'union', sets };
}

export function difference(of: PathSet, ...others: readonly PathSet[]): PathSet {
  return others.length === 0 ? of : { kind: 'difference', of, without: union(...others) };
}

export function inside(of: PathSet): PathSet {
  return { kind: 'inside', of };
}

/** Without `when`, the set stays as it is. */
export function complement(of: PathSet, when: boolean = true): PathSet {
  return when ? { kind: 'complement', of } : of;
}

/** The outermost step of a kind on the way to the set's first pattern. */
export function stepOf<Kind extends PathSet['kind']>(
  set: PathSet,
  kind: Kind,
): Extract<PathSet, { kind: Kind }> | undefined {
  if (set.kind === kind) return set as Extract<PathSet, { kind: Kind }>;
  if ('of' in set) return stepOf(set.of, kind);
  return set.kind === 'union' && set.sets[0] ? stepOf(set.sets[0], kind) : undefined;
}

/** Whether an entry matches just the paths that its pattern does not. */
export function isInverted({ paths }: Matchable): boolean {
  return stepOf(paths, 'complement') !== undefined;
}

export function prefixOf({ paths }: Matchable): string | undefined {
  return stepOf(paths, 'prefixed')?.prefix;
}

export function startsOf({
  paths,
}: Matchable): Extract<PathSet, { kind: 'from-each' }> | undefined {
  return stepOf(paths, 'from-each');
}

/** Whether it matches nothing wherever it starts from. */
export function matchesNoPath({ paths }: Matchable): boolean {
  return paths === NO_PATHS;
}

// Most lines of a list are a plain name, a plain path or an ending. A table answers for those, so
// that most lists need no automaton, and the others a small one.
import type { Matchable } from '../syntax/entry.js';
import { literalText, segmentsOf } from '../syntax/tree.js';
import { getOrCreate } from '../text/cache.js';
import { isPlain } from './entry-steps.js';

/** Endings with one last character are tried in turn. Past so many, the automaton is quicker. */
const MAX_ENDINGS = 8;
const PLAIN_NAME = /^[ -.0-~]+$/;

export interface Ending {
  readonly text: string;
  /** The indexes of the entries that it stands for. */
  readonly indexes: number[];
}

/** What the entries say about a name in one folder, and about the names in it. */
export class TrieNode {
  /** The indexes of the entries that match this name. */
  readonly indexes: number[] = [];
  names: Map<string, TrieNode> | undefined = undefined;
  /** By the code of their last character. */
  endings: (Ending[] | undefined)[] | undefined = undefined;

  /** Whether any entry looks inside. */
  get isOpen(): boolean {
    return this.names !== undefined || this.endings !== undefined;
  }

  named(name: string): TrieNode {
    this.names ??= new Map();
    return getOrCreate(this.names, name, () => new TrieNode());
  }

  /** False if there is no room. */
  addEnding(text: string, index: number): boolean {
    const alike = ((this.endings ??= [])[text.charCodeAt(text.length - 1)] ??= []);
    const known = alike.find((ending) => ending.text === text);
    if (known) known.indexes.push(index);
    else if (alike.length < MAX_ENDINGS) alike.push({ text, indexes: [index] });
    else return false;
    return true;
  }
}

export class Lookup {
  /** The origin, from which anchored entries start. */
  readonly top = new TrieNode();
  /** Holds in every folder. */
  readonly anywhere = new TrieNode();

  /** False if the entry is not that simple, and so is left to the automaton. */
  add(entry: Matchable, index: number, origin: string): boolean {
    const { nodes, dialect } = entry.pattern;
    if (entry.base !== origin || !isPlain(entry) || dialect.letterCase !== 'sensitive')
      return false;
    const segments = segmentsOf(nodes);
    const last = segments.pop()!;
    const isEnding = last[0]?.kind === 'star';
    const text = literalText(isEnding ? last.slice(1) : last);
    const folders = segments.map(literalText);
    if (![...folders, text].every((name) => name !== undefined && PLAIN_NAME.test(name)))
      return false;
    if (entry.floating && folders.length > 0) return false;
    const { wildcardsMatchLeadingDot, wildcardsMatchSlash, wildcardsSkip } = dialect;
    if (isEnding && (!wildcardsMatchLeadingDot || wildcardsMatchSlash || wildcardsSkip))
      return false;

    const place = folders.reduce(
      (above, name) => above.named(name!),
      entry.floating ? this.anywhere : this.top,
    );
    if (isEnding) return place.addEnding(text!, index);
    place.named(text!).indexes.push(index);
    return true;
  }
}

import type { MappedText } from '../text/mapped-text.js';
import type { Phrase } from '../text/phrase.js';
import type { Span } from '../text/span.js';
import type { Dialect } from './dialect.js';
import type { Effect } from './effect.js';
import type { PathSet } from './path-set.js';
import type { Pattern } from './tree.js';

/** How a tool reads one entry of a list, and how the entries combine. Tools declare these. */
export interface ListFormat {
  readonly dialect: Dialect;
  /**
   * An `ignores` entry that matches nothing is normal. A `describes` entry, such as an attribute,
   * neither takes nor drops a file.
   */
  readonly role: 'ignores' | 'selects' | 'describes';
  /** Whether a leading `!` negates. With `toggles`, each further `!` negates again. */
  readonly negation: 'none' | 'first' | 'toggles';
  /**
   * `floating`: at any depth unless it holds a slash before its end. `anywhere`: unless it starts
   * with one.
   */
  readonly anchoring: 'rooted' | 'floating' | 'anywhere';
  /**
   * With `literal`, the slash stays in the pattern, which then matches nothing. With `dropped`, it
   * means nothing.
   */
  readonly leadingSlash: 'anchors' | 'absolute' | 'dropped' | 'literal';
  /**
   * `leading` drops a `./` at the start. `resolved` also follows `..` and drops inner `.` and
   * doubled slashes.
   */
  readonly dotSegments: 'literal' | 'leading' | 'resolved';
  readonly trailingSlash: 'folders-only' | 'dropped' | 'literal';
  /** Whether matching a folder takes its contents. */
  readonly covers: boolean;
  /**
   * Who decides a path that several entries match: the `last` one, or any `negation`. With
   * `nearest`, as in Cargo, it is the last one that matches the path itself, or else the nearest
   * folder above that one matches. So `!a/b/` beats `a/` on `a/b/c`, in either order.
   */
  readonly precedence: 'last' | 'negation' | 'nearest';
  /** Whether a negated entry can take back something inside a folder that another entry matched. */
  readonly reinclusion: boolean;
  /**
   * Whether nothing but the list decides, with no built-in rules and no other files, so that an
   * exception needs an entry to undo.
   */
  readonly standsAlone?: boolean;

  readonly effect: Effect;
  readonly negatedEffect?: Effect;

  /** A last correction for what the facts above cannot say. */
  readonly adjust?: (entry: Entry) => Entry;
  /** Corrects a whole list, where what one entry matches depends on the others. */
  readonly adjustList?: (entries: Entry[]) => Entry[];
}

/** How sure it is that the tool reads a list, or one entry, as we do. */
export type Confidence =
  | 'exact'
  /** The tool gets more entries than we know, as with a spread in JavaScript. */
  | 'partial'
  /** The tool, its version or its folder is a guess. */
  | 'guessed'
  /** It may well not be meant as a pattern, so the general rules pass over it. */
  | 'doubtful';

/** One pattern as it stands in a document. Hovers, findings and fixes are about this. */
export interface WrittenEntry {
  /** The text with any `!` and outer slashes. The pattern's offsets are into it. */
  readonly source: MappedText;
  /** Where `source` stands in its file. */
  readonly span: Span;
  readonly pattern: Pattern;
  readonly format: ListFormat;
  readonly effect: Effect;
  readonly negated: boolean;
  /** The list's own folder, if the entry's `../` or `/` led away from it. */
  readonly listFolder?: string;
  /**
   * Set on a pattern that the tool builds in, and that has no line to name: "left out by default".
   */
  readonly reason?: string;
  readonly confidence: Confidence;
  /** Whether a program might get its text as it is, so that no fix to it is safe. */
  readonly noSafeFixes?: boolean;
  /** For a script's word, the names of the other shells that may come to read it. */
  readonly otherShells?: readonly string[];
  /**
   * Set on one alternative of another entry's braces, which is read as that entry with only this
   * choice. `choice` is where it stands in this entry's text, and `place` in that of `whole`.
   */
  readonly partOf?: { readonly whole: Entry; readonly choice: Span; readonly place: Span };
  /** Remarks for its hover. */
  readonly notes?: readonly Phrase[];
}

/** What an entry matches. It is all that the automaton and the proofs need. */
export interface Matchable {
  /** The absolute folder that the paths start from. */
  readonly base: string;
  readonly paths: PathSet;
  /**
   * What `paths` means by "as written": this pattern, at any depth under the base if it is
   * `floating`.
   */
  readonly pattern: Pattern;
  readonly floating: boolean;
  readonly foldersOnly: boolean;
  /** Whether matching a folder takes its contents. */
  readonly covers: boolean;
}

export interface Entry extends WrittenEntry, Matchable {}

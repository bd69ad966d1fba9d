import type { MappedText } from '../text/mapped-text.js';
import type { Phrase } from '../text/phrase.js';
import type { Span } from '../text/span.js';
import type { Dialect } from './dialect.js';
import type { Pattern } from './tree.js';

/** What an entry does to the files that it matches, in the tool's own words. */
export interface Effect {
  /** Opens the hover's sentence: "Ignores". */
  readonly verb: Phrase;
  /** Describes one file: "ignored", "owned by @team". */
  readonly state: string;
  /** Fits "2 … by line 9". The default is "decided". */
  readonly participle?: string;
  /** What it sets, such as attribute names, where an entry yields only to others that set the same. */
  readonly keys?: readonly string[];
}

/** How a tool reads one entry of a list, and how the entries combine. Hosts declare these. */
export interface ListFormat {
  readonly dialect: Dialect;
  /** An `ignores` entry that matches nothing is normal. A `selects` entry that matches nothing is a mistake. */
  readonly role: 'ignores' | 'selects' | 'describes';
  /** Whether a leading `!` negates. With `toggles`, each further `!` negates again. */
  readonly negation: 'none' | 'first' | 'toggles';
  /** `floating`: at any depth unless it holds a slash before its end. `anywhere`: unless it starts with one. */
  readonly anchoring: 'rooted' | 'floating' | 'anywhere';
  /** With `literal`, the slash stays in the pattern, which then matches nothing. */
  readonly leadingSlash: 'anchors' | 'absolute' | 'literal';
  /** `leading` drops a `./` at the start. `resolved` also follows `..` and drops inner `.` and doubled slashes. */
  readonly dotSegments: 'literal' | 'leading' | 'resolved';
  readonly trailingSlash: 'folders-only' | 'dropped' | 'literal';
  /** Whether matching a folder takes its contents. */
  readonly covers: boolean;
  /** Who decides a path that several entries match: the last one, or any negated one. */
  readonly precedence: 'last' | 'negation';
  /** Whether a negated entry can take back something inside a folder that another entry matched. */
  readonly reinclusion: boolean;
  /** Whether nothing but the list decides, with no built-in rules and no other files, so that an exception needs an entry to undo. */
  readonly standsAlone?: boolean;
  readonly effect: Effect;
  readonly negatedEffect?: Effect;
  /** How to write one file's name in place of a pattern. The default escapes it for the dialect. */
  readonly spell?: (name: string) => string;
  /** A last correction for what the facts above cannot say. */
  readonly adjust?: (entry: Entry) => Entry;
}

/** One pattern as it stands in a document, with the meaning that its host gives it. */
export interface Entry {
  /** The entry as written, with any `!` and outer slashes. The pattern's offsets are into this text. */
  readonly source: MappedText;
  /** Where `source` stands in its file. */
  readonly span: Span;
  readonly pattern: Pattern;
  readonly format: ListFormat;
  readonly effect: Effect;
  /** The absolute folder that the pattern starts from. */
  readonly base: string;
  /** The list's own folder, if the entry's `../` or `/` led away from it. */
  readonly listFolder?: string;
  readonly negated: boolean;
  /** Whether the pattern may start at any depth under the base. */
  readonly floating: boolean;
  readonly foldersOnly: boolean;
  readonly covers: boolean;
  /** Whether it matches just the paths that its pattern does not, as `!a.js` does among Prettier's overrides. */
  readonly inverted?: boolean;
  /** Patterns for paths that it leaves out, though its own pattern matches them. */
  readonly except?: readonly Pattern[];
  /** Further patterns that it matches, each from the base. */
  readonly also?: readonly Pattern[];
  /** What is matched, from the base, where the tool's reading has corners that `pattern` leaves out for the sake of its explanation. It stands in for `floating` too. */
  readonly matchedAs?: Pattern;
  /** Where it starts from each of several folders within `base`, and what to call them: "each package". */
  readonly starts?: { readonly folders: readonly string[]; readonly name: string };
  /** Text that the tool puts before each path from the base, as find does with `./`. */
  readonly prefix?: string;
  /** Whether it may well not be meant as a pattern, so that it draws no findings. */
  readonly quiet?: boolean;
  /** Whether a program might get its text as it is, so that no fix to it is safe. */
  readonly guessesOnly?: boolean;
  /** Remarks for its hover. */
  readonly notes?: readonly Phrase[];
}

// The `globsight/*` messages. docs/editors.md describes them. Fields are only ever added.
import type { Position } from './text/source-file.js';

export const methods = {
  focus: 'globsight/focus',
  summary: 'globsight/summary',
  children: 'globsight/children',
  list: 'globsight/list',
  patterns: 'globsight/patterns',
  why: 'globsight/why',
  strayHover: 'globsight/strayHover',
  strayActions: 'globsight/strayActions',
  ignoreChoices: 'globsight/ignoreChoices',
  cursor: 'globsight/cursor',
  checkWorkspace: 'globsight/checkWorkspace',
} as const;

/**
 * A client that draws the preview registers this command and names it in its options. It takes a
 * URI and a position.
 */
export const SHOW_MATCHES_COMMAND = 'globsight.showMatches';

export interface InitializationOptions {
  /** Commands that the client can run from a link in a hover or a hint. */
  readonly commands?: readonly string[];
  /** False in a workspace that the user does not trust: no program is started. */
  readonly trusted?: boolean;
  /** Whether the client sends `globsight/cursor`, so that some counts can wait for the cursor. */
  readonly sendsCursor?: boolean;
}

/** Without `uri`, the cursor is in no document with patterns. */
export interface CursorParams {
  readonly uri?: string;
  readonly line?: number;
}

export interface CheckWorkspaceResult {
  /** How many files were checked. */
  readonly checked: number;
  /** Those with more than hints. Their diagnostics are published, and kept up to date. */
  readonly uris: readonly string[];
  readonly findings: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly uri: string;
  readonly range: Range;
}

/**
 * `pattern` is the one at the position. `file` is all that the patterns of its list decide
 * together. `outcome` is what the tool ends up with, such as a package. `changes` is what differs
 * from the saved file. `branch` is what differs from the branch's base for any tool, and needs no
 * document.
 */
export type Scope = 'pattern' | 'file' | 'outcome' | 'changes' | 'branch';

/** Without `uri`, nothing is in focus. */
export interface FocusParams {
  readonly uri?: string;
  readonly position?: Position;
  readonly scope?: Scope;
  /** Whether the user has asked for the matches of a pattern that leads outside the workspace. */
  readonly outside?: boolean;
  /**
   * In the `pattern` scope, whether to show the whole list on its key or where there is no pattern,
   * and the near misses of a pattern that matches nothing.
   */
  readonly fallback?: boolean;
  /** Whether a position on one alternative of a pattern's braces shows only that one's matches. */
  readonly alternatives?: boolean;
  /** In the `branch` scope, the revision to compare with. The default is the main branch. */
  readonly base?: string;
}

export interface Summary {
  readonly state: 'idle' | 'indexing' | 'ready' | 'not-evaluated' | 'error';
  /** The document in focus. */
  readonly uri?: string;
  /** Where the pattern in focus stands. */
  readonly range?: Range;
  /** The pattern, or the name of the list or the file. */
  readonly title: string;
  /** The count in words, or the reason why there is none. */
  readonly message: string;
  readonly count: number;
  /** How many near misses the children are, where `count` is 0. */
  readonly nearMisses?: number;
  /** The title of the document's `outcome` scope, if it has one. */
  readonly outcome?: string;
}

export interface ChildrenParams {
  /** The `path` of a folder item. The default is the top. */
  readonly path?: string;
  /** The `group` of that item. */
  readonly group?: number;
  readonly offset?: number;
  readonly limit?: number;
  /** Asks for all the matches in one list, without their folders. */
  readonly flat?: boolean;
  /** How many rows the client has room for. The folders that fit are marked `open`. */
  readonly rows?: number;
  /** Asks for each item's `highlights`. */
  readonly highlights?: boolean;
}

export interface PreviewItem {
  /** A folder whose only child is a folder is joined with it, so this may hold slashes. */
  readonly name: string;
  /** From the top of the preview. */
  readonly path: string;
  /** `undefined` for what is no file, such as a branch. */
  readonly uri?: string;
  readonly kind: 'file' | 'folder' | 'name';
  /** The matches below a folder. */
  readonly count?: number;
  readonly open?: boolean;
  /** What wildcards matched in `name`, as pairs of UTF-16 offsets. */
  readonly highlights?: readonly (readonly [start: number, end: number])[];
  /** Bytes, where the preview is of what a tool ships. */
  readonly size?: number;
  /** What happens to it, when that is not what the pattern in focus says. */
  readonly verdict?: string;
  /** The line that has the last word on it. */
  readonly decidedBy?: Location;
  /**
   * In the `branch` scope, which of the top rows it is or lies under. A top row has no `uri`, and
   * its `path` is empty.
   */
  readonly group?: number;
}

export interface ChildrenResult {
  readonly items: readonly PreviewItem[];
  readonly total: number;
}

export interface ListResult {
  readonly paths: readonly string[];
}

export interface PatternsParams {
  readonly uri: string;
  /** The default is the whole document. */
  readonly range?: Range;
}

/** A place in a document that the client does not keep open on the server. */
export interface StrayParams {
  readonly uri: string;
  readonly text: string;
  readonly position: Position;
}

/** A file or folder. For `why` it need not exist, and a final slash then makes it a folder. */
export interface PathParams {
  readonly uri: string;
}

/** What a line does with a path. Where no line decides, there is only the verdict. */
export interface WhyLine {
  readonly verdict: string;
  readonly pattern?: string;
  readonly decidedBy?: Location;
}

export interface WhyReason extends WhyLine {
  readonly tool: string;
  /** The name that heads a tool's reasons: `shell`, where `tool` is `scripts.lint`. */
  readonly group: string;
  /** Set on a tool's verdict. The reasons that follow are its other lines that take effect. */
  readonly main: boolean;
  /** Set if it goes against the tool's verdict, as where a second config leaves the path out. */
  readonly contrary: boolean;
  /** The lines that match the path too, and lose to this reason. */
  readonly overruled: readonly WhyLine[];
}

export interface WhyResult {
  readonly reasons: readonly WhyReason[];
}

/**
 * An ignore file that could exclude a path, with the line that would do so and the edit that adds
 * it.
 */
export interface IgnoreChoice {
  readonly uri: string;
  readonly exists: boolean;
  readonly line: string;
  /** Why the line would not be enough: "tracked by git", "kept by line 3". */
  readonly caveat?: string;
  readonly edit: { readonly range: Range; readonly newText: string };
}

export interface IgnoreChoicesResult {
  readonly choices: readonly IgnoreChoice[];
}

export type PartKind = 'wildcard' | 'bracket' | 'group' | 'negation' | 'escape';

export interface PatternsResult {
  readonly patterns: readonly Range[];
  /** The parts to colour, in documents whose grammar is not ours. */
  readonly parts: readonly { readonly kind: PartKind; readonly range: Range }[];
}

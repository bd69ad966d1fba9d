// What a host hands to the rest of the server. docs/architecture.md says how to add one.
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import type { Phrase } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Finding } from '../rules/rule.js';
import type { FileKind } from '../workspace/disk.js';
import type { Folder } from '../workspace/file-index.js';
import type { WorkspaceView } from '../workspace/view.js';

/** The tool's last word on one path. Equal verdicts should be one object, since they are counted by identity. */
export interface Verdict {
  /** Whether the list's plain effect holds: the path is ignored, included, owned. */
  readonly selected: boolean;
  readonly decider?: Entry;
  /** What happens to the path and why, when no entry decides: "tracked by git", "always packed". */
  readonly reason?: string;
  /** The verdict as one entry sees it, where entries compete only in part, as for one attribute of several. */
  seenBy?(entry: Entry): Verdict;
}

/** The tool, standing inside one folder. A walk carries it down the tree, so that it can keep its state. */
export interface FolderMatcher {
  /** Nothing means that the tool never looks at this file, so it is not counted. */
  file(name: string, kind: FileKind): Verdict | undefined;
  /** The judge inside a subfolder, which should not be read yet. Nothing means that the tool never looks there. */
  folder(child: Folder): FolderMatcher | undefined;
  /** The verdict on every file below, if that is already certain. It lets a walk skip them or leave them for last. */
  readonly subtreeVerdict?: Verdict;
  /** The verdict on this folder, if the tool takes it as one item, as with a workspace or a nested repository. */
  folderVerdict?(): Verdict | undefined;
  /** Whether the tool stops here. Unlike `folder`, this may read the folder. */
  isBoundary?(): boolean;
}

export interface Tree {
  /** The absolute folder that is walked. */
  readonly root: string;
  /** The judge inside `root`. */
  judge(): FolderMatcher | Promise<FolderMatcher>;
  /** Whether a symlink to a folder is entered. Otherwise it is a file. */
  readonly followsLinks?: boolean;
}

/** What a list's patterns are tried on. */
export type Subject =
  | ({ readonly kind: 'tree'; readonly noun?: 'file' | 'folder' } & Tree)
  /** Each entry is a word that a shell expands on its own. */
  | { readonly kind: 'words'; readonly root: string }
  /** A known set of names, such as branches. */
  | { readonly kind: 'names'; readonly noun: string; readonly names: readonly string[]; verdict(name: string): Verdict }
  /** Text that exists only at run time, as in `case`. */
  | { readonly kind: 'strings'; readonly noun?: string };

/** The files that a tool ends up with, its built-in rules included. */
export interface Outcome extends Tree {
  /** "Docker build context" */
  readonly title: string;
  /** The outcome is the files whose verdict's `selected` equals this. */
  readonly selected: boolean;
  /** Whether the files leave the machine, so that their sizes and any secrets among them matter. */
  readonly ships: boolean;
}

export interface PatternList {
  /** Names the list: ".gitignore", "include", "on.push.paths". */
  readonly title: string;
  /** In the order in which the tool reads them. */
  readonly entries: readonly Entry[];
  readonly subject: Subject;
  readonly outcome?: Outcome;
  /**
   * Whether the entries combine otherwise than their format says, or the list is not all there, as with a
   * spread in JavaScript. No entry is then called redundant or shadowed.
   */
  readonly ownOrder?: boolean;
  /** Whether the files that the tool will see are not the ones here, so that matching nothing is no mistake. */
  readonly speculative?: boolean;
  /** Whether no tool reads this list, so that it has no say about any file. */
  readonly previewOnly?: boolean;
  /** Whether another file can take back a folder that this list excludes at its top. */
  readonly outranked?: boolean;
  /** Whether the tool and its syntax are only a guess, so that only malformed patterns are reported. */
  readonly guessed?: boolean;
  /** Whether its entries go without a count, since they need not name files that exist. */
  readonly uncounted?: boolean;
  /** What the matches rest on that is only a guess. The hover and the panel both say it. */
  readonly assumption?: Phrase;
  /** Remarks for the hover of every entry. */
  readonly notes?: readonly Phrase[];
}

export interface Reading {
  readonly lists: readonly PatternList[];
  /** What only this host can find. */
  readonly findings?: readonly Finding[];
}

export interface Host {
  read(file: SourceFile, view: WorkspaceView): Reading | Promise<Reading>;
  /** The formats behind the row's `dialects`. */
  readonly formats?: Readonly<Record<string, ListFormat>>;
  /** One of `formats` as the installed version of the tool reads it. */
  asInstalled?(format: ListFormat, view: WorkspaceView): ListFormat;
  /** The outcome behind the row's `view`, for a folder. A string says why there is none. */
  outcome?(folder: string, view: WorkspaceView): Outcome | string;
}

/** What is known of a host before it is loaded. */
export interface HostRow {
  /** Globs for the absolute path, with `*`, `**` and flat braces only, since the editor matches them too. */
  readonly files: readonly string[];
  /** Claims more files than `files` can name, such as those of a setting. It is asked of every file, so it must be quick. */
  claims?(path: string, view: WorkspaceView): boolean;
  /** Language ids, for a document whose path no host claims. */
  readonly languages?: readonly string[];
  /** Tells the command line, which has no language ids, that a file with no extension is one of these. */
  readonly shebang?: RegExp;
  /** Whether the row counts only when no other row claims the path. */
  readonly fallback?: boolean;
  /** Names that `--dialect` and `.glob` files can use. */
  readonly dialects?: readonly string[];
  /** The name for `globsight ls`. */
  readonly view?: string;
  /** Whether its patterns have no standing effect on files, so that "why" and renames need not read it. */
  readonly decidesNothing?: boolean;
  /** Whether the tool ends a line at a CR alone too. */
  readonly readsLoneCr?: boolean;
  /** What starts a comment. The default follows the extension, and is none for `.json`. */
  readonly comment?: string;
  /** Whether the tool decodes a file that starts with a UTF-16 byte-order mark. */
  readonly readsUtf16?: boolean;
  load(): Promise<{ readonly host: Host }>;
}

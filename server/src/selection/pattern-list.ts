// What reading a document gives: lists of entries, each with what it is tried on.
import type { Confidence, Entry, ListFormat } from '#shared/syntax/entry.js';
import type { Phrase } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Span } from '#shared/text/span.js';
import type { EntryEdit } from '../formats/write-entry.js';
import type { StringValue } from '../readers/value.js';
import { Folder } from '../workspace/folder.js';
import { skipping } from './filters.js';
import type { FolderMatcher } from './folder-matcher.js';
import { list } from './list.js';
import { unordered, type List, type Scope, type Selection } from './selection.js';

/** A selection at work on a folder. */
export interface Tree {
  /** The absolute folder that is walked. */
  readonly root: string;
  readonly selection: Selection;
  /** Whether a symlink to a folder is entered. Otherwise it is a file. */
  readonly followsLinks?: boolean;
  /** Set for a walk that leaves out some folders which the tool does see. */
  readonly skips?: (folder: Folder) => boolean;
  /** The matcher inside `root`. It is built once. */
  matcher(): Promise<FolderMatcher>;
}

export function treeOf(selection: Selection, scope: Scope, followsLinks?: boolean): Tree {
  let started: Promise<FolderMatcher> | undefined;
  const start = async (): Promise<FolderMatcher> => selection.start(scope);
  return { root: scope.root, selection, followsLinks, matcher: () => (started ??= start()) };
}

/** What a list's patterns are tried on. */
export type Subject =
  | ({ readonly kind: 'tree'; readonly noun?: 'file' | 'folder' } & Tree)
  /** Each entry is a word that a shell expands on its own. */
  | { readonly kind: 'words'; readonly root: string }
  /** A known set of names, such as branches. The last entry that matches decides. */
  | { readonly kind: 'names'; readonly noun: string; readonly names: readonly string[] }
  /** Text that exists only at run time, as in `case`. */
  | { readonly kind: 'strings'; readonly noun?: string };

/** The files that a tool ends up with, its built-in rules included. */
export interface Outcome extends Tree {
  /** "Docker build context" */
  readonly title: string;
  /** The outcome is the files whose verdict's `selected` equals this. */
  readonly selected: boolean;
  /**
   * Files that `ship` leave the machine, so their sizes and any secrets matter. One that is
   * `hypothetical` is only shown as if the tool were run, as for a private package.
   */
  readonly use: 'ship' | 'local' | 'hypothetical';
}

/** An outcome as it stands in a sentence: "the Docker build context". */
export function asPlace({ title }: Outcome): string {
  return `the ${title.replace(/^Files in the /, '')}`;
}

/** A path that another statement relies on being in a tool's outcome. */
export interface NeededFile {
  readonly kind: 'entry point' | 'copy source' | 'import';
  readonly path: string;
  /** A clause: "package.json names it in `main`". */
  readonly namedBy: string;
  /** Set if it may be left out. While it ships, what it imports is needed. */
  readonly isOptional?: boolean;
  /** Where it is named, if not by the tool itself. */
  readonly file?: SourceFile;
  readonly span?: Span;
  /** A sentence for the end of the message. */
  readonly note?: string;
  /** The fixes, if a change to the list is not the one to offer. */
  readonly fixes?: readonly FileEdit[];
}

export interface FileEdit {
  readonly title: string;
  readonly file: SourceFile;
  readonly edits: readonly EntryEdit[];
}

/** `caches` count only where a line was written for them. `output` is the tool's own. */
export type Unwanted = 'secrets' | 'dependencies' | 'caches' | 'output';

/** A file or folder that need not be here, and that the repository says will come. */
export interface ExpectedFile {
  readonly kind: Unwanted;
  readonly path: string;
  /** Set for a folder: some files that it will hold, by their paths from it. */
  readonly holds?: readonly string[] | undefined;
  /** The file that says so, such as `.env.example` for `.env`. */
  readonly source: string;
}

export type Sweeps = (path: string, kind: Unwanted, isExpected: boolean) => boolean;

/** What nobody means a tool to take, if git ignores it. */
export interface UnwantedFiles {
  /** Secrets count for any outcome that ships, whether they are listed here or not. */
  readonly kinds: readonly Unwanted[];
  /** For a list with no such outcome, what its files go into: "Turborepo’s cache". */
  readonly where?: string;
  /** The folders that the tool itself writes. */
  readonly output?: readonly ExpectedFile[];
  /**
   * Gives the test of whether a path is used by accident, as in a folder that a Dockerfile copies
   * whole. It is not asked about a file that is here and in the list's outcome.
   */
  readonly sweeps?: () => Sweeps | Promise<Sweeps>;
  /** The path of the file that would keep them out, if there is none. */
  readonly missingIgnoreFile?: string;
}

export interface Packing {
  /** "the source distribution" */
  readonly into: string;
  /** The entry or the command that adds a path from the list's folder. */
  readonly adding: (path: string) => string;
  /** For a file of commands, the one that leaves such a path out. */
  readonly removing?: (path: string, isFolder: boolean) => string;
}

/** Which files a list is about. */
export type About =
  /** Those that are here, and each entry is meant to find some, as in tsconfig's `include`. */
  | 'existing'
  /** Those that are here or may come. */
  | 'any'
  /** Those that git does not track, as in a `.gitignore`. */
  | 'untracked'
  /** What a build makes, so that only a file that git ignores is evidence for an edit. */
  | 'built'
  /** Plain names, which need not be files and get no count, as in `mkdir {a,b}`. */
  | 'names'
  /** Other people's, as in a template. It is counted here, but has no say about any file. */
  | 'others'
  /** Those of another machine or image. `elsewhere` is a sentence that says why none are listed. */
  | { readonly elsewhere: string };

/** What a tool must say of a list, since a wrong assumption about either gives false findings. */
export interface Standing {
  readonly about: About;
  readonly confidence: Confidence;
}

/** A list that is read in full, and need not match anything. */
export const PLAIN: Standing = { about: 'any', confidence: 'exact' };

/** What else a tool may say of a list. */
export interface ListFacts {
  /**
   * The entry that selects all there is, for a list that selects nothing with exceptions alone:
   * `**`.
   */
  readonly everything?: string;
  /** A clause for what follows if no entry matches: "this hook never runs". */
  readonly ifEmpty?: string;
  /** Set if the tool does not read the list, because another field takes its place. */
  readonly overridden?: {
    readonly tool: string;
    readonly key: StringValue;
    readonly by: string;
    readonly advice: string;
    readonly harmless?: boolean;
  };
  /** Set if the tool never opens the list's file, as with a second CODEOWNERS. */
  readonly unread?: boolean;
  /** Set if it is counted alone, though no other list of its tool can bring back what it drops. */
  readonly vetoes?: boolean;
  /** What to say of a file that no entry matches, if that is news: "without an owner". */
  readonly unmatched?: string;
  /** Names the tool in `why`, where the dialect's name for it would mislead: "Code owners". */
  readonly label?: string;
  /** The paths that must be in its `outcome`. One that the list drops is reported. */
  readonly needs?: () => readonly NeededFile[] | Promise<readonly NeededFile[]>;
  readonly unwanted?: UnwantedFiles;
  /** For a list that chooses what is packed, but only a part of it, and so has no `outcome`. */
  readonly packs?: Packing;

  /** Whether the tool has any use for a file, so that it can be evidence for an edit. */
  readonly matters?: (path: string) => boolean;
  /**
   * Set if each entry is tried alone, and a file needs to match `any` of them or `every` one.
   * `advice` is a sentence that says how to get the other reading.
   */
  readonly quantifier?: { readonly kind: 'any' | 'every'; readonly advice: string };

  /** Whether an entry matches names in another case here, and would not on Linux. */
  readonly foldsCaseHere?: (entry: Entry) => boolean;
  /**
   * Whether a line has no say about any path that it does not reach, so that after an edit the
   * matches of the other lines can be kept.
   */
  readonly lineByLine?: boolean;

  /** What the matches rest on that is only a guess. The hover and the panel both say it. */
  readonly assumption?: Phrase;
  /** Remarks for the hover of every entry. */
  readonly notes?: readonly Phrase[];
  readonly outcome?: Outcome;
}

export interface PatternList extends Standing, ListFacts {
  /** Names the list: ".gitignore", "include", "on.push.paths". */
  readonly title: string;
  /** In the order in which the tool reads them. */
  readonly entries: List;
  readonly subject: Subject;
}

/**
 * Whether the list is all there and combines just as its format says, so that its order can be
 * reasoned about.
 */
export function isOrdered({ entries, subject, confidence }: PatternList): boolean {
  return (
    confidence === 'exact' &&
    (subject.kind === 'names' ||
      (subject.kind === 'tree' && subject.selection.ordered.includes(entries)))
  );
}

export function treeList(
  title: string,
  entries: List,
  tree: Tree,
  facts: Standing & ListFacts,
): PatternList {
  return { ...facts, title, entries, subject: { kind: 'tree', ...tree } };
}

/** A list that is tried on text that exists only at run time. */
export function stringList(title: string, entries: List, noun?: string): PatternList {
  return { ...PLAIN, title, entries, subject: { kind: 'strings', noun } };
}

/** A list with no patterns, which is there to offer an outcome. */
export function outcomeList(outcome: Outcome, facts: ListFacts = {}): PatternList {
  return treeList(outcome.title, [], outcome, { ...facts, ...PLAIN, outcome });
}

/**
 * A list that needs nothing but its format. With `ordered`, an entry can be called redundant or
 * shadowed.
 */
export function plainList(
  title: string,
  entries: List,
  format: ListFormat,
  scope: Scope,
  ordered: boolean,
): PatternList {
  const facts = { title, entries, ...PLAIN };
  if (format.dialect.expansion) return { ...facts, subject: { kind: 'words', root: scope.root } };
  const tree = treeOf(skipping(['.git'], unordered(list(entries), !ordered)), scope);
  return { ...facts, subject: { kind: 'tree', ...tree } };
}

/** Why a list's matches are not listed, if its files are not the ones here. */
export function elsewhereOf({ about }: Standing): string | undefined {
  return typeof about === 'string' ? undefined : about.elsewhere;
}

export function hereOr(elsewhere: string | undefined): About {
  return elsewhere === undefined ? 'any' : { elsewhere };
}

/** Whether a tool acts on the files here by this list. */
export function hasSay({ about }: Standing): boolean {
  return typeof about === 'string' && about !== 'others';
}

export function isOfFolders(subject: PatternList['subject']): boolean {
  return 'noun' in subject && subject.noun === 'folder';
}

/** Whether its tool sees only what is committed, and so nothing that a build makes. */
export function seesOnlyCommitted({ subject }: PatternList): boolean {
  return subject.kind === 'tree' && subject.selection.onlyCommitted === true;
}

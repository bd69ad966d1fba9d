// A tool is a declaration. docs/architecture.md walks through one.
import type { ListFormat } from '#shared/syntax/entry.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Value } from '../readers/value.js';
import type { AnyRule, Inspection } from '../rules/rule.js';
import type { Outcome, PatternList } from '../selection/pattern-list.js';
import { PLAIN } from '../selection/pattern-list.js';
import type { WorkspaceView } from '../workspace/view.js';
import type { Candidate } from './context/candidate.js';
import type { ListDeclaration, ListsDeclaration } from './declaration.js';
import { readDeclared } from './read-declared.js';
import type { Source } from './source.js';

/** Every dialect by its name, for the tools whose files name one. */
export interface Dialects {
  readonly names: readonly string[];
  /** Without a view, it is the format of the tool's newest version. */
  format(name: string, view?: WorkspaceView): ListFormat | undefined;
}

/** A file that a tool is asked to read. */
export interface Document {
  readonly file: SourceFile;
  /** The file's own folder. */
  readonly folder: string;
  /** The only way to other files. */
  readonly view: WorkspaceView;
  readonly source: Source;
  /** The whole parsed file, for a config. */
  readonly config: Value | undefined;
  readonly dialects: Dialects;
  /** The kind of file that the same tool takes another path for, if it reads that. */
  readonly sourceOf: (path: string) => Source | undefined;
  /** Which candidate of each context to read it in. The last stands in for any that is missing. */
  readonly candidate: number;
}

export interface Reading {
  readonly lists: readonly PatternList[];
  /** What rules should see besides the lists and their entries. */
  readonly inspections?: readonly Inspection[];
  /** The same for what takes a walk to find out. These run only when findings are wanted. */
  readonly probes?: readonly (() => Promise<Inspection>)[];
  /** The lists that are not written and have a default. Only `diff` and `why` read them. */
  readonly defaults?: readonly (() => Promise<PatternList[]>)[];
  /** The most candidates that any of its contexts has. The default is 1. */
  readonly candidates?: number;
}

export interface Listed extends Outcome {
  /** What a reader of the list must be told, such as that the tool has no config here. */
  readonly note?: string;
}

export interface Listing {
  /** A string says why there is nothing in the folder. */
  outcome(folder: string, view: WorkspaceView): Listed | string | Promise<Listed | string>;
}

export interface ToolFacts {
  /** As the manual and messages give it. */
  readonly name: string;
  readonly sources: readonly Source[];
  /**
   * Formats by the names that `--dialect`, `.glob` files and `globsight.custom` use. A name is
   * public once it is released.
   */
  readonly dialects?: Readonly<Record<string, ListFormat>>;
  /** One of `dialects` as the installed version of the tool reads it. */
  asInstalled?(format: ListFormat, view: WorkspaceView): ListFormat;
  /** What `globsight ls` lists for it, under the name that tools/listings.ts gives it. */
  readonly listing?: Listing;
  /**
   * What it ends up with when it is run on one config, whether the lists are written there,
   * inherited or left out. A comparison then uses this in place of the lists. It gives nothing for
   * a file that is only a base for others. `doubt` is a clause that says what the answer lacks.
   */
  outcomeOf?(
    file: SourceFile,
    view: WorkspaceView,
  ): { outcome: Outcome; doubt?: string } | undefined;
  /** Set if its lists choose what a reviewer wants to hear of first. */
  readonly decides?: 'package' | 'tests' | 'owners';
  /** Its own rules. They run beside the general ones, on its documents only. */
  readonly rules?: readonly AnyRule[];

  /** Sound documents, by path, that together use each of its lists. The fuzzer damages them. */
  readonly example: Readonly<Record<string, string>>;
  /** Its row in docs/formats.md, in Markdown. */
  readonly manual: {
    /** The fields that it reads. The default is the names of its lists. */
    readonly fields?: string;
    /** The real tool and the number of seeded cases, or "documentation only". */
    readonly checkedAgainst: string;
    /** Where Globsight and the tool are known to differ. */
    readonly differences?: string;
  };
}

export interface Tool extends ToolFacts {
  /** The names of the fields that it declares. */
  readonly fields: readonly string[];
  /** Whether it declares a list that is the lines of a file. */
  readonly hasLines?: boolean;
  read(document: Document): Reading | Promise<Reading>;
}

/**
 * Declare `lists`, and the framework reads them. Only a tool whose files are too odd for that has a
 * `read` of its own.
 */
export function defineTool<const Key extends string, C extends Candidate = Candidate>(
  declaration: ToolFacts & (ListsDeclaration<Key, C> | Pick<Tool, 'read'>),
): Tool {
  if ('read' in declaration) return { ...declaration, fields: [] };
  const fields = Object.entries<ListDeclaration<Key, C>>(declaration.lists).flatMap(
    ([key, { lines, fields = [key] }]) => (lines || key === '' ? [] : fields),
  );
  // The framework hands each function the keys and the context that the tool has declared.
  const general = declaration as unknown as ListsDeclaration<string>;
  const hasLines = Object.values(general.lists).some(({ lines }) => lines);
  return { ...declaration, fields, hasLines, read: (document) => readDeclared(general, document) };
}

/** A library owns no files, and is listed for its dialect. */
export function defineLibrary(format: ListFormat, manual: Tool['manual']): Tool {
  const { name, tool } = format.dialect;
  const dialects = { [name]: format };
  return defineTool({
    name: tool,
    sources: [],
    dialects,
    ...PLAIN,
    lists: {},
    example: {},
    manual,
  });
}

// The open documents and their analyses. An analysis is made when a feature first asks for it, and
// thrown away when anything that it read changes.
import type { Location, Range } from '#shared/protocol.js';
import { getOrCreate } from '#shared/text/cache.js';
import {
  isWithin,
  joinPath,
  nameOf,
  parentOf,
  relativePath,
  type CanonicalPath,
} from '#shared/text/paths.js';
import type { Position, SourceFile } from '#shared/text/source-file.js';
import type { Edit, Span } from '#shared/text/span.js';
import { TextDocuments, type Connection, type TextEdit } from 'vscode-languageserver';
import {
  TextDocument,
  type TextDocumentContentChangeEvent,
} from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { Analysis, type Scan } from '../analysis/analysis.js';
import { ScanMemory } from '../analysis/scan-memory.js';
import { claimsOn, claimsOnDisk } from '../tools/catalog.js';
import type { Dependencies } from '../workspace/dependencies.js';
import { normalizePath } from '../workspace/disk.js';
import { Cancelled, ownSlice } from '../workspace/scheduler.js';
import { WorkspaceView } from '../workspace/view.js';
import type { Change } from '../workspace/watcher.js';
import type { Workspace } from '../workspace/workspace.js';

const LONG_DOCUMENT = 100_000;

interface Root {
  readonly uri: string;
  readonly path: CanonicalPath;
}

interface Current {
  readonly view: WorkspaceView;
  readonly analysis: Promise<Analysis | undefined>;
}

/** `edited` is the document whose own text changed, if that was the cause. */
type OutdatedListener = (uris: readonly string[], edited?: string) => void;

export class Documents {
  onScan: ((running: Scan) => void) | undefined;
  /**
   * Called when the user turns to a document, which is a good time to look for changes that no
   * watcher reported.
   */
  onAttention: (() => void) | undefined;
  /** Called before a document's text changes. */
  onEdit: ((uri: string, changes: readonly TextDocumentContentChangeEvent[]) => void) | undefined;
  /** Called for each change, with the test of whether it affects what something has read. */
  onChange: ((affects: (read: Dependencies) => boolean) => void) | undefined;
  private readonly open = new TextDocuments<TextDocument>({
    create: (...facts) => TextDocument.create(...facts),
    update: (document, changes, version) => {
      this.onEdit?.(document.uri, changes);
      return TextDocument.update(document, changes, version);
    },
  });
  private roots: readonly Root[] = [];
  /** Of the open documents. A rename on disk must not change the path of one. */
  private readonly paths = new Map<string, CanonicalPath>();
  private readonly uris = new Map<string, string>();
  private readonly current = new Map<string, Current>();
  private readonly memories = new Map<string, ScanMemory>();
  private readonly listeners: OutdatedListener[] = [];

  constructor(
    connection: Connection,
    private readonly workspace: Workspace,
  ) {
    this.open.onDidChangeContent(({ document }) => this.setText(document.uri, document.getText()));
    this.open.onDidClose(({ document }) => this.setText(document.uri, undefined));
    this.open.onDidOpen(() => this.onAttention?.());
    this.open.listen(connection);
  }

  versionOf(uri: string): number | undefined {
    return this.open.get(uri)?.version;
  }

  /**
   * A document that is no file, such as an untitled one, is taken to lie in the first workspace
   * folder.
   */
  pathOf(uri: string): CanonicalPath {
    const { workspace } = this;
    const parsed = URI.parse(uri);
    const written =
      parsed.scheme === 'file'
        ? normalizePath(parsed.fsPath)
        : joinPath(workspace.roots[0] ?? normalizePath('.'), uri.replaceAll('/', ':'));
    return this.paths.get(uri) ?? workspace.pathOf(written);
  }

  /** Takes note of the workspace folders. Returns those that have come or gone. */
  changeRoots(added: readonly string[], removed: readonly string[] = []): CanonicalPath[] {
    const [come, gone] = [added, removed].map((uris) =>
      uris.filter((uri) => uri.startsWith('file:')).map((uri) => ({ uri, path: this.pathOf(uri) })),
    ) as [Root[], Root[]];
    const stays = ({ uri, path }: Root): boolean =>
      !gone.some((root) => root.uri === uri || root.path === path);
    this.roots = [...this.roots.filter(stays), ...come];
    this.workspace.roots = this.roots.map(({ path }) => path);
    return [...come, ...gone].map(({ path }) => path);
  }

  /**
   * The client knows its folders and documents by its own spelling, which the disk's need not be.
   */
  uriOf(path: string): string {
    const root = this.roots.find((one) => isWithin(one.path, path));
    const own = root
      ? joinPath(normalizePath(URI.parse(root.uri).fsPath), relativePath(root.path, path))
      : path;
    // A URI cannot spell a name that is not valid UTF-8.
    return (
      this.uris.get(path) ??
      URI.file(own.replace(/\p{Cs}/gu, '\ufffd').replace(/(?<=[^:/])\/$/, '')).toString()
    );
  }

  /** A client may count the byte-order mark that its text starts with, and our files have none. */
  private shiftOn({ path, text }: SourceFile, line: number): number {
    const opened = line === 0 && !text.startsWith('\ufeff') ? this.uris.get(path) : undefined;
    return Number(
      opened !== undefined && this.open.get(opened)?.getText().startsWith('\ufeff') === true,
    );
  }

  /** The offset of a position that the client has sent. */
  offsetAt(file: SourceFile, { line, character }: Position): number {
    return file.offsetAt({ line, character: Math.max(0, character - this.shiftOn(file, line)) });
  }

  spanOf(file: SourceFile, { start, end }: Range): Span {
    return { start: this.offsetAt(file, start), end: this.offsetAt(file, end) };
  }

  /** An offset as the client counts it. */
  positionAt(file: SourceFile, offset: number): Position {
    const { line, character } = file.positionAt(offset);
    return { line, character: character + this.shiftOn(file, line) };
  }

  rangeOf(file: SourceFile, { start, end }: Span): Range {
    return { start: this.positionAt(file, start), end: this.positionAt(file, end) };
  }

  locationOf(file: SourceFile, span: Span): Location {
    return { uri: this.uriOf(file.path), range: this.rangeOf(file, span) };
  }

  textEditOf(file: SourceFile, edit: Edit): TextEdit {
    return { range: this.rangeOf(file, edit), newText: edit.newText };
  }

  /** The text of a document, whether or not it holds patterns. */
  fileOf(uri: string): SourceFile | undefined {
    return new WorkspaceView(this.workspace).decodedFile(this.pathOf(uri));
  }

  onOutdated(listener: OutdatedListener): void {
    this.listeners.push(listener);
  }

  /** `undefined` for a document that holds no patterns. It need not be open. */
  async analysisOf(uri: string): Promise<Analysis | undefined> {
    let current = this.current.get(uri);
    if (!current) {
      const view = new WorkspaceView(this.workspace);
      this.current.set(uri, (current = { view, analysis: this.analyse(uri, view) }));
    }
    const analysis = await current.analysis;
    // A change has cut its reading short, so that it lacks lists.
    if (analysis?.errors.some((error) => error instanceof Cancelled)) return this.analysisOf(uri);
    // Several features wait for one analysis, and each then goes over all its entries.
    if (analysis && analysis.file.text.length > LONG_DOCUMENT) await ownSlice();
    return analysis;
  }

  /** Drops the analysis of a document that nobody looks at. */
  forget(uri: string): void {
    if (this.versionOf(uri) === undefined) this.current.delete(uri);
  }

  private async analyse(uri: string, view: WorkspaceView): Promise<Analysis | undefined> {
    const path = this.pathOf(uri);
    const open = this.open.get(uri);
    const claims = open ? claimsOn(path, view, open.languageId) : claimsOnDisk(path, view, true);
    const file = claims.length > 0 ? view.document(path) : undefined;
    const analysis = file && (await Analysis.of(file, claims, view));
    if (analysis) analysis.onScan = this.onScan;
    if (analysis && open) analysis.memory = getOrCreate(this.memories, uri, () => new ScanMemory());
    return analysis;
  }

  private setText(uri: string, text: string | undefined): void {
    const path = this.pathOf(uri);
    if (text === undefined) {
      this.uris.delete(path);
      this.paths.delete(uri);
      this.memories.delete(uri);
    } else {
      this.uris.set(path, uri);
      this.paths.set(uri, path);
    }
    this.workspace.overlay(path, text);
    this.outdate((read) => read.readsFile(path), uri);
  }

  diskChanged(reported: readonly Change[]): void {
    // A name that has gone cannot be looked up, so it counts in its composed form too.
    const changes = reported.flatMap((change) => {
      const folder = this.workspace.pathOf(parentOf(change.path));
      const path =
        change.path === parentOf(change.path) ? folder : joinPath(folder, nameOf(change.path));
      return Array.from(new Set([change.path, path, path.normalize()]), (one) => ({
        ...change,
        path: one,
      }));
    });
    const facts = this.workspace.apply(changes);
    this.outdate(
      (read) =>
        facts.some((path) => read.readsFile(path)) ||
        changes.some((change) => read.isAffectedBy(change)),
    );
  }

  outdateAll(): void {
    this.outdate(() => true);
  }

  private outdate(affects: (read: Dependencies) => boolean, edited?: string): void {
    this.onChange?.(affects);
    for (const [uri, memory] of this.memories) if (uri !== edited) memory.forgetIf(affects);
    const uris = new Set(edited === undefined ? [] : [edited]);
    for (const [uri, { view }] of this.current) {
      if (uri !== edited && !affects(view.dependencies)) continue;
      view.dependencies.outdated = true;
      this.current.delete(uri);
      uris.add(uri);
    }
    if (uris.size > 0) for (const listener of this.listeners) listener([...uris], edited);
  }
}

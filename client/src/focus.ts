import {
  Disposable,
  languages,
  Position,
  window,
  workspace,
  type TextDocumentContentChangeEvent,
  type TextEditor,
} from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import { methods, type FocusParams, type Scope } from '#shared/protocol.js';
import { setKey } from './context-keys.js';
import type { Selector } from './server.js';

/** Tells the server which pattern the panel is about: the one at the cursor, or a pinned one. */
export class Focus {
  pinned = false;
  private scope: Scope = 'pattern';
  private place: { uri: string; position: Position; outside: boolean } | undefined;
  private shown = false;
  private readonly subscriptions: Disposable;

  constructor(
    private readonly client: LanguageClient,
    private readonly selector: Selector,
  ) {
    this.subscriptions = Disposable.from(
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(
        ({ textEditor }) => textEditor === window.activeTextEditor && this.follow(textEditor),
      ),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (this.place?.uri !== document.uri.toString() || !this.pinned) return;
        this.moveTo(this.place.uri, contentChanges.reduce(shifted, this.place.position));
      }),
      workspace.onDidChangeConfiguration(
        (change) => change.affectsConfiguration('globsight.baseBranch') && this.send(),
      ),
      // A server that has been restarted knows no focus.
      client.onDidChangeState(({ newState }) => newState === State.Running && this.send()),
    );
    setKey('scope', this.scope);
    this.follow(window.activeTextEditor);
  }

  /**
   * Other documents leave the focus where it is, so that opening a match does not empty the panel.
   */
  follow(editor: TextEditor | undefined): void {
    if (editor && !this.pinned && languages.match(this.selector, editor.document) > 0)
      this.moveTo(editor.document.uri.toString(), editor.selection.active);
  }

  moveTo(uri: string, position: Position): void {
    this.place = { uri, position, outside: false };
    this.send();
  }

  /** Lists the pattern in focus even if it leads outside the workspace, until the focus moves. */
  allowOutside(): void {
    if (this.place) this.place.outside = true;
  }

  setPinned(pinned: boolean): void {
    setKey('pinned', (this.pinned = pinned));
    this.follow(window.activeTextEditor);
  }

  setScope(scope: Scope): void {
    setKey('scope', (this.scope = scope));
    this.send();
  }

  /** While the panel is hidden, the server has no focus to work on. */
  setShown(shown: boolean): void {
    this.shown = shown;
    this.send(true);
  }

  private send(evenIfHidden: boolean = false): void {
    if (!this.client.isRunning() || !(this.shown || evenIfHidden)) return;
    const { place, scope } = this;
    const at = place && {
      uri: place.uri,
      position: { line: place.position.line, character: place.position.character },
      outside: place.outside,
    };
    const base = workspace.getConfiguration('globsight').get<string>('baseBranch') || undefined;
    const params: FocusParams = this.shown
      ? { ...at, scope, base, fallback: true, alternatives: true }
      : {};
    // It fails only when the server has just died, and then the restart sends it again.
    this.client.sendNotification(methods.focus, params).catch(() => undefined);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}

/** Where a position ends up after an edit. */
function shifted(position: Position, { range, text }: TextDocumentContentChangeEvent): Position {
  if (position.isBefore(range.start)) return position;
  const lines = text.split('\n');
  // A line break typed at the end of the pinned pattern starts a new line and leaves the pattern
  // where it is.
  if (
    position.isBefore(range.end) ||
    (position.isEqual(range.start) && /^\r?\n/.test(text) && position.character > 0)
  )
    return range.start;
  const end = new Position(
    range.start.line + lines.length - 1,
    (lines.length === 1 ? range.start.character : 0) + lines.at(-1)!.length,
  );
  return position.line === range.end.line
    ? end.translate(0, position.character - range.end.character)
    : position.translate(end.line - range.end.line);
}

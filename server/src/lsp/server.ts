import { CodeActionKind, createConnection, TextDocumentSyncKind, type InitializeResult } from 'vscode-languageserver/node';
import type { InitializationOptions } from '../../../shared/src/protocol.js';
import { version } from '../version.js';
import { Workspace } from '../workspace/workspace.js';
import { serveCodeActions } from './code-actions.js';
import { followConfiguration } from './configuration.js';
import { inBackground, type Context } from './context.js';
import { serveDiagnostics } from './diagnostics.js';
import { Documents } from './documents.js';
import { serveHover } from './hover.js';
import { serveInlayHints } from './inlay-hints.js';
import { servePatterns } from './patterns.js';
import { servePreview } from './preview.js';
import { serveProgress } from './progress.js';
import { watchDisk } from './watching.js';

const features = [serveDiagnostics, serveCodeActions, serveHover, serveInlayHints, servePatterns, servePreview, serveProgress];

export function startServer(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const workspace = new Workspace();
  const documents = new Documents(connection, workspace);

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }): InitializeResult => {
    const options = (initializationOptions ?? {}) as InitializationOptions;
    const context: Context = { connection, workspace, documents, capabilities, options };
    const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.roots = folders.filter((uri) => uri.startsWith('file:')).map((uri) => documents.pathOf(uri));
    workspace.trusted = options.trusted !== false;
    for (const serve of features) serve(context);
    connection.onInitialized(() => {
      inBackground(context, watchDisk(context));
      inBackground(context, followConfiguration(context));
    });
    return {
      serverInfo: { name: 'globsight', version },
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        hoverProvider: true,
        inlayHintProvider: true,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.listen();
}

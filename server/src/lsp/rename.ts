import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { renameEdits } from '../features/renames.js';
import { WorkspaceView } from '../workspace/view.js';
import { rangeOf, type Context } from './context.js';

/** The editor asks the user before it applies these edits. */
export function serveRename({ connection, documents, workspace }: Context): void {
  connection.workspace.onWillRenameFiles(async ({ files }): Promise<WorkspaceEdit | null> => {
    const view = new WorkspaceView(workspace);
    const changes: Record<string, TextEdit[]> = {};
    const done = new Set<string>();
    for (const { oldUri, newUri } of files) {
      for (const { file, edit } of await renameEdits(
        documents.pathOf(oldUri),
        documents.pathOf(newUri),
        view,
      )) {
        const key = `${edit.start} ${file.path}`;
        if (!done.has(key))
          (changes[documents.uriOf(file.path)] ??= []).push({
            range: rangeOf(file, edit),
            newText: edit.newText,
          });
        done.add(key);
      }
    }
    return done.size > 0 ? { changes } : null;
  });
}

// Keeps the index current: through the client's watching inside the workspace folders, and our own elsewhere.
import { DidChangeWatchedFilesNotification, FileChangeType } from 'vscode-languageserver';
import { Watcher, type Change } from '../workspace/watcher.js';
import type { Context } from './context.js';

/** Changes come in bursts, and each batch restarts the walks that it touches. */
const BATCH_MS = 20;

export async function watchDisk({ connection, documents, workspace, capabilities }: Context): Promise<void> {
  let batch: Change[] = [];
  const flush = (): void => {
    const changes = batch;
    batch = [];
    // A watcher follows its folder when that is moved or replaced, and not the path.
    for (const { path, structural } of changes) if (structural) watcher.unwatch(path);
    documents.diskChanged(changes);
  };
  const changed = (change: Change): void => {
    if (batch.push(change) === 1) setTimeout(flush, BATCH_MS);
  };
  const watcher = new Watcher({
    changed,
    exhausted: () => connection.window.showWarningMessage('Globsight: the system has run out of file watchers, so some counts will not follow changes on disk. On Linux, raise fs.inotify.max_user_watches.'),
  });

  const offered = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  const clientWatches = (path: string): boolean => offered && workspace.rootOf(path) !== undefined && !path.includes('/.git/');
  workspace.index.observer = {
    listing: (folder) => clientWatches(folder) || watcher.watch(folder),
    dropped: (folder) => watcher.unwatch(folder),
  };
  workspace.onRead = (path) => clientWatches(path) || watcher.watchFile(path);

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) changed({ path: documents.pathOf(uri), structural: type !== FileChangeType.Changed });
  });
  if (offered) await connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] });
}

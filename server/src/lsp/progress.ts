import { counted } from '#shared/text/phrase.js';
import { inTime } from '../workspace/scheduler.js';
import { inBackground, type Context } from './context.js';

/** Quicker walks end unannounced. */
const INTERVAL_MS = 250;

/** Reports on walks that have to read the disk. */
export function serveProgress(context: Context): void {
  const { connection, documents, workspace } = context;
  const running = new Set<Promise<unknown>>();
  let reporting = false;

  const report = async (): Promise<void> => {
    const before = workspace.index.size;
    const idle = async (): Promise<boolean> =>
      (await inTime(INTERVAL_MS, Promise.allSettled(running))) && running.size === 0;
    while (workspace.index.size <= before) if (await idle()) return;
    if (running.size === 0) return;
    const progress = await connection.window.createWorkDoneProgress();
    progress.begin('Globsight: indexing');
    do progress.report(counted(workspace.index.size, 'file'));
    while (!(await idle()));
    progress.done();
  };

  documents.onScan = ({ done }) => {
    const tracked: Promise<unknown> = done
      .catch(() => undefined)
      .then(() => running.delete(tracked));
    running.add(tracked);
    if (reporting) return;
    reporting = true;
    inBackground(
      context,
      report().finally(() => (reporting = false)),
    );
  };
}

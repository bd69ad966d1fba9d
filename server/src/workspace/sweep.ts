// Watchers miss things: an editor leaves out folders such as node_modules, the system drops events
// in a storm, and watchers run out. A sweep finds what was missed from the times that the disk
// keeps itself.
import { joinPath } from '#shared/text/paths.js';
import { statOf } from './disk.js';
import type { Change } from './watcher.js';
import type { Workspace } from './workspace.js';

/** A file system's clock is coarser than ours. */
const SLACK_MS = 50;

/** Yields after each look at the disk, and returns the changes that the index has not heard of. */
export function* sweep(workspace: Workspace): Generator<void, Change[], void> {
  const changes: Change[] = [];
  for (const folder of workspace.index.loadedFolders()) {
    const stats = statOf(folder.path);
    if (!stats || stats.ctimeMs >= folder.listedAt - SLACK_MS) {
      for (const name of folder.compareWithDisk())
        changes.push({ path: joinPath(folder.path, name), structural: true });
    }
    yield;
  }
  for (const [path, learntAt] of [...workspace.factTimes]) {
    const stats = statOf(path);
    if (stats?.isFile() && stats.ctimeMs >= learntAt - SLACK_MS && stats.ctimeMs <= Date.now())
      changes.push({ path, structural: false });
    yield;
  }
  return changes;
}

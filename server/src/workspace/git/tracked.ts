import { execFile } from 'node:child_process';
import { dirname } from 'node:path';
import { codePointOrder } from '../../../../shared/src/matching/collation.js';
import { joinPath } from '../../../../shared/src/paths.js';
import { decodeBytes } from '../encoding.js';
import type { WorkspaceView } from '../view.js';
import type { Repository } from './repository.js';

/** The paths in git's index, from the top of the work tree. */
export class TrackedFiles {
  /** Git lists them in byte order. */
  constructor(private readonly paths: readonly string[]) {}

  has(path: string): boolean {
    return this.firstFrom(path) === path;
  }

  /** `prefix` is empty or ends in a slash. */
  hasBelow(prefix: string): boolean {
    return this.firstFrom(prefix)?.startsWith(prefix) ?? false;
  }

  private firstFrom(path: string): string | undefined {
    let low = 0;
    for (let high = this.paths.length; low < high;) {
      const middle = (low + high) >> 1;
      if (codePointOrder(this.paths[middle]!, path) < 0) low = middle + 1;
      else high = middle;
    }
    return this.paths[low];
  }
}

const NONE = new TrackedFiles([]);

/** Empty where git cannot be asked: it is missing, or the workspace is not trusted. */
export async function trackedFiles(view: WorkspaceView, { root, folders }: Repository): Promise<TrackedFiles> {
  const index = folders && joinPath(folders.gitDir, 'index');
  if (!index || !view.workspace.trusted || !view.kindOf(index)) return NONE;
  return view.fact(index, 'tracked', () => listIndex(root, view.workspace.environment));
}

/**
 * The only program that Globsight starts. A repository's configuration could make even this command run
 * others, through a file system monitor or through fetching a missing object, so both are switched off.
 */
function listIndex(root: string, environment: NodeJS.ProcessEnv): Promise<TrackedFiles> {
  const inherited = Object.entries(environment).filter(([name]) => !['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE'].includes(name));
  const env = { ...Object.fromEntries(inherited), GIT_ALLOW_PROTOCOL: '', GIT_NO_LAZY_FETCH: '1', GIT_OPTIONAL_LOCKS: '0' };
  const args = ['--no-pager', '-C', root, '-c', 'core.fsmonitor=', '-c', 'core.hooksPath=/dev/null', 'ls-files', '-z', '--cached'];
  // Windows looks for a program in the working folder first, so that must not be the workspace.
  const cwd = dirname(process.execPath);
  return new Promise((resolve) => {
    execFile('git', args, { cwd, env, encoding: 'buffer', maxBuffer: Infinity, windowsHide: true }, (error, output) => {
      resolve(error ? NONE : new TrackedFiles(decodeBytes(output).split('\0').slice(0, -1)));
    });
  });
}

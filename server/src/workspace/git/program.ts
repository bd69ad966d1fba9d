// Starts git, the only program that Globsight runs.
import { memoize } from '#shared/text/cache.js';
import { visible } from '#shared/text/phrase.js';
import { execFile, spawnSync, type ExecFileOptions } from 'node:child_process';
import { delimiter, dirname, isAbsolute } from 'node:path';
import type { WorkspaceView } from '../view.js';

/** A FIFO among a repository's files would make git wait for ever. */
const TIMEOUT_MS = 30_000;
const VERSION_TIMEOUT_MS = 2000;
const REPOSITORY_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE'];

/**
 * `npx` and `npm run` put the project's own programs first on PATH, and Windows looks in the
 * working folder.
 */
function optionsFor(
  environment: NodeJS.ProcessEnv,
): Pick<ExecFileOptions, 'cwd' | 'env' | 'killSignal' | 'windowsHide'> {
  const env: NodeJS.ProcessEnv = {};
  for (const [name, value] of Object.entries(environment)) {
    const folders = name.toUpperCase() === 'PATH' ? value?.split(delimiter) : undefined;
    const trusted = folders?.filter(
      (folder) => isAbsolute(folder) && !/[\\/]node_modules[\\/]\.bin[\\/]?$/.test(folder),
    );
    if (!REPOSITORY_VARIABLES.includes(name)) env[name] = trusted?.join(delimiter) ?? value;
  }
  Object.assign(env, {
    GIT_ALLOW_PROTOCOL: '',
    GIT_NO_LAZY_FETCH: '1',
    GIT_OPTIONAL_LOCKS: '0',
    LC_ALL: 'C',
  });
  return { cwd: dirname(process.execPath), env, killSignal: 'SIGKILL', windowsHide: true };
}

/**
 * A repository's configuration could make any command run others, through a file system monitor or
 * through fetching a missing object, so both are switched off.
 */
function invocation(
  root: string,
  args: readonly string[],
  environment: NodeJS.ProcessEnv,
): [string[], ExecFileOptions & { encoding: 'buffer' }] {
  const guards = ['-c', 'core.fsmonitor=', '-c', 'core.hooksPath=/dev/null'];
  return [
    ['--no-pager', '-C', root, ...guards, ...args],
    { ...optionsFor(environment), encoding: 'buffer', maxBuffer: Infinity, timeout: TIMEOUT_MS },
  ];
}

/** The content of a file in git's store, if it is there. */
export function readBlob(
  root: string,
  hash: string,
  environment: NodeJS.ProcessEnv,
): Buffer | undefined {
  const { status, stdout } = spawnSync(
    'git',
    ...invocation(root, ['cat-file', 'blob', hash], environment),
  );
  return status === 0 ? stdout : undefined;
}

/** The clause for a run that failed and gave no reason. */
export function failedWith(status: string | number | null | undefined): string {
  return `git failed with ${status}`;
}

/** Git's output, or a clause that says why there is none. */
export function runGit(
  root: string,
  args: readonly string[],
  environment: NodeJS.ProcessEnv,
  input?: string,
): Promise<Buffer | string> {
  const [guarded, options] = invocation(root, args, environment);
  return new Promise((resolve) => {
    const { stdin } = execFile('git', guarded, options, (error, output, errors) => {
      if (!error) return resolve(output);
      if (error.code === 'ENOENT') return resolve('git is not on PATH');
      if (error.killed) return resolve(`git did not answer in ${TIMEOUT_MS / 1000} seconds`);
      const said =
        /^fatal: (.*)/m.exec(errors.toString())?.[1] ?? errors.toString().trim().split('\n')[0];
      resolve(said ? `git says: ${visible(said)}` : failedWith(error.signal ?? error.code));
    });
    // Git may fail before it has read its input, and the callback reports that.
    if (input !== undefined) stdin?.on('error', () => {}).end(input);
  });
}

/** Its major and minor version, or nothing if it cannot be asked. */
const versionIn = memoize((environment: NodeJS.ProcessEnv): readonly number[] => {
  const { stdout } = spawnSync('git', ['--version'], {
    ...optionsFor(environment),
    encoding: 'utf8',
    timeout: VERSION_TIMEOUT_MS,
  });
  const found = /^git version (\d+)\.(\d+)/.exec(stdout ?? '');
  return found?.slice(1).map(Number) ?? [];
});

/**
 * Whether the installed git is older than a version. One that cannot be asked is taken to be the
 * newest.
 */
export function isGitBefore({ workspace }: WorkspaceView, major: number, minor: number): boolean {
  if (!workspace.trusted) return false;
  const [ownMajor = Infinity, ownMinor = 0] = versionIn(workspace.environment);
  return ownMajor < major || (ownMajor === major && ownMinor < minor);
}

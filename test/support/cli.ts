import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { projectRoot } from '../../scripts/run.js';
import { isQuick } from './quick.js';
import { runInSharedProcess } from './shared-process/run.js';
import { makeTree } from './tree.js';

export const executable = resolve(
  projectRoot,
  process.env.GLOBSIGHT_DIST ?? 'dist',
  'globsight.js',
);

if (!existsSync(executable)) throw new Error(`${executable} is missing. Run: npm run build`);

/** Root may read and write any file, so tests of permissions run as this user then. */
const NOBODY = 65534;

/** A copy that any user can reach. */
function publicExecutable() {
  const folder = makeTree({ 'package.json': '{ "type": "module" }' });
  chmodSync(dirname(folder), 0o755);
  cpSync(dirname(executable), folder, { recursive: true });
  return join(folder, 'globsight.js');
}

/** The product uses no network, and loading extra certificates slows each start of Node. */
export function productEnvironment(more: object = {}) {
  return { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...more };
}

/** Mocha's own timeout cannot end a call that blocks. */
const TIMEOUT = 50_000;

interface RunOptions {
  input?: string;
  env?: object;
  unprivileged?: boolean;
}

function runInOwnProcess(cwd: string, args: string[], options: RunOptions) {
  const asNobody = options.unprivileged && process.getuid?.() === 0;
  return spawnSync(process.execPath, [asNobody ? publicExecutable() : executable, ...args], {
    ...(asNobody && { uid: NOBODY, gid: NOBODY }),
    cwd,
    input: options.input,
    env: productEnvironment(options.env),
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: TIMEOUT,
  });
}

/** Whether a command needs what only a new process has: input, a user, or a variable of Node's. */
function needsOwnProcess({ input, unprivileged, env = {} }: RunOptions): boolean {
  return (
    input !== undefined ||
    unprivileged === true ||
    Object.keys(env).some((name) => /^(?:NODE_|LC_|LANG|HOME$)/.test(name))
  );
}

/** Runs the built executable. In a quick run, most commands share one process. */
export function globsight(cwd: string, args: string[], options: RunOptions = {}) {
  const env = productEnvironment(options.env);
  const { status, stdout, stderr } =
    isQuick && !needsOwnProcess(options)
      ? runInSharedProcess({ argv: [executable, ...args], cwd, env, timeout: TIMEOUT })
      : runInOwnProcess(cwd, args, options);
  return { status, stdout, stderr, lines: stdout.split('\n').slice(0, -1) };
}

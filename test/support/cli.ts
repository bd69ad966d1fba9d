import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { projectRoot } from '../../scripts/run.js';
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

/** Runs the built executable. */
export function globsight(
  cwd: string,
  args: string[],
  options: { input?: string; env?: object; unprivileged?: boolean } = {},
) {
  const asNobody = options.unprivileged && process.getuid?.() === 0;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [asNobody ? publicExecutable() : executable, ...args],
    {
      ...(asNobody && { uid: NOBODY, gid: NOBODY }),
      cwd,
      input: options.input,
      env: productEnvironment(options.env),
      encoding: 'utf8',
      maxBuffer: Infinity,
      // Mocha's own timeout cannot end a call that blocks.
      timeout: 50_000,
    },
  );
  return { status, stdout, stderr, lines: stdout.split('\n').slice(0, -1) };
}

import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { projectRoot } from '../../scripts/run.js';

export const executable = resolve(projectRoot, process.env.GLOBSIGHT_DIST ?? 'dist', 'globsight.js');

/** Runs the built executable. */
export function globsight(cwd: string, args: string[], options: { input?: string; env?: object } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [executable, ...args], {
    cwd,
    input: options.input,
    env: { ...process.env, ...options.env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return { status, stdout, stderr, lines: stdout.split('\n').slice(0, -1) };
}

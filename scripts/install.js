import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot, run } from './run.js';

/** Installs a package's dependencies, unless they are newer than its lockfile. */
export function install(folder = projectRoot) {
  const installed = join(folder, 'node_modules', '.package-lock.json');
  const locked = join(folder, 'package-lock.json');
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(locked).mtimeMs) return;
  // An outer `npm install -g` hands its settings down through the environment.
  const local = ['--global=false', '--location=project', '--include=dev', '--dry-run=false'];
  run('npm', ['ci', '--ignore-scripts', ...local], { cwd: folder });
}

export function installAndBuild(flags = []) {
  install();
  run(process.execPath, ['scripts/build.js', ...flags]);
}

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { findProgram, projectRoot } from '../../scripts/run.js';

/**
 * Inside `describe`: skips the suite and prints the install command if something is missing. Under
 * CI that is a failure.
 */
export function needs(what: string, present: () => unknown, command: string): void {
  before(function () {
    if (present()) return;
    const message = `${what} is missing. Install it with: ${command}`;
    if (process.env.CI === 'true') throw new Error(message);
    console.log(`    ${message}`);
    this.skip();
  });
}

export function needsProgram(program: string, debianPackages: string = program): void {
  needs(program, () => findProgram(program), `apt-get install ${debianPackages}`);
}

/**
 * The real tools of one folder under test/tools, which are too heavy for the project's own install.
 */
export function needsTools(name: string) {
  const folder = join(projectRoot, 'test', 'tools', name);
  needs(
    `test/tools/${name}`,
    () => existsSync(join(folder, 'node_modules')),
    `npm ci --ignore-scripts --prefix test/tools/${name}`,
  );
  return { folder, require: createRequire(join(folder, 'package.json')) };
}

/**
 * How many seeded cases an oracle suite runs. `ORACLE=full` gives the number that the docs state.
 */
export function caseCount(quick: number, full: number): number {
  return process.env.ORACLE === 'full' ? full : quick;
}

import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/run.js';
import { startDriver } from './line-driver.js';
import { needs, needsProgram } from './programs.js';

const GOPATH = '/usr/share/gocode';
const ARGUMENTS = ['run', join(projectRoot, 'test/tools/packaging/docker-context.go')];
const env = { ...process.env, GO111MODULE: 'off', GOFLAGS: '', GOPATH };

export function needsDockerMatcher(): void {
  needsProgram('go', 'golang-go');
  needs(
    'Docker’s Go source',
    () =>
      ['patternmatcher', 'buildkit'].every((name) =>
        existsSync(`${GOPATH}/src/github.com/moby/${name}`),
      ),
    'apt-get install golang-github-moby-patternmatcher-dev golang-github-docker-docker-dev',
  );
}

/**
 * For each ignore file, the paths that Docker's own matcher keeps, or null if it rejects the file.
 */
export function dockerContexts(cases: { Text: string; Paths: string[] }[]): (string[] | null)[] {
  return JSON.parse(
    execFileSync('go', ARGUMENTS, {
      env,
      input: JSON.stringify(cases),
      encoding: 'utf8',
      maxBuffer: Infinity,
    }),
  );
}

/** Answers each line of cases as `dockerContexts` does. */
export function startDockerMatcher() {
  return startDriver('go', ARGUMENTS, env);
}

import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/run.js';
import { needs, needsProgram } from './programs.js';

const GOPATH = '/usr/share/gocode';

export function needsDockerMatcher(): void {
  needsProgram('go', 'golang-go');
  needs(
    'Docker’s Go source',
    () => ['patternmatcher', 'buildkit'].every((name) => existsSync(`${GOPATH}/src/github.com/moby/${name}`)),
    'apt-get install golang-github-moby-patternmatcher-dev golang-github-docker-docker-dev',
  );
}

/** For each ignore file, the paths that Docker's own matcher keeps, or null if it rejects the file. */
export function dockerContexts(cases: { Text: string; Paths: string[] }[]): (string[] | null)[] {
  const env = { ...process.env, GO111MODULE: 'off', GOFLAGS: '', GOPATH };
  return JSON.parse(
    execFileSync('go', ['run', join(projectRoot, 'test/tools/packaging/docker-context.go')], {
      env,
      input: JSON.stringify(cases),
      encoding: 'utf8',
      maxBuffer: Infinity,
    }),
  );
}

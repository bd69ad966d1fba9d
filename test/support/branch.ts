// Makes a repository with a base commit, and asks what a change to it does.
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { branchChanges } from '#server/features/branch/branch-changes.js';
import { viewOf } from './engine.js';
import { git, makeRepository, writeFiles, type Files } from './tree.js';

/** Each file holds its own path, so that git can follow it. */
export function distinctFiles(paths: readonly string[]): Files {
  return Object.fromEntries(paths.map((path) => [path, `${path}\n`]));
}

/** The files are committed on `main`, whether git ignores them or not. */
export function committedRepository(files: Files): string {
  const root = makeRepository(files);
  git(root, 'add', '-Af');
  git(root, 'commit', '-qm', 'Start', '--allow-empty');
  return root;
}

/** Writes each file, or deletes it for `null`. */
export function changeFiles(root: string, files: Record<string, string | null>): void {
  for (const [path, text] of Object.entries(files))
    if (text === null) rmSync(join(root, path), { force: true });
    else writeFiles(root, { [path]: text });
}

/** As a plain `mv` does, of which git is not told. */
export function move(root: string, from: string, to: string): void {
  mkdirSync(dirname(join(root, to)), { recursive: true });
  renameSync(join(root, from), join(root, to));
}

export async function changesSince(root: string, revision: string = 'main') {
  const view = viewOf(root);
  const result = await branchChanges(revision, view.workspace.roots[0], view);
  if (typeof result === 'string') throw new Error(result);
  if (result.errors.length > 0) throw result.errors[0];
  return result;
}

// Whole workspaces and their findings, in short form.
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { applyEdits } from '#shared/text/span.js';
import { allFindings } from '#server/findings/findings.js';
import { isFailure } from '#server/findings/policy.js';
import { withTriedFixes } from '#server/findings/tried-fixes.js';
import { analyse, findingsIn } from './engine.js';
import { emptyFiles, git, makeRepository, writeFiles, type Files } from './tree.js';

export interface Case {
  /** The first is the document that is checked. */
  files: Files;
  /** Empty files. */
  beside?: string[];
  tracked?: string[];
  /** By path, the target of each symlink. */
  symlinks?: Record<string, string>;
  /** Its keys are the files that are saved as UTF-16. */
  encoding?: Record<string, string>;
  refs?: string[];
  /** Renames that are committed before HEAD. */
  history?: { from: string; to: string }[];
}

export function workspaceOf(one: Case): string {
  const { files, beside = [], tracked = [], symlinks = {}, encoding = {}, refs = [] } = one;
  const root = makeRepository({
    ...files,
    ...emptyFiles(beside),
    ...Object.fromEntries([
      ...Object.entries(symlinks).map(([path, link]) => [path, { link }]),
      ...Object.keys(encoding).map((path) => [
        path,
        Buffer.from(`\ufeff${files[path]}`, 'utf16le'),
      ]),
      ...refs.map((ref) => [`.git/${ref}`, `${'1'.repeat(40)}\n`]),
    ]),
  });
  if (tracked.length > 0) git(root, 'add', '-f', ...tracked);
  for (const [from, to] of one.history
    ? [
        ['to', 'from'],
        ['from', 'to'],
      ]
    : []) {
    for (const rename of one.history) move(root, rename[from], rename[to]);
    commit(root);
  }
  return root;
}

/** Moves a file or folder, and takes away the folders that are then empty. */
export function move(root: string, from: string, to: string): void {
  mkdirSync(dirname(join(root, to)), { recursive: true });
  git(root, 'mv', from, to);
  git(root, 'clean', '-qfd');
}

/** Commits what is staged, and returns the start of the hash. */
export function commit(root: string): string {
  git(root, 'commit', '-q', '--allow-empty', '-m', 'a');
  return git(root, 'rev-parse', 'HEAD').slice(0, 7);
}

export async function printedIn(root: string, name: string) {
  return (await findingsIn(root, name)).filter(({ severity }) => severity !== 'hint');
}

export async function failuresIn(root: string, name: string) {
  return (await findingsIn(root, name)).filter(isFailure);
}

export async function assertQuiet(one: Case): Promise<void> {
  const failures = await failuresIn(workspaceOf(one), Object.keys(one.files)[0]);
  assert.deepEqual(
    failures.map(({ message }) => message),
    [],
  );
}

/**
 * The document has one error or warning, whose message holds `witness`. With `fixed`, its fix
 * passes the trial, writes that text, and leaves nothing to report.
 */
export async function assertReported(
  root: string,
  name: string,
  code: string,
  witness: string,
  fixed?: string,
): Promise<void> {
  const analysis = await analyse(root, name);
  const failures = await withTriedFixes(analysis, (await allFindings(analysis)).filter(isFailure));
  assert.deepEqual(
    failures.map((finding) => finding.code),
    [code],
  );
  assert.ok(failures[0].message.includes(witness), failures[0].message);
  if (fixed === undefined) return;
  const [fix] = failures[0].fixes;
  assert.ok(fix, 'no fix passes its trial');
  const text = applyEdits(fix.file.text, fix.edits);
  assert.ok(text.includes(fixed), text);
  writeFiles('/', { [fix.file.path]: text });
  assert.deepEqual(
    (await failuresIn(root, name)).map(({ message }) => message),
    [],
  );
}

export function assertWarns(
  one: Case,
  code: string,
  witness: string,
  fixed?: string,
): Promise<void> {
  return assertReported(workspaceOf(one), Object.keys(one.files)[0], code, witness, fixed);
}

export const WORKFLOW = '.github/workflows/ci.yml';

export function workflowWith(key: string, ...patterns: string[]): Files {
  const items = patterns.map((pattern) => `      - '${pattern}'\n`).join('');
  return { [WORKFLOW]: `on:\n  push:\n    ${key}:\n${items}` };
}

export function manifestWith(fields: object): Files {
  return { 'package.json': JSON.stringify({ name: 'a', version: '1.0.0', ...fields }, null, 2) };
}

// Finds the hosts of a document, a dialect or a view. A host's code is loaded only when it is needed.
import { defineDialect } from '../../../shared/src/dialects/dialect.js';
import { nodeTest } from '../../../shared/src/matching/compile.js';
import type { ListFormat } from '../../../shared/src/syntax/entry.js';
import { parse } from '../../../shared/src/syntax/parse.js';
import { readStart } from '../workspace/disk.js';
import type { WorkspaceView } from '../workspace/view.js';
import type { HostRow } from './host.js';
import { rows } from './rows.js';

const fileGlob = defineDialect({ name: 'file glob', braces: {} });

export const dialectNames: readonly string[] = rows.flatMap((row) => row.dialects ?? []);
export const viewNames: readonly string[] = rows.flatMap((row) => row.view ?? []);

/** A test of a path against globs as the catalog and the settings write them. */
export function pathTest(globs: readonly string[]): (path: string) => boolean {
  const alternatives = globs.map((glob) => parse(glob, fileGlob).nodes);
  return nodeTest([{ kind: 'braces', alternatives, start: 0, end: 0 }], fileGlob);
}

const tests = new Map<HostRow, (path: string) => boolean>();

function claims(row: HostRow, path: string): boolean {
  if (!tests.has(row)) tests.set(row, pathTest(row.files));
  return tests.get(row)!(path);
}

/** A document is known by its path first and its language second. Several hosts may share one, as in package.json. */
export function rowsFor(path: string, view: WorkspaceView, languageId?: string): HostRow[] {
  const claiming = rows.filter((row) => claims(row, path) || row.claims?.(path, view));
  const own = claiming.filter((row) => !row.fallback);
  if (claiming.length > 0) return own.length > 0 ? own : claiming;
  return rows.filter((row) => languageId !== undefined && row.languages?.includes(languageId));
}

/** For a file that no editor has given a language. Its first line is read only if its name says nothing. */
export function rowsOnDisk(path: string, view: WorkspaceView, readsFirstLine: boolean): HostRow[] {
  const claiming = rowsFor(path, view);
  const start = claiming.length === 0 && readsFirstLine ? readStart(path) : undefined;
  return start === undefined ? claiming : rows.filter((row) => row.shebang?.test(start));
}

export async function formatNamed(name: string): Promise<ListFormat | undefined> {
  return (await rows.find((row) => row.dialects?.includes(name))?.load())?.host.formats?.[name];
}

export function rowOfView(name: string): HostRow | undefined {
  return rows.find((row) => row.view === name);
}

// Finds the hosts of a document, a dialect or a view. A host's code is loaded only when it is needed.
import { Automaton, type State } from '#shared/matching/automaton.js';
import { Lowering } from '#shared/matching/lower.js';
import { Terms } from '#shared/matching/terms.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import type { HostRow } from '../selection/pattern-list.js';
import { readStart } from '../workspace/disk.js';
import type { WorkspaceView } from '../workspace/view.js';
import { rows } from './registry.js';

const fileGlob = defineDialect({ name: 'file glob', braces: {} });

export const dialectNames: readonly string[] = rows.flatMap((row) => row.dialects ?? []);
export const viewNames: readonly string[] = rows.flatMap((row) => row.view ?? []);

/** One automaton for all rows. `check` asks it of every file, folder by folder. */
let byPath: { readonly automaton: Automaton; readonly rowOfTag: readonly HostRow[]; folder?: string; state?: State } | undefined;

function rowsClaiming(path: string): HostRow[] {
  if (!byPath) {
    const terms = new Terms();
    const lowering = new Lowering(terms, fileGlob);
    const patterns = rows.flatMap((row) => row.files.map((glob) => lowering.steps(parse(glob, fileGlob).nodes)));
    byPath = { automaton: new Automaton(terms, patterns, fileGlob.unit), rowOfTag: rows.flatMap((row) => row.files.map(() => row)) };
  }
  const { automaton, rowOfTag } = byPath;
  const nameStart = path.lastIndexOf('/') + 1;
  const folder = path.slice(0, nameStart);
  if (folder !== byPath.folder) Object.assign(byPath, { folder, state: automaton.readPath(automaton.start, folder) });
  const { tags } = automaton.read(byPath.state!, path.slice(nameStart));
  return tags.length === 0 ? [] : [...new Set(tags.map((tag) => rowOfTag[tag]!))];
}

const claimingMore = rows.filter((row) => 'claims' in row);

/** A document is known by its path first and its language second. Several hosts may share one, as in package.json. */
export function rowsFor(path: string, view: WorkspaceView, languageId?: string): HostRow[] {
  const claiming = rowsClaiming(path);
  for (const row of claimingMore) if (row.claims!(path, view)) claiming.push(row);
  if (claiming.length === 0) return languageId === undefined ? claiming : rows.filter((row) => row.languages?.includes(languageId));
  return claiming.every((row) => row.fallback) ? claiming : claiming.filter((row) => !row.fallback);
}

/** For a file that no editor has given a language. Its first line is read only if its name says nothing. */
export function rowsOnDisk(path: string, view: WorkspaceView, readsFirstLine: boolean): HostRow[] {
  const claiming = rowsFor(path, view);
  const start = claiming.length === 0 && readsFirstLine ? readStart(path) : undefined;
  return start === undefined ? claiming : rows.filter((row) => row.shebang?.test(start));
}

/** Without a view, it is the format of the tool's newest version. */
export async function formatNamed(name: string, view?: WorkspaceView): Promise<ListFormat | undefined> {
  const host = (await rows.find((row) => row.dialects?.includes(name))?.load())?.host;
  const format = host?.formats?.[name];
  return (format && view && host.asInstalled?.(format, view)) ?? format;
}

export function rowOfView(name: string): HostRow | undefined {
  return rows.find((row) => row.view === name);
}

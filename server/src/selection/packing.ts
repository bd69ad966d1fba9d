// What npm and vsce share. Inside them a verdict is `selected` for a file that is packed.
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { getOrCreate, memoize } from '#shared/text/cache.js';
import { resolvePath } from '#shared/text/paths.js';
import { capitalized } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { readEntries } from '../formats/read-entry.js';
import type { Manifest } from '../readers/package-json.js';
import { get, stringsOf, textAt } from '../readers/value.js';
import type { WorkspaceView } from '../workspace/view.js';
import { opposite, verdictOf, type Verdict } from './verdict.js';

export function packs(where: string): Effect {
  return including(`${capitalized(where)} includes`, `packed into ${where}`, 'packed');
}

export function leavesOut(where: string): Effect {
  return excluding(`${capitalized(where)} leaves out`, `left out of ${where}`, 'left out');
}

export const ALWAYS_PACKED: Verdict = { selected: true, reason: 'always packed' };
export const UNLISTED: Verdict = { selected: false, reason: 'not listed in "files"' };

export function packingVerdict(decider: Entry): Verdict {
  const verdict = verdictOf(decider);
  return verdict.selected === (decider.effect.id === 'include') ? verdict : opposite(verdict);
}

const filesLists = memoize((_manifest: Manifest) => new Map<ListFormat, Entry[]>());

/** The entries of `files`, as one tool reads them. */
export function filesEntries(manifest: Manifest, format: ListFormat): Entry[] {
  const strings = manifest.hasFiles ? stringsOf(get(manifest.json, 'files')) : [];
  return getOrCreate(filesLists(manifest), format, () =>
    readEntries(strings, format, manifest.folder),
  );
}

export function vscodeignoreOf(manifest: Manifest, view: WorkspaceView): SourceFile | undefined {
  return view.file(
    resolvePath(manifest.folder, textAt(manifest.json, 'vsce', 'ignoreFile') ?? '.vscodeignore'),
  );
}

/** vsce reads `files` for an extension that has no .vscodeignore, and npm for anything else. */
export function vsceReadsFiles(manifest: Manifest, view: WorkspaceView): boolean {
  return manifest.isExtension && manifest.hasFiles && !vscodeignoreOf(manifest, view);
}

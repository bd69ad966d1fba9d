import { git, gitIgnoringCase } from '../../../../shared/src/dialects/git.js';
import type { Entry, ListFormat } from '../../../../shared/src/syntax/entry.js';
import { perFile, type SourceFile } from '../../../../shared/src/syntax/source-file.js';
import type { Repository } from '../../workspace/git/repository.js';
import { gitLine, patternLines } from '../lines.js';
import { defineFormat, readEntry } from '../read-entry.js';

export const gitignoreFormat = defineFormat({
  dialect: git,
  role: 'ignores',
  negation: 'first',
  anchoring: 'floating',
  leadingSlash: 'anchors',
  trailingSlash: 'folders-only',
  covers: true,
  reinclusion: false,
  effect: { verb: ['Ignores'], state: 'ignored', participle: 'ignored' },
  negatedEffect: { verb: ['Keeps'], state: 'kept', participle: 'kept' },
});

const caselessFormat: ListFormat = { ...gitignoreFormat, dialect: gitIgnoringCase };

const readings = perFile(() => new Map<string, Entry[]>());

/** The entries of an ignore file that applies in `folder`. The same file gives the same array, and so keeps its automaton. */
export function ignoreEntries(file: SourceFile, folder: string, { ignoreCase }: Repository): Entry[] {
  const known = readings(file);
  const key = `${ignoreCase} ${folder}`;
  if (!known.has(key))
    known.set(
      key,
      patternLines(file, gitLine).map((text) => readEntry(text, ignoreCase ? caselessFormat : gitignoreFormat, folder)),
    );
  return known.get(key)!;
}

import { git } from '#shared/dialects/git.js';
import type { Entry } from '#shared/syntax/entry.js';
import { perFile, type SourceFile } from '#shared/text/source-file.js';
import { gitLine, patternLines } from '../readers/lines.js';
import type { Repository } from '../workspace/git/repository.js';
import type { WorkspaceView } from '../workspace/view.js';
import { asInstalled } from './installed-git.js';
import { defineFormat, readEntry } from './read-entry.js';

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

const readings = perFile(() => new Map<string, Entry[]>());

/** The entries of an ignore file that applies in `folder`. The same file gives the same array, and so keeps its automaton. */
export function ignoreEntries(file: SourceFile, folder: string, { ignoreCase }: Repository, view: WorkspaceView): Entry[] {
  const known = readings(file);
  const key = `${ignoreCase} ${folder}`;
  if (!known.has(key)) {
    const format = asInstalled(gitignoreFormat, view, ignoreCase, file.text);
    known.set(
      key,
      patternLines(file, gitLine).map((text) => readEntry(text, format, folder)),
    );
  }
  return known.get(key)!;
}

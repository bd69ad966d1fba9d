import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import { leavesOut, packs } from '#server/selection/packing.js';
import { minimatch } from '#shared/dialects/minimatch.js';
import { vary } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { plainText } from '#shared/text/mapped-text.js';
import { parentOf } from '#shared/text/paths.js';
import { perFile, type SourceFile } from '#shared/text/source-file.js';

const PACKS = packs('the .vsix');

export const vsce = vary(minimatch, { tool: 'vsce' });

/** vsce takes a pattern for a folder's name too, unless its last part has a star. */
export function coversFolder(text: string): boolean {
  return !text.slice(text.lastIndexOf('/') + 1).includes('*');
}

/** vsce takes one `!` off a line that packs. minimatch reads any further one as "everything but". */
function adjust(entry: Entry, ownMarks: number): Entry {
  const { text } = entry.source;
  const marks = text.length - text.replace(/^!+/, '').length;
  const inverted = marks > ownMarks && (marks - ownMarks) % 2 === 1;
  const marked = marks > 0 ? { negated: ownMarks > 0, effect: PACKS, inverted } : {};
  // `d/**/` gains the twin `d/**/**`, which takes the files directly in `d` too.
  const foldersOnly = entry.foldersOnly && !/(?:^!*|\/)\*\*\/$/.test(text);
  return { ...entry, ...marked, foldersOnly, covers: coversFolder(text) && !inverted };
}

export const vscodeignoreFormat = defineFormat({
  dialect: vsce,
  role: 'ignores',
  negation: 'toggles',
  trailingSlash: 'folders-only',
  covers: true,
  precedence: 'negation',
  effect: leavesOut('the .vsix'),
  negatedEffect: PACKS,
  adjust: (entry) => adjust(entry, 1),
});

/** Each entry of `files` becomes an exception to `**`. */
export const vsceFilesFormat = defineFormat({ ...vscodeignoreFormat, role: 'selects', effect: PACKS, adjust: (entry) => adjust(entry, 0) });

/** Unlike most tools, vsce also ends a line at a lone CR. */
export const vscodeignoreEntries: (file: SourceFile) => Entry[] = perFile((file) =>
  [...file.text.matchAll(/\S[^\r\n]*/g)].flatMap(({ 0: line, index }) =>
    line.startsWith('#') ? [] : readEntry(plainText(file, index, index + line.trimEnd().length), vscodeignoreFormat, parentOf(file.path)),
  ),
);

// What the hosts of gitignore-style files have in common.
import type { Dialect } from '#shared/syntax/dialect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { plainText } from '#shared/text/mapped-text.js';
import { perFile, SourceFile } from '#shared/text/source-file.js';
import { linesOf, patternLines, type LineSyntax } from '../readers/lines.js';
import { layerOf, type Layer } from '../selection/layers.js';
import type { Verdict } from '../selection/pattern-list.js';
import { gitignoreFormat } from './gitignore.js';
import { readEntry } from './read-entry.js';

/** Git's list rules for a tool that passes over files, such as a linter. */
export function skippedBy(dialect: Dialect, facts: Partial<ListFormat> = {}): ListFormat {
  const { tool } = dialect;
  const effect = { verb: [`Makes ${tool} skip`], state: `skipped by ${tool}`, participle: 'skipped' };
  return {
    ...gitignoreFormat,
    dialect,
    effect,
    negatedEffect: { verb: [`Stops ${tool} from skipping`], state: 'not skipped', participle: 'kept' },
    ...facts,
  };
}

/** Git's list rules for a tool that packs files into a `bundle`: "the chart". */
export function leavingOut(bundle: string, dialect: Dialect, facts: Partial<ListFormat> = {}): ListFormat {
  const effect = { verb: [`Leaves out of ${bundle}`], state: `left out of ${bundle}`, participle: 'left out' };
  return {
    ...gitignoreFormat,
    dialect,
    effect,
    negatedEffect: { verb: [`Keeps in ${bundle}`], state: `kept in ${bundle}`, participle: 'kept' },
    ...facts,
  };
}

/** Reads files of one kind. The same file and folder give the same array, which so keeps its automaton. */
export function listReader(format: ListFormat, syntax: LineSyntax): (file: SourceFile, folder: string) => Entry[] {
  const readings = perFile(() => new Map<string, Entry[]>());
  return (file, folder) => {
    const known = readings(file);
    if (!known.has(folder))
      known.set(
        folder,
        patternLines(file, syntax).map((text) => readEntry(text, format, folder)),
      );
    return known.get(folder)!;
  };
}

/** The entry with a pattern that matches every file below, for tools that read some odd spelling so. */
export function matchingAll(entry: Entry): Entry {
  const { start, end } = entry.pattern;
  return { ...entry, foldersOnly: false, pattern: { ...entry.pattern, nodes: [{ kind: 'globstar', reach: 'anything', start, end }] } };
}

/** A tool's own rules, as a layer for any folder. `reason` describes a file that they leave out. */
export function builtIn(lines: readonly string[], format: ListFormat, reason: string): (folder: string) => Layer {
  const file = new SourceFile('', lines.join('\n'));
  const verdict: Verdict = { selected: true, reason };
  return (folder) => {
    const entries = linesOf(file).map(({ start, end }) => readEntry(plainText(file, start, end), format, folder));
    return layerOf(entries, folder, ({ last }) => (last && !last.negated ? verdict : undefined));
  };
}

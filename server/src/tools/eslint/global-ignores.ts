// What a flat config ignores for all of ESLint.
import { notEvaluated } from '#server/formats/entries.js';
import { readEntries } from '#server/formats/read-entry.js';
import { stringsOf, textAt, type Value } from '#server/readers/value.js';
import { deciding } from '#server/selection/deciding.js';
import type { List, Selection } from '#server/selection/selection.js';
import type { Verdict } from '#server/selection/verdict.js';
import { verdictOf } from '#server/selection/verdict.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { getOrCreate, memoize } from '#shared/text/cache.js';
import { resolvePath } from '#shared/text/paths.js';
import { flatConfigOf, type ConfigObject } from './configs.js';
import { forFiles, globalIgnoresFormat } from './formats.js';

/** The entries of one of an object's fields, which start from its `basePath`. */
export function entriesIn(
  value: Value | undefined,
  format: ListFormat,
  { basePath }: ConfigObject,
  folder: string,
): Entry[] {
  const entries = readEntries(
    stringsOf(value),
    format,
    resolvePath(folder, textAt(basePath) ?? ''),
  );
  return basePath && basePath.kind !== 'string'
    ? entries.map((entry) =>
        notEvaluated(entry, '`basePath` is computed, and the file is never run.'),
      )
    : entries;
}

const NO_FOLDER: Verdict = {
  selected: false,
  reason: 'kept because the pattern matches only folders',
};

/**
 * Global ignores, after the built-in `node_modules`. Nothing comes back from under an ignored
 * folder.
 */
export function globalIgnores(entries: List): Selection {
  return deciding(
    [entries.map(forFiles), entries],
    {
      file({ cursors: [files, folders] }, name) {
        const decider = files.match(name).last;
        return !decider && folders.match(name).last ? NO_FOLDER : verdictOf(decider);
      },
      enters: ({ cursors: [, { own }], folder: { name } }) =>
        name !== '.git' && (name !== 'node_modules' || own.last !== undefined),
      subtree: ({ cursors: [, { own }] }) =>
        own.last?.negated === false ? verdictOf(own.last) : undefined,
    },
    [entries],
  );
}

const entriesOf = memoize(() => new Map<string, List>());

/** The global ignores of all the objects of a config, which ESLint joins in one list. */
export function globalEntries(config: Value, folder: string): List {
  return getOrCreate(entriesOf(config), folder, () =>
    flatConfigOf(config)
      .objects.filter(({ global }) => global)
      .flatMap((object) => entriesIn(object.ignores, globalIgnoresFormat, object, folder)),
  );
}

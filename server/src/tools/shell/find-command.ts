// The patterns of `find -name` and `-path`, which find matches itself.
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import { deciding } from '#server/selection/deciding.js';
import { skipping } from '#server/selection/filters.js';
import { treeOf, type Subject } from '#server/selection/pattern-list.js';
import { SELECTED } from '#server/selection/verdict.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { find, findName } from '#shared/dialects/posix.js';
import { vary, type Dialect } from '#shared/syntax/dialect.js';
import { including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { AS_WRITTEN } from '#shared/syntax/path-set.js';
import type { MappedText } from '#shared/text/mapped-text.js';
import { isWithin, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';

const TESTS = new Map<string, ListFormat>(
  Object.entries({ name: findName, path: find, wholename: find }).flatMap(([name, dialect]) => [
    [`-${name}`, formatOf(dialect)],
    [`-i${name}`, formatOf(vary(dialect, { letterCase: 'insensitive' }))],
  ]),
);

const NOTE = sentence(
  '`find` matches this pattern, not the shell. The count does not reflect other conditions, such as `-type`.',
);

const everything = skipping(
  ['.git'],
  deciding([], { file: () => SELECTED, folder: () => SELECTED }),
);

function formatOf(dialect: Dialect): ListFormat {
  return defineFormat({ dialect, role: 'describes', effect: including('Finds', 'found') });
}

/** Whether an argument of find takes a pattern after it. */
export function takesPattern(argument: string | undefined): boolean {
  return TESTS.has(argument ?? '');
}

/** `starts` are the folders that find is given, with `undefined` for one that is not known. */
export function findPattern(
  test: string,
  source: MappedText,
  starts: readonly (string | undefined)[],
  folder: string,
  view: WorkspaceView,
): { entry: Entry; subject: Subject } {
  const [written] = starts.length > 1 ? [] : [...starts, '.'];
  const base = resolvePath(folder, written ?? '.');
  const byName = test === '-name' || test === '-iname';
  const read = readEntry(source, TESTS.get(test)!, base);
  const entry: Entry = {
    ...read,
    floating: byName,
    paths:
      byName || written === undefined
        ? AS_WRITTEN
        : { kind: 'prefixed', prefix: written.replace(/\/?$/, '/'), of: AS_WRITTEN },
    noSafeFixes: true,
    notes: [NOTE],
  };
  const bounds = view.rootOf(source.file.path);
  const listable = isWithin(bounds, base) && written !== undefined && !written.startsWith('~');
  if (listable)
    return { entry, subject: { kind: 'tree', ...treeOf(everything, { root: base, view }) } };
  return { entry, subject: { kind: 'strings', noun: byName ? 'name' : 'path' } };
}

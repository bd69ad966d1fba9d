// The patterns of `find -name` and `-path`, which find matches itself.
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import type { FolderMatcher, Subject } from '#server/selection/pattern-list.js';
import { find, findName } from '#shared/dialects/posix.js';
import { vary, type Dialect } from '#shared/syntax/dialect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import type { MappedText } from '#shared/text/mapped-text.js';
import { isWithin, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';

const TESTS = new Map<string, ListFormat>(
  Object.entries({ name: findName, path: find, wholename: find }).flatMap(([name, dialect]) => [
    [`-${name}`, formatOf(dialect)],
    [`-i${name}`, formatOf(vary(dialect, { letterCase: 'insensitive' }))],
  ]),
);
const FOUND = { selected: true };
const NOTE = sentence('find matches this itself. Its other tests, such as `-type`, are not applied here.');

const everything: FolderMatcher = {
  file: () => FOUND,
  folder: ({ name }) => (name === '.git' ? undefined : everything),
  folderVerdict: () => FOUND,
};

function formatOf(dialect: Dialect): ListFormat {
  return defineFormat({ dialect, role: 'describes', effect: { verb: ['Finds'], state: 'found' } });
}

/** Whether an argument of find takes a pattern after it. */
export function takesPattern(argument: string | undefined): boolean {
  return TESTS.has(argument ?? '');
}

/** `starts` are the folders that find is given, with nothing for one that is not known. */
export function findPattern(
  test: string,
  source: MappedText,
  starts: readonly (string | undefined)[],
  folder: string,
  bounds: string,
): { entry: Entry; subject: Subject } {
  const written = starts.length > 1 ? undefined : starts.length === 0 ? '.' : starts[0];
  const base = resolvePath(folder, written ?? '.');
  const byName = test === '-name' || test === '-iname';
  const read = readEntry(source, TESTS.get(test)!, base);
  const entry: Entry = {
    ...read,
    floating: byName,
    prefix: byName ? undefined : written?.replace(/\/?$/, '/'),
    guessesOnly: true,
    notes: [NOTE],
  };
  const listable = isWithin(bounds, base) && written !== undefined && !written.startsWith('~');
  return {
    entry,
    subject: listable ? { kind: 'tree', root: base, judge: () => everything } : { kind: 'strings', noun: byName ? 'name' : 'path' },
  };
}

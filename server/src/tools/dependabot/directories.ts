// An entry of `directories` with a wildcard goes to Ruby's `Dir.glob`, with hidden names on.
import { notEvaluatedQuietly } from '#server/formats/entries.js';
import { builtPaths, plainPath } from '#server/formats/library.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import { deciding } from '#server/selection/deciding.js';
import type { List, Selection } from '#server/selection/selection.js';
import { sharedVerdictOf } from '#server/selection/verdict.js';
import { dependabotPaths } from '#shared/dialects/dependabot.js';
import { vary } from '#shared/syntax/dialect.js';
import { including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { union } from '#shared/syntax/path-set.js';
import { literalText, segmentsOf } from '#shared/syntax/tree.js';
import { sentence } from '#shared/text/phrase.js';

const TOP = sentence('It also matches the top folder, which is not counted.');
const ONE_LEVEL = sentence('A final `**` is only `*` here. `**/*` takes deeper folders too.');

/** The names that show a folder to be of an ecosystem. */
export const MANIFESTS: ReadonlyMap<string, RegExp> = new Map([
  ['npm', /^package\.json$/],
  ['bun', /^package\.json$/],
  ['cargo', /^Cargo\.toml$/],
  ['gomod', /^go\.mod$/],
  ['composer', /^composer\.json$/],
  ['maven', /^pom\.xml$/],
  ['bundler', /^(?:Gemfile|gems\.rb)$|\.gemspec$/],
  ['docker', /dockerfile|containerfile|\.ya?ml$/i],
  ['terraform', /\.(?:tf|hcl)$/],
]);

const plain: ListFormat = defineFormat({
  dialect: vary(dependabotPaths, { braces: 'literal', backslash: 'literal', brackets: 'literal' }),
  role: 'selects',
  leadingSlash: 'dropped',
  dotSegments: 'resolved',
  trailingSlash: 'dropped',
  effect: including('Looks for dependencies in', 'checked for dependency updates', 'matched'),
});

export const directoriesFormat: ListFormat = {
  ...plain,
  dialect: dependabotPaths,
  adjust(entry) {
    const { source, base, listFolder = base } = entry;
    const { text } = source;
    if (!/[*?]/.test(text) && !(text.includes('[') && text.includes(']')))
      return { ...readEntry(source, plain, listFolder), format: directoriesFormat };
    // Most who write `packages/**` have their packages directly in that folder.
    if (/(?:^|\/)\*\*$/.test(text)) {
      const own = withOwnFolder(entry);
      return { ...own, confidence: 'doubtful', notes: [ONE_LEVEL, ...(own.notes ?? [])] };
    }
    return /(?:^|\/)\*\*\/+$/.test(text)
      ? notEvaluatedQuietly(
          entry,
          'A final `**/` is not modelled. `**/*` matches the same folders.',
        )
      : withOwnFolder(entry);
  },
};

/** In the first folder that Ruby lists, `*` also matches `.`, which is that folder itself. */
function withOwnFolder(entry: Entry): Entry {
  const segments = segmentsOf(entry.pattern.nodes);
  const first = segments.findIndex((segment) => literalText(segment) === undefined);
  const rest = entry.pattern.text.slice(segments[first]?.[0]?.start, entry.pattern.end);
  if (first < 0 || !/^(?:\*\*\/)*\*+$/.test(rest)) return entry;
  const above = segments.slice(0, first).map((segment) => literalText(segment)!);
  return above.length === 0
    ? { ...entry, notes: [TOP] }
    : { ...entry, paths: union(entry.paths, builtPaths(entry, plainPath(above))) };
}

/** The folders that match, and that hold a manifest if its name is known. */
export function directories(entries: List, manifest: RegExp | undefined): Selection {
  return deciding([entries], {
    enters: ({ cursors: [cursor] }) => !cursor.dead || cursor.own.last !== undefined,
    folder: ({ cursors: [{ own }], folder }) =>
      own.last && (!manifest || folder.files.some((name) => manifest.test(name)))
        ? sharedVerdictOf(own.last)
        : undefined,
  });
}

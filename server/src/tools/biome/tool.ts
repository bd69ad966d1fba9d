import { parsedFrom, wholeBase } from '#server/formats/entries.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { joining } from '#server/framework/context/merge.js';
import type { ListDeclaration, Section } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool, type Document } from '#server/framework/tool.js';
import { hasUnknownFields } from '#server/readers/expression.js';
import { get, scalarAt } from '#server/readers/value.js';
import { intersect } from '#server/selection/combinators.js';
import { deciding } from '#server/selection/deciding.js';
import { skipping } from '#server/selection/filters.js';
import { notIgnoredByGit } from '#server/selection/git.js';
import { unordered, type List, type Selection } from '#server/selection/selection.js';
import { UNDECIDED, verdictOf, type Verdict } from '#server/selection/verdict.js';
import { biome } from '#shared/dialects/biome.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { joinPath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';

const FORCED = sentence(
  'With `!!`, Biome does not index these files either, so other files get no types or imports from them.',
);
const LANGUAGES = sentence(
  'All matching files are counted, but Biome processes only the languages that it supports.',
);
const EXTENDED = sentence(
  'It extends a package or a missing file, whose entries are not taken into account.',
);
const NOT_INCLUDED: Verdict = { selected: false, reason: 'not in `files.includes`' };

/** `prunes` says whether a negated entry that matches a folder keeps Biome out of it. */
function includesFormat(verb: string, state: string, prunes: boolean): ListFormat {
  const format = defineFormat({
    dialect: biome,
    role: 'selects',
    negation: 'first',
    dotSegments: 'leading',
    effect: including(verb, state, 'included'),
    negatedEffect: excluding('Leaves out', `not ${state}`, 'left out'),
  });
  // Biome drops a `./` before it looks for a `!`, and not after.
  const negatedFormat: ListFormat = { ...format, dotSegments: 'literal' };
  const adjust = (read: Entry): Entry => {
    const forced = read.source.text.startsWith('!!');
    const entry = read.negated
      ? {
          ...parsedFrom(read, forced ? 2 : 1),
          format: negatedFormat,
          covers: prunes,
          notes: forced ? [FORCED] : [],
        }
      : read;
    return entry.source.text.slice(entry.pattern.start) === '**/' ? wholeBase(entry) : entry;
  };
  return { ...format, adjust };
}

const filesFormat = includesFormat('Lets Biome work on', 'processed by Biome', true);
const overrideFormat = includesFormat(
  'Applies this override to',
  'covered by this override',
  false,
);

/**
 * The last entry that matches a path decides, for a folder as for a file. Only leaving a folder out
 * reaches its contents. The project's own folder is tried too, as an empty path, which `!*` and
 * `!**` match.
 */
function includes(entries: List, root: string): Selection {
  // An entry after a negated one can open a folder again, which no format can say.
  const reopens = entries.some((entry, index) => !entry.negated && entries[index - 1]?.negated);
  return deciding(
    [entries],
    {
      file: ({ cursors: [cursor] }, name) => verdictOf(cursor.match(name).last),
      subtree({ cursors: [cursor], folder }) {
        const decider = (folder.path === root ? cursor.match('') : cursor.own).last;
        if (decider?.covers) return verdictOf(decider);
        return cursor.dead ? UNDECIDED : undefined;
      },
    },
    reopens ? [] : [entries],
  );
}

/** Whether it extends something that is not known. */
function isExtended({ settings }: Section): boolean {
  return hasUnknownFields(settings!);
}

/** `"extends": "//"` names the root configuration. */
function rootConfig(name: string, { folder, view }: Document): string | undefined {
  return (name === '//' ? view.foldersUpFrom(folder).slice(1) : [])
    .flatMap((above) => ['biome.json', 'biome.jsonc'].map((one) => joinPath(above, one)))
    .findLast((path) => view.kindOf(path));
}

/** Every other list holds only among the files of `files.includes`. */
function field(format: ListFormat): ListDeclaration {
  return {
    format,
    notes: [LANGUAGES],
    facts: (list) => (isExtended(list) ? { notes: [EXTENDED] } : { everything: '**' }),
    select(_, list) {
      const { entries, entriesOf, settings, base } = list;
      const files = get(settings, 'files', 'includes') && entriesOf['files.includes'];
      const own = unordered(includes(entries, base), isExtended(list));
      const narrowed =
        files && files !== entries
          ? intersect(own, includes(files, base), isExtended(list) ? undefined : NOT_INCLUDED)
          : own;
      const usesGit = ['enabled', 'useIgnoreFile'].every(
        (key) => scalarAt(settings, 'vcs', key) === true,
      );
      return skipping(['node_modules'], usesGit ? notIgnoredByGit(narrowed) : narrowed);
    },
  };
}

export const biomeTool = defineTool({
  name: 'Biome',
  sources: [configFile(['biome.{json,jsonc}', '.biome.{json,jsonc}'])],
  dialects: { biome: filesFormat },
  inherits: {
    standard: /^\.?biome\.jsonc?$/,
    extends: { key: 'extends', merge: joining, resolve: rootConfig },
  },
  about: 'existing',
  confidence: 'exact',
  lists: {
    'files.includes': field(filesFormat),
    'linter.includes': field(includesFormat('Lints', 'linted by Biome', true)),
    'formatter.includes': field(includesFormat('Formats', 'formatted by Biome', true)),
    'assist.includes': field(
      includesFormat('Runs assist actions on', 'covered by Biome’s assist actions', true),
    ),
    'overrides.*.includes': field(overrideFormat),
  },
  example: {
    'biome.json':
      '{ "files": { "includes": ["**", "!out"] }, "overrides": [{ "includes": ["src/**"] }] }',
  },
  manual: {
    fields: '`includes`',
    checkedAgainst: 'Biome 2.6, 300 lists',
    differences:
      "Counts include languages that Biome does not know. A nested configuration does not end the counts of the one above. Packages in `extends` and Biome 1's fields are not read.",
  },
});

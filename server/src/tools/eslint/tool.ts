import { baseFrom, type Candidate } from '#server/framework/context/candidate.js';
import type { Facts, ListContext, Section } from '#server/framework/declaration.js';
import { javascript } from '#server/framework/source.js';
import type { Document } from '#server/framework/tool.js';
import { defineTool } from '#server/framework/tool.js';
import { COMPUTED_NOTE, isPartlyKnown } from '#server/readers/expression.js';
import {
  get,
  itemsOf,
  stringsOf,
  type Found,
  type StringValue,
  type Value,
} from '#server/readers/value.js';
import { looksLikeCode } from '#server/scan/well-known.js';
import { among, minus } from '#server/selection/combinators.js';
import { byMatches } from '#server/selection/deciding.js';
import { inverse } from '#server/selection/filters.js';
import { list } from '#server/selection/list.js';
import { always, type List, type Selection } from '#server/selection/selection.js';
import { SELECTED, sharedVerdictOf, type Verdict } from '#server/selection/verdict.js';
import type { EntrySet } from '#shared/matching/list-matcher.js';
import { sentence } from '#shared/text/phrase.js';
import { flatConfigOf } from './configs.js';
import { filesFormat, globalIgnoresFormat, localIgnoresFormat } from './formats.js';
import { entriesIn, globalEntries, globalIgnores } from './global-ignores.js';
import { ALWAYS_LINTED, localIgnores, reaches, sectionOf } from './local-ignores.js';

const LOCAL_NOTE = sentence(
  'When the object has other keys, `ignores` applies only to that object and matches files, not folders. To ignore files everywhere, use `globalIgnores()`.',
);

const PARTLY_MATCHED: Verdict = {
  selected: false,
  reason: 'not matched by every pattern in the inner array',
};

type Key = 'global' | 'files' | 'ignores';

interface Context extends Candidate {
  /** The global ignores. */
  readonly ignored: List;
}

/** One section joins all global ignores in a list. Each other object is a section of its own. */
function sections({ config }: Document): Found[] {
  const { objects } = flatConfigOf(config!);
  const items = objects
    .flatMap(({ global, ignores }) => (global && ignores ? ignores : []))
    .flatMap((ignores) => (ignores.kind === 'list' ? ignores.items : ignores));
  const maps = objects.flatMap(({ global, map }) => (global ? [] : map!));
  return [{ kind: 'list', span: config!.span, items } as const, ...maps].map((value) => ({
    title: '',
    value,
  }));
}

/** The strings of each item of `files`. An inner list is one group. */
function groupsOf(files: Value | undefined): StringValue[][] {
  return itemsOf(files).map(stringsOf);
}

/** A file has to match all entries of one group. */
function anyGroup(files: List, field: Value | undefined): Selection {
  let end = 0;
  const groups = groupsOf(field).map(({ length }) => files.slice(end, (end += length)));
  const decide = ({ entries }: EntrySet): Verdict => {
    const group = groups.findLast(
      (members) => members.length > 0 && members.every((entry) => entries.includes(entry)),
    );
    return group ? sharedVerdictOf(group[0]) : PARTLY_MATCHED;
  };
  return byMatches(
    files,
    decide,
    groups.every((group) => group.length <= 1),
  );
}

/** One object's `files` and `ignores`, among the files that are not ignored for all of ESLint. */
function inObject({ entries, entriesOf, settings, context }: ListContext<Key, Context>): Selection {
  const field = get(settings, 'files');
  const takesAny = entries !== entriesOf.files && (!field || isPartlyKnown(field));
  const taken = takesAny ? always(SELECTED) : anyGroup(entriesOf.files, field);
  const own = minus(taken, list(entriesOf.ignores)).seenFrom(entries);
  return among(inverse(globalIgnores(context.ignored)), own);
}

function partialIf(computed: boolean): Facts {
  return computed ? { confidence: 'partial', notes: [COMPUTED_NOTE] } : {};
}

function objectFacts({ settings }: Section): Facts {
  const files = get(settings, 'files');
  return partialIf([files, ...itemsOf(files), get(settings, 'ignores')].some(isPartlyKnown));
}

function globalFacts({ config, folder }: Section): Facts {
  const { objects, interrupted } = flatConfigOf(config!);
  const globals = objects.filter(({ global }) => global);
  const named = objects.flatMap((object) => entriesIn(object.files, filesFormat, object, folder));
  const isOpen = interrupted || objects.some(({ files }) => isPartlyKnown(files));
  return {
    // ESLint lints JavaScript, and what `files` names, here or in a shared config.
    matters: (path) =>
      ALWAYS_LINTED.test(path) ||
      (isOpen && looksLikeCode(path)) ||
      reaches(named, path) !== undefined,
    confidence: interrupted && globals.length > 1 ? 'partial' : 'exact',
    ...partialIf(globals.some(({ uncertain }) => uncertain)),
  };
}

export const eslintTool = defineTool({
  name: 'ESLint',
  sources: [javascript('eslint.config')],
  dialects: { 'eslint-files': filesFormat, 'eslint-ignores': globalIgnoresFormat },
  rules: [localIgnores],
  sections,
  context: (place): Context => ({
    ...baseFrom('basePath')(place),
    ignored: globalEntries(place.config!, place.folder),
  }),
  inherits: { standard: /^eslint\.config\./, calls: 'kept' },
  root: ({ folder }) => folder,
  about: 'any',
  confidence: 'exact',
  lists: {
    global: {
      title: 'global ignores',
      fields: [''],
      format: globalIgnoresFormat,
      strings: stringsOf,
      entries: ({ context }) => context.ignored,
      select: (_, { entries }) => globalIgnores(entries),
      facts: globalFacts,
    },
    files: {
      format: filesFormat,
      strings: (field) => groupsOf(field).flat(),
      select: (_, own) => inObject(own),
      facts: objectFacts,
    },
    ignores: {
      format: localIgnoresFormat,
      strings: stringsOf,
      adjust(entries, section) {
        sectionOf.set(entries, section);
        return entries;
      },
      select: (_, own) => inObject(own),
      facts: objectFacts,
      notes: [LOCAL_NOTE],
    },
  },
  example: {
    'eslint.config.js':
      "export default [globalIgnores(['out/']), { files: ['*.js', ['src/**', '**/*.ts']], ignores: ['a.js'] }];",
  },
  manual: {
    fields: '`files`, `ignores`, `globalIgnores()`',
    checkedAgainst: 'ESLint 10.17, 2,000 lists',
    differences:
      'Ignores that come from packages, `extends` or FlatCompat are unknown, so counts can be high.',
  },
});

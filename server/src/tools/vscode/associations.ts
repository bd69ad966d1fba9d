import { parsedFrom, trimmed } from '#server/formats/entries.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import type { ListDeclaration } from '#server/framework/declaration.js';
import type { Field } from '#server/readers/value.js';
import { within } from '#server/selection/filters.js';
import { unordered } from '#server/selection/selection.js';
import { vscode } from '#shared/dialects/vscode.js';
import { vary } from '#shared/syntax/dialect.js';
import { including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { NO_PATHS } from '#shared/syntax/path-set.js';
import { rootOf } from '#shared/text/paths.js';
import { code, sentence } from '#shared/text/phrase.js';
import type { Folders } from './folders.js';
import { fieldsIn, keysOfSetting } from './setting.js';

const RELATIVE = sentence(
  'It matches nothing as it is written: VS Code tries a pattern with a slash on the absolute path.',
);
const LONGEST_WINS = sentence(
  'Letter case does not matter. If several patterns match, the longest wins.',
);

/** Whether a pattern has a slash, and yet cannot match the start of an absolute path. */
function isRelative({ source: { text } }: Entry): boolean {
  return text.includes('/') && !/^(?:\*\*\/|\*+\/\*\*\/|[/{]|[a-z]:)/i.test(text);
}

export const associationFormat = defineFormat({
  dialect: vary(vscode, { letterCase: 'insensitive' }),
  role: 'describes',
  anchoring: 'floating',
  leadingSlash: 'absolute',
  trailingSlash: 'dropped',
  effect: including('Sets the language of', 'given a language'),
  adjust(entry) {
    if (isRelative(entry)) return { ...entry, floating: false, paths: NO_PATHS, notes: [RELATIVE] };
    if (!entry.source.text.includes('/')) return entry;
    // A lone star at the start matches the nothing that stands before the first slash.
    const empty = /^(?:\*|\*{3,})\//.exec(entry.source.text)?.[0];
    return {
      ...(empty ? parsedFrom(entry, empty.length) : entry),
      floating: false,
      base: rootOf(entry.base),
    };
  },
});

function entryOf({ key, value }: Field, root: string): Entry {
  const entry = readEntry(trimmed(key.mapped()), associationFormat, root);
  if (value.kind !== 'string') return entry;
  const { text } = value;
  const verb = ['Sets the language ', code(text), ' for'];
  return {
    ...entry,
    effect: {
      id: `language ${text}`,
      verb,
      state: `opened in language mode \`${text}\``,
      participle: 'given another language',
    },
  };
}

const NAME = 'files.associations';

export const associations: ListDeclaration<string, Folders> = {
  ...keysOfSetting(NAME),
  format: associationFormat,
  entries: ({ settings, base }) =>
    fieldsIn(settings, NAME)
      .toSorted((a, b) => a.key.text.length - b.key.text.length)
      .map((field) => entryOf(field, base)),
  select: (own, { context }) => within(context.folders, unordered(own)),
  notes: [LONGEST_WINS],
};

import { parsedFrom, trimmed } from '#server/formats/entries.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import type { Field } from '#server/readers/value.js';
import { listJudge } from '#server/selection/list.js';
import type { PatternList } from '#server/selection/pattern-list.js';
import { vscode } from '#shared/dialects/vscode.js';
import { vary } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { rootOf } from '#shared/text/paths.js';
import { code, sentence } from '#shared/text/phrase.js';
import { isRelative } from './relative-association.js';
import type { Scope } from './scope.js';

const RELATIVE = sentence('It matches nothing as it is written: VS Code tries a pattern with a slash on the absolute path.');
const LONGEST_WINS = sentence('Letter case does not matter. Of several patterns that match, the longest wins.');

const format = defineFormat({
  dialect: vary(vscode, { letterCase: 'insensitive' }),
  role: 'describes',
  anchoring: 'floating',
  leadingSlash: 'absolute',
  trailingSlash: 'dropped',
  effect: { verb: ['Sets the language of'], state: 'given a language' },
  adjust(entry) {
    if (isRelative(entry)) return { ...entry, floating: false, except: [entry.pattern], notes: [RELATIVE] };
    if (!entry.source.text.includes('/')) return entry;
    // A lone star at the start matches the nothing that stands before the first slash.
    const empty = /^(?:\*|\*{3,})\//.exec(entry.source.text)?.[0];
    return { ...(empty ? parsedFrom(entry, empty.length) : entry), floating: false, base: rootOf(entry.base) };
  },
});

function entryOf({ key, value }: Field, root: string): Entry {
  const entry = readEntry(trimmed(key.mapped()), format, root);
  return value.kind === 'string'
    ? { ...entry, effect: { verb: ['Sets the language ', code(value.text), ' for'], state: `opened as ${value.text}` } }
    : entry;
}

export function associationList(fields: readonly Field[], scope: Scope): PatternList {
  const entries = fields.toSorted((a, b) => a.key.text.length - b.key.text.length).map((field) => entryOf(field, scope.root));
  return {
    title: 'files.associations',
    entries,
    ownOrder: true,
    notes: [LONGEST_WINS],
    subject: scope.subject(() => listJudge(entries, format, scope.root)),
  };
}

// `files.exclude`, `search.exclude` and `files.watcherExclude`: maps from a pattern to whether it
// is switched on.
import { trimmed } from '#server/formats/entries.js';
import { builtInEntries, defineFormat, readEntry } from '#server/formats/read-entry.js';
import type { ListDeclaration, Section } from '#server/framework/declaration.js';
import { scalarAt, textAt, type Field } from '#server/readers/value.js';
import { within } from '#server/selection/filters.js';
import type { List } from '#server/selection/selection.js';
import { vscode, vscodeSearch } from '#shared/dialects/vscode.js';
import { excluding, noEffect } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { rootOf } from '#shared/text/paths.js';
import { code, phrase, sentence } from '#shared/text/phrase.js';
import { excluded, type Exclusion } from './excluded.js';
import type { Folders } from './folders.js';
import { fromEachFolder } from './folders.js';
import { fieldsIn, keysOfSetting } from './setting.js';

export interface ExcludeSetting {
  readonly name: string;
  readonly format: ListFormat;
  /** Fits "it does not …". */
  readonly action: string;
  readonly defaults: readonly string[];
  /** A setting whose entries hold here too, unless one with the same text replaces them. */
  readonly inherits?: ExcludeSetting;
}

const facts = { dialect: vscode, role: 'ignores', trailingSlash: 'dropped', covers: true } as const;

export const filesExclude: ExcludeSetting = {
  name: 'files.exclude',
  format: defineFormat({ ...facts, effect: excluding('Hides', 'hidden in VS Code', 'hidden') }),
  action: 'hide',
  defaults: ['**/.git', '**/.svn', '**/.hg', '**/.DS_Store', '**/Thumbs.db'],
};

export const searchExclude: ExcludeSetting = {
  name: 'search.exclude',
  format: defineFormat({
    ...facts,
    dialect: vscodeSearch,
    leadingSlash: 'anchors',
    effect: excluding('Makes searches skip', 'left out of VS Code’s searches', 'left out'),
    // VS Code anchors every pattern for ripgrep but one that starts with two stars.
    adjust: (entry) => ({ ...entry, floating: /^\*\*[^/\\]+[/\\]?$/.test(entry.source.text) }),
  }),
  action: 'make searches skip',
  defaults: ['**/node_modules', '**/bower_components', '**/*.code-search'],
  inherits: filesExclude,
};

export const watcherExclude: ExcludeSetting = {
  name: 'files.watcherExclude',
  format: defineFormat({
    ...facts,
    leadingSlash: 'absolute',
    effect: excluding('Stops watching', 'not watched by VS Code', 'excluded'),
    adjust: (entry) =>
      entry.source.text.startsWith('**/') ? { ...entry, base: rootOf(entry.base) } : entry,
  }),
  action: 'stop watching',
  defaults: ['**/.git/objects/**', '**/.git/subtree-cache/**', '**/.hg/store/**'],
};

const NO_EXCEPTION = sentence(
  '`false` only turns off the identical pattern, such as one in your user settings. Files that another pattern excludes stay excluded.',
);

function isOff({ value }: Field): boolean {
  return scalarAt(value) === false;
}

function entryOf({ key, value }: Field, { format }: ExcludeSetting, folders: Folders): Entry {
  const when = textAt(value, 'when');
  const read = (as: ListFormat): Entry =>
    fromEachFolder(readEntry(trimmed(key.mapped()), as, folders.base), folders);
  if (when === undefined) return read(format);
  const note = phrase`Only where ${code(when)} stands in the same folder. ${code('$(basename)')} is the name without its last extension.`;
  // Search tries an entry with a sibling test itself, after ripgrep.
  return { ...read({ ...filesExclude.format, effect: format.effect }), notes: [note] };
}

function switchedOff(entry: Entry, { action }: ExcludeSetting, replaces: boolean): Entry {
  const verb = replaces
    ? `Switches off the inherited entry that would ${action}`
    : 'This pattern is switched off. If it were on, it would match';
  return {
    ...entry,
    effect: noEffect(verb, 'matched by an entry that is switched off'),
    notes: [NO_EXCEPTION],
    confidence: 'doubtful',
  };
}

/** The exclusions that are switched on, by their text. */
type Active = Map<string, Exclusion>;

/** Each field replaces an exclusion with the same text. `entries` has one entry for each field. */
function applyFields(active: Active, fields: readonly Field[], entries: List): void {
  for (const [at, field] of fields.entries()) {
    active.delete(field.key.text);
    if (!isOff(field))
      active.set(field.key.text, { entry: entries[at]!, when: textAt(field.value, 'when') });
  }
}

/** What holds before the setting's own entries: the setting that it inherits, and the defaults. */
function inheritedBy(setting: ExcludeSetting, { settings, context }: Section<Folders>): Active {
  const active: Active = new Map();
  const addDefaults = ({ defaults }: ExcludeSetting): void => {
    for (const entry of builtInEntries(
      defaults,
      setting.format,
      context.base,
      'excluded by default',
    ))
      active.set(entry.source.text, { entry: fromEachFolder(entry, context) });
  };
  if (setting.inherits) {
    const fields = fieldsIn(settings, setting.inherits.name);
    addDefaults(setting.inherits);
    applyFields(
      active,
      fields,
      fields.map((field) => entryOf(field, setting, context)),
    );
  }
  addDefaults(setting);
  return active;
}

const isBuiltIn = ({ entry }: Exclusion): number => Number(entry.reason !== undefined);

export function excludeList(setting: ExcludeSetting): ListDeclaration<string, Folders> {
  return {
    ...keysOfSetting(setting.name),
    format: setting.format,
    entries(section) {
      const inherited = inheritedBy(setting, section);
      return fieldsIn(section.settings, setting.name).map((field) => {
        const entry = entryOf(field, setting, section.context);
        return isOff(field) ? switchedOff(entry, setting, inherited.has(field.key.text)) : entry;
      });
    },
    select(_own, list) {
      const fields = fieldsIn(list.settings, setting.name);
      const active = inheritedBy(setting, list);
      applyFields(active, fields, list.entries);
      const exclusions = [...active.values()].sort((a, b) => isBuiltIn(b) - isBuiltIn(a));
      const conditional = fields.some((field) => isOff(field) || field.value.kind === 'map');
      return within(list.context.folders, excluded(exclusions, conditional ? [] : [list.entries]));
    },
  };
}

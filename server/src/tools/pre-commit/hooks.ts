// The files that a hook is given: those that the top of the config lets through, and that have its
// types.
import { hasAnswer } from '#server/formats/entries.js';
import { defineFormat, readEntries } from '#server/formats/read-entry.js';
import { pythonRegex } from '#server/formats/regex.js';
import type { Facts, ListContext, ReadSection, Section } from '#server/framework/declaration.js';
import { get, stringsOf, textAt } from '#server/readers/value.js';
import { among, minus } from '#server/selection/combinators.js';
import { committed } from '#server/selection/committed.js';
import { refine } from '#server/selection/filters.js';
import { anyMatch } from '#server/selection/list.js';
import { always, type List, type Selection } from '#server/selection/selection.js';
import { SELECTED } from '#server/selection/verdict.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import { excluding, including } from '#shared/syntax/effect.js';
import { nameOf } from '#shared/text/paths.js';
import { quote, sentence } from '#shared/text/phrase.js';
import { typeFilterOf } from './file-types.js';

export const MANIFEST = '.pre-commit-hooks.yaml';

const dialect = pythonRegex('pre-commit');

export const formats = {
  files: defineFormat({
    dialect,
    role: 'selects',
    effect: including('Checks', 'checked', 'included'),
  }),
  exclude: defineFormat({
    dialect,
    role: 'ignores',
    effect: excluding('Skips', 'skipped', 'skipped'),
  }),
};

type Key = keyof typeof formats;

function isManifest({ file }: Section): boolean {
  return nameOf(file.path) === MANIFEST;
}

function isHook(section: Section): boolean {
  return isManifest(section) || section.outer.length > 0;
}

/** A list at the top of the config, as one of its hooks sees it. */
function topList({ outer, base }: Section, key: Key): List {
  return readEntries(stringsOf(get(outer.at(-1), key)), formats[key], base);
}

/** A `files` that is missing, or that has no answer, keeps every file. */
function orEverything(entries: List, selection: Selection): Selection {
  return entries.length > 0 && entries.every(hasAnswer) ? selection : always(SELECTED);
}

export function checkedFiles(
  { files, exclude }: Readonly<Record<Key, Selection>>,
  section: ReadSection<Key>,
): Selection {
  const own = minus(orEverything(section.entriesOf.files, files), exclude);
  if (!isHook(section)) return committed(own);
  const top = topList(section, 'files');
  const offered = minus(orEverything(top, anyMatch(top)), anyMatch(topList(section, 'exclude')));
  const types = typeFilterOf(section.settings);
  const takesLinks = types.unknownTags.includes('symlink');
  const typed = refine(among(offered, own), (verdict, name, kind) =>
    (kind === 'file' || takesLinks) && types.takes(name) ? verdict : undefined,
  );
  return committed(typed, { submodules: false });
}

export function factsOf(section: ListContext<Key>): Facts {
  const { settings, outer, entriesOf, view, folder } = section;
  const { unknownTags, narrows } = typeFilterOf(settings);
  const atTop = [topList(section, 'files'), topList(section, 'exclude')];
  const others = [entriesOf.files, entriesOf.exclude, ...atTop]
    .filter((list) => list !== section.entries)
    .flat();
  const assumptions = [
    isManifest(section) &&
      'This pattern applies in the repositories that use the hook. The counts are for this repository.',
    !isManifest(section) &&
      repositoryOf(view, folder).root !== folder &&
      'The counts take this folder for the top of the repository, where pre-commit’s paths start.',
    outer.length > 0 &&
      textAt(outer[0], 'repo') !== 'local' &&
      'The hook’s own repository can narrow its files, as by their type. The counts do not apply that.',
    unknownTags.length > 0 && `The counts do not apply the type ${quote(unknownTags[0]!)}.`,
    !others.every(hasAnswer) && 'The counts leave out a regex that has no answer.',
  ].filter((text) => text !== false);
  return {
    ...(isManifest(section) && { about: 'others' }),
    // A hook of the language `fail` is there to forbid files, and so should match none.
    ifEmpty:
      textAt(settings, 'language') === 'fail'
        ? undefined
        : `${isHook(section) ? 'this hook never' : 'no hook ever'} runs`,
    assumption: assumptions.length > 0 ? sentence(assumptions.join(' ')) : undefined,
    notes: narrows
      ? [
          sentence(
            'Only files of the hook’s types are counted. Globsight guesses the type from the file name.',
          ),
        ]
      : [],
  };
}

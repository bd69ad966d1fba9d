import { hasAnswer, notEvaluated } from '#server/formats/entries.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { liftParentSegments, readAs, withTokenAsDot } from '#server/formats/rewritten.js';
import type { Section } from '#server/framework/declaration.js';
import { get, textAt } from '#server/readers/value.js';
import { msbuild } from '#shared/dialects/msbuild.js';
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { isRejected, whyNotEvaluated } from '#shared/syntax/tree.js';
import { TYPE } from './project.js';

const THIS_FOLDER = /^\$\(MSBuildThisFileDirectory\)/i;
const PROJECT_FOLDER = /^\$\(MSBuildProjectDirectory\)(?=[/\\])/i;

/** Whether the file is built by itself, and not imported into others. */
export function isProject(path: string): boolean {
  // A text that is only tried in an entry's place has a `?` after its file's path.
  return /proj\?*$/.test(path);
}

/** An item starts from the project's folder in any file, and an import from its own file's. */
function formatOf(role: ListFormat['role'], effect: Effect, isImport = false): ListFormat {
  return defineFormat({
    dialect: msbuild,
    role,
    effect,
    dotSegments: 'resolved',

    adjust(entry) {
      const { source, format, listFolder = entry.base } = entry;
      const { text } = source;
      const inProject = isProject(source.file.path);
      const token = (THIS_FOLDER.exec(text) ?? (inProject ? PROJECT_FOLDER.exec(text) : null))?.[0];
      if (token)
        return liftParentSegments(readAs(source, withTokenAsDot(text, token), format, listFolder));
      if (inProject || isImport || !hasAnswer(entry)) return liftParentSegments(entry);
      return notEvaluated(
        entry,
        'It starts from the folder of each project that imports this file.',
      );
    },
  });
}

export const formats = {
  include: formatOf(
    'selects',
    including('This item list includes', 'included in the project', 'added'),
  ),
  exclude: formatOf('ignores', excluding('Leaves out', 'left out of this item list', 'left out')),
  remove: formatOf(
    'ignores',
    excluding('This item list leaves out', 'removed from this item list', 'removed'),
  ),
  update: formatOf('describes', {
    ...including('Sets metadata on', 'given this metadata', 'given metadata'),
    predicate: 'gets this metadata',
  }),
  defaults: formatOf(
    'ignores',
    excluding('MSBuild’s default items exclude', 'left out of the default items', 'left out'),
  ),
  import: formatOf('selects', including('Imports', 'imported', 'imported'), true),
};

/** Visual Studio writes items for folders, and `<None Remove>` for packages. They do no harm. */
function isLeftover({ source: { text } }: Entry, { settings }: Section): boolean {
  if (/[*?]/.test(text)) return false;
  const removes = get(settings, 'Remove') !== undefined;
  return /[/\\]$/.test(text) || (removes && textAt(settings, TYPE) === 'None');
}

/** Silences leftover entries, and those that are not evaluated: `@(Name)` is no extglob. */
export function quieted(entries: Entry[], section: Section): Entry[] {
  return entries.map((entry) =>
    whyNotEvaluated(entry.pattern) || isLeftover(entry, section)
      ? { ...entry, confidence: 'doubtful' }
      : entry,
  );
}

/**
 * `Remove` and `Update` try a lone name after a leading `**` without checking it, so two stars in
 * that name may work.
 */
export function quietedMatches(entries: Entry[], section: Section): Entry[] {
  const lenient = (entry: Entry): Entry =>
    isRejected(entry.pattern) && /^\*\*[/\\][^/\\]*$/.test(entry.source.text)
      ? notEvaluated(entry, 'MSBuild has two readings of `**` within this name. Write one star.')
      : entry;
  return quieted(entries.map(lenient), section);
}

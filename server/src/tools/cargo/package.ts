// `include` and `exclude` of a package, and those that a workspace hands down to its members.
import { notEvaluated, unread } from '#server/formats/entries.js';
import { asGitignoreLines } from '#server/formats/gitignore.js';
import { fieldsOf, get, scalarAt, stringsOf, textAt, type Value } from '#server/readers/value.js';
import { skipping } from '#server/selection/filters.js';
import { usualFiles } from '#server/selection/needed-files.js';
import type { NeededFile } from '#server/selection/pattern-list.js';
import { always } from '#server/selection/selection.js';
import type { Verdict } from '#server/selection/verdict.js';
import { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import { relativePath, resolvePath } from '#shared/text/paths.js';
import type { CargoList } from './context.js';
import { excludeFormat, includeFormat } from './package-formats.js';
import { packagedFiles } from './packaged-files.js';

const UNREAD: Verdict = {
  selected: false,
  reason: 'not affected, since `include` overrides `exclude`',
};
const NO_EFFECT = 'Has no effect, because Cargo ignores `exclude` when `include` is set.';

/** Without its library, or else its program, a crate does not build. */
function crateRoots(manifest: Value | undefined, root: string, view: WorkspaceView): NeededFile[] {
  if (scalarAt(manifest, 'package', 'publish') === false) return [];
  const names = [textAt(manifest, 'lib', 'path') ?? 'src/lib.rs', 'src/main.rs'].map((name) =>
    relativePath(root, resolvePath(root, name)),
  );
  return usualFiles(root, names, 'Cargo builds the crate from it', view).slice(0, 1);
}

/** crates.io wants a description and a licence, and a version of each dependency. */
function canBePublished(manifest: Value | undefined): boolean {
  const has = (key: string): boolean => get(manifest, 'package', key) !== undefined;
  return (
    scalarAt(manifest, 'package', 'publish') !== false &&
    has('description') &&
    (has('license') || has('license-file')) &&
    !fieldsOf(get(manifest, 'dependencies')).some(
      ({ value }) => get(value, 'path') && !get(value, 'version'),
    )
  );
}

function doubtful(entry: Entry): Entry {
  return { ...entry, confidence: 'doubtful' };
}

const asLines: CargoList['split'] = (text) => asGitignoreLines([text]);

/** The list that decides what is packaged: `include`, or else `exclude`. */
const decidingList: CargoList = {
  format: ({ context }) => (context.includes ? includeFormat : excludeFormat),
  split: asLines,
  // No pattern can reach outside, which matters only to a crate that is packaged.
  adjust: (entries, { context }) =>
    entries.map((entry) =>
      entry.source.text.startsWith('../') && !canBePublished(context.manifest)
        ? doubtful(entry)
        : entry,
    ),
  select: (_own, { entries, context, view }) => packagedFiles(entries, context, view),
  facts: ({ base, context, view }) => ({
    outcome: { title: 'Files in the crate', selected: context.includes, use: 'ship' },
    needs: () => crateRoots(context.manifest, base, view),
    unwanted: { kinds: ['dependencies'] },
  }),
};

export const packageLists: Record<string, CargoList> = {
  'package.include': {
    ...decidingList,
    about: 'existing',
    when: ({ context }) => context.includes,
  },
  'package.exclude': {
    ...decidingList,
    about: 'existing',
    when: ({ context }) => !context.includes,
  },
  overridden: {
    fields: ['package.exclude'],
    when: ({ context, settings }) =>
      context.includes && stringsOf(get(settings, 'package', 'exclude')).length > 0,
    format: excludeFormat,
    split: asLines,
    adjust: (entries) => entries.map((entry) => unread(doubtful(entry), NO_EFFECT)),
    followsLinks: false,
    select: () => skipping(['target'], always(UNREAD)),
    facts({ settings }) {
      const { key } = fieldsOf(get(settings, 'package')).find((one) => one.key.text === 'exclude')!;
      const advice = 'Move these patterns to the end of `include`, each with a `!` before it.';
      return { overridden: { tool: 'Cargo', key, by: 'include', advice } };
    },
  },
  // A list under `workspace.package` is a section by itself.
  inherited: {
    ...decidingList,
    fields: [''],
    when: ({ context, settings }) => settings?.kind === 'list' && context.manifest !== undefined,
  },
  unused: {
    fields: [''],
    when: ({ context }) => context.manifest === undefined,
    format: decidingList.format,
    split: asLines,
    adjust: (entries) =>
      entries.map((entry) => notEvaluated(entry, 'No package of this workspace uses it.')),
  },
};

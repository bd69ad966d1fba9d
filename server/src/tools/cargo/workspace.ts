// `members`, `default-members` and `exclude` of a workspace, which name folders.
import { defineFormat } from '#server/formats/read-entry.js';
import type { ListDeclaration } from '#server/framework/declaration.js';
import { deciding } from '#server/selection/deciding.js';
import type { List, Selection } from '#server/selection/selection.js';
import { opposite, verdictOf, type Verdict } from '#server/selection/verdict.js';
import type { Folder } from '#server/workspace/folder.js';
import { cargoMembers, cargoPath } from '#shared/dialects/cargo.js';
import type { Cursor } from '#shared/matching/list-matcher.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { wholeOf } from '#shared/text/mapped-text.js';
import { commonFolder, isWithin, nameOf, parentOf, resolvePath } from '#shared/text/paths.js';

export const NO_MANIFEST: Verdict = { selected: false, reason: 'missing a Cargo.toml' };
const NAMED: Verdict = { selected: false, reason: 'kept by `members`' };

/** `.` names the base itself, which a pattern can match only from the folder above. */
function adjust(entry: Entry): Entry {
  const { pattern, base, source } = entry;
  if (pattern.nodes.length > 0) return entry;
  const span = wholeOf(source);
  return {
    ...entry,
    confidence: 'doubtful',
    notes: [['This is the workspace’s own folder, or one that holds it.']],
    base: parentOf(base),
    pattern: {
      ...pattern,
      ...span,
      nodes: [{ kind: 'literal', text: nameOf(base), escaped: false, ...span }],
    },
  };
}

const facts = {
  leadingSlash: 'absolute',
  dotSegments: 'resolved',
  trailingSlash: 'dropped',
  adjust,
} as const;
export const membersFormat = defineFormat({
  ...facts,
  dialect: cargoMembers,
  role: 'selects',
  effect: including('The workspace includes', 'a workspace member'),
});
const defaultsFormat: ListFormat = {
  ...membersFormat,
  effect: including('Builds by default', 'a default member'),
};
export const workspaceExcludeFormat = defineFormat({
  ...facts,
  dialect: cargoPath,
  role: 'ignores',
  covers: true,
  effect: excluding('The workspace leaves out', 'kept out of the workspace', 'kept out'),
});

/** The entry that matches a folder, or covers it. */
function reaching({ own, covering }: Cursor): Entry | undefined {
  return own.last ?? covering.last;
}

interface WorkspaceLists {
  readonly root: string;
  readonly members: List;
  readonly excludes: List;
}

/** `named` is whether the entry matches the folder itself, and not just one above. */
type Decide = (
  folder: Folder,
  entry: Entry,
  excluder: Entry | undefined,
  named: boolean,
) => Verdict | undefined;

export const asMember: Decide = (folder, entry, excluder) => {
  if (excluder) return opposite(verdictOf(excluder));
  return folder.hasFile('Cargo.toml') ? verdictOf(entry) : NO_MANIFEST;
};

const asExcluded: Decide = (folder, entry, excluder, named) => {
  if (!named && !folder.hasFile('Cargo.toml')) return undefined;
  return excluder ? verdictOf(entry) : NAMED;
};

/** The folders that one of the workspace's lists reaches. */
export function folders(
  entries: List,
  { root, members, excludes }: WorkspaceLists,
  decide: Decide,
): Selection {
  // Cargo compares a folder with the text of both lists, so a member that is written as a path
  // shields all below it.
  const shields = members.map((entry) => resolvePath(root, entry.source.text));
  return deciding(
    [entries, excludes],
    {
      folder({ cursors: [own, excluded], folder }) {
        const entry = reaching(own);
        if (!entry) return undefined;
        const shielded = shields.some((shield) => isWithin(shield, folder.path));
        const excluder = shielded ? undefined : reaching(excluded);
        return decide(folder, entry, excluder, own.own.last !== undefined);
      },
    },
    // A member that a wildcard also matches still differs, since it is shielded from `exclude`.
    entries === members && excludes.length > 0 ? [] : [entries],
  );
}

/** The folder to walk, which is above the workspace if an entry leads out of it. */
export function topOf(entries: List, root: string): string {
  return entries.reduce(
    (folder, { base, confidence }) =>
      confidence === 'doubtful' ? folder : commonFolder(folder, base),
    root,
  );
}

function folderList(key: string, format: ListFormat, decide: Decide): ListDeclaration {
  return {
    fields: [`workspace.${key}`],
    format,
    noun: 'folder',
    root: ({ entriesOf, base }) => topOf(entriesOf[key]!, base),
    select: (_own, { entries, entriesOf: { members, exclude }, base }) =>
      folders(entries, { root: base, members: members!, excludes: exclude! }, decide),
  };
}

export const workspaceLists = {
  members: folderList('members', membersFormat, asMember),
  'default-members': folderList('default-members', defaultsFormat, asMember),
  exclude: folderList('exclude', workspaceExcludeFormat, asExcluded),
};

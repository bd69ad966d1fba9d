// `members`, `default-members` and `exclude` of a workspace, which name folders.
import { defineFormat } from '#server/formats/read-entry.js';
import { matchingFolders } from '#server/hosts/config/matching-folders.js';
import { entriesOf } from '#server/hosts/fields.js';
import { get, stringsOf, type Value } from '#server/readers/value.js';
import { findingsOf } from '#server/rules/rule.js';
import { opposite, verdictOf } from '#server/selection/list.js';
import type { FolderMatcher, PatternList, Reading, Verdict } from '#server/selection/pattern-list.js';
import type { Folder } from '#server/workspace/file-index.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { cargoMembers, cargoPath } from '#shared/dialects/cargo.js';
import { matcherOf, type Cursor } from '#shared/matching/list-matcher.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { commonFolder, isWithin, nameOf, parentOf, relativePath, resolvePath } from '#shared/text/paths.js';
import { memberWithoutManifest } from './member-without-manifest.js';
import { wildcardInPath } from './wildcard-in-path.js';

const NO_MANIFEST: Verdict = { selected: false, reason: 'without a Cargo.toml' };
const NAMED: Verdict = { selected: false, reason: 'kept by members' };

/** `.` names the base itself, which a pattern can match only from the folder above. */
function adjust(entry: Entry): Entry {
  const { pattern, base, source } = entry;
  if (pattern.nodes.length > 0) return entry;
  const span = { start: 0, end: source.text.length };
  return {
    ...entry,
    quiet: true,
    notes: [['This is the workspace’s own folder, or one that holds it.']],
    base: parentOf(base),
    pattern: { ...pattern, ...span, nodes: [{ kind: 'literal', text: nameOf(base), escaped: false, ...span }] },
  };
}

const facts = { leadingSlash: 'absolute', dotSegments: 'resolved', trailingSlash: 'dropped', adjust } as const;
export const membersFormat = defineFormat({
  ...facts,
  dialect: cargoMembers,
  role: 'selects',
  effect: { verb: ['Takes into the workspace'], state: 'a workspace member' },
});
const defaultsFormat: ListFormat = { ...membersFormat, effect: { verb: ['Builds by default'], state: 'a default member' } };
const excludeFormat = defineFormat({
  ...facts,
  dialect: cargoPath,
  role: 'ignores',
  covers: true,
  effect: { verb: ['Keeps out of the workspace'], state: 'no workspace member', participle: 'kept out' },
});

/** `decide` gets each folder that the list reaches, with the entry that does. */
function folderJudge(cursor: Cursor, place: Folder, decide: (folder: Folder, entry: Entry) => Verdict | undefined): FolderMatcher {
  const entry = cursor.own.last ?? cursor.covering.last;
  return {
    file: () => undefined,
    folder: (child) => (child.name === '.git' ? undefined : folderJudge(cursor.enter(child.name), child, decide)),
    folderVerdict: () => entry && decide(place, entry),
  };
}

export function readWorkspace(manifest: Value, root: string, view: WorkspaceView): Required<Reading> {
  const read = (key: string, format: ListFormat): Entry[] => entriesOf(stringsOf(get(manifest, 'workspace', key)), format, root);
  const members = read('members', membersFormat);
  const excludes = read('exclude', excludeFormat);
  // Cargo compares a folder with the text of both lists, so a member that is written as a path shields all below it.
  const shields = members.map((entry) => resolvePath(root, entry.source.text));
  const excluderOf = ({ path }: Folder): Entry | undefined => {
    const { own, covering } = matcherOf(excludes).cursorAt(path);
    return shields.some((shield) => isWithin(shield, path)) ? undefined : (own.last ?? covering.last);
  };
  const asMember = (folder: Folder, entry: Entry): Verdict => {
    const excluder = excluderOf(folder);
    return excluder ? opposite(verdictOf(excluder)) : folder.hasFile('Cargo.toml') ? verdictOf(entry) : NO_MANIFEST;
  };
  const asExcluded = (folder: Folder, entry: Entry): Verdict | undefined => {
    const counts = folder.hasFile('Cargo.toml') || matcherOf(excludes).cursorAt(folder.path).own.last;
    return counts ? (excluderOf(folder) ? verdictOf(entry) : NAMED) : undefined;
  };

  const listOf = (key: string, entries: readonly Entry[], decide: typeof asExcluded): PatternList => {
    const top = entries.reduce((folder, { base, quiet }) => (quiet ? folder : commonFolder(folder, base)), root);
    const judge = (): FolderMatcher => folderJudge(matcherOf(entries).cursorAt(top), view.folderUntracked(top), decide);
    // A member that a wildcard also matches still differs, since it is shielded from `exclude`.
    const ownOrder = key === 'members' && excludes.length > 0;
    // A missing member is an error to Cargo, and has a finding of its own.
    return {
      title: `workspace.${key}`,
      entries,
      subject: { kind: 'tree', noun: 'folder', root: top, judge, followsLinks: true },
      ownOrder,
      speculative: true,
    };
  };
  const lists = [
    listOf('members', members, asMember),
    listOf('default-members', read('default-members', defaultsFormat), asMember),
    listOf('exclude', excludes, asExcluded),
  ];

  const { matches, unmatched } = matchingFolders(members, root, ['.git'], view);
  const broken = matches.filter(({ folder, entries }) => asMember(folder, entries[0]!) === NO_MANIFEST);
  const findings = members.flatMap((entry) => {
    const folders = broken.filter(({ entries }) => entries[0] === entry).map(({ folder }) => relativePath(root, folder.path));
    // Cargo takes the text of an entry without matches as a path, which `exclude` cannot then keep out.
    const missing = unmatched.has(entry) && entry.base === root && entry.pattern.problems.length === 0;
    return findingsOf([memberWithoutManifest], { entry, folders, missing });
  });
  return {
    lists: lists.filter(({ entries }) => entries.length > 0),
    findings: [...findings, ...excludes.flatMap((entry) => findingsOf([wildcardInPath], entry))],
  };
}

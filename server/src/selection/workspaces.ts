// Package managers take a folder as a workspace if a pattern names it, no exception does, and it holds a manifest.
import { matcherOf, type Cursor, type EntrySet } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { relativePath } from '#shared/text/paths.js';
import { namedFromAbove } from '../formats/rewritten.js';
import { walkRoot } from '../hosts/javascript/reach.js';
import type { Folder } from '../workspace/file-index.js';
import type { WorkspaceView } from '../workspace/view.js';
import type { FolderMatcher, Subject, Verdict } from './pattern-list.js';

export interface Discovery {
  readonly manifests: readonly string[];
  /** Matches the folders that are never entered, by their path from the list's folder, such as `../a/node_modules`. */
  readonly skipped: RegExp;
  /** Given the entries that match a folder, of which one at least is not negated. */
  decide(matched: EntrySet, folder: Folder): Verdict;
}

export function workspacesIn(folder: string, entries: readonly Entry[], discovery: Discovery, view: WorkspaceView): Subject {
  const root = walkRoot(folder, entries, view);
  const finders = entries.filter(({ negated }) => !negated);
  const standing = (place: Folder, finding: Cursor, all: Cursor): FolderMatcher => ({
    file: () => undefined,
    folder(child) {
      const inner = finding.enter(child.name);
      const wanted = child.name !== '.git' && (!inner.dead || inner.own.last) && !discovery.skipped.test(relativePath(folder, child.path));
      return wanted ? standing(child, inner, all.enter(child.name)) : undefined;
    },
    folderVerdict: () =>
      finding.own.last && discovery.manifests.some((name) => place.hasFile(name)) ? discovery.decide(all.own, place) : undefined,
  });
  const judge = (): FolderMatcher =>
    standing(view.folderUntracked(root), matcherOf(finders).cursorAt(root), matcherOf(entries).cursorAt(root));
  return { kind: 'tree', noun: 'folder', root, followsLinks: true, judge };
}

export function namingBase(entry: Entry): Entry {
  return entry.pattern.nodes.length === 0 && entry.source.text.includes('.') ? namedFromAbove(entry) : entry;
}

export const workspaceEffects = {
  effect: { verb: ['Looks for a package in'], state: 'a workspace', participle: 'included' },
  negatedEffect: { verb: ['Leaves out'], state: 'left out', participle: 'left out' },
};

// The rows of the panel.
import { wildcardSpans } from '#shared/matching/wildcard-spans.js';
import type { ChildrenParams, ChildrenResult, PreviewItem } from '#shared/protocol.js';
import type { Location } from '#shared/protocol.js';
import { take } from '#shared/text/iterables.js';
import { relativePath, resolvePath } from '#shared/text/paths.js';
import { visible } from '#shared/text/phrase.js';
import type { MatchTree, TreeItem } from '../features/match-tree.js';
import type { Snapshot } from '../features/preview.js';
import type { Documents } from './documents.js';

/** A top row that holds a tree of its own. */
export interface Group {
  readonly name: string;
  readonly remark: string;
  readonly decidedBy: Location | undefined;
  readonly snapshot: Snapshot;
}

export interface GroupedSnapshot extends Snapshot {
  readonly groups?: readonly Group[];
}

export function pathsOf(shown: GroupedSnapshot): string[] {
  const { groups, tree, root } = shown;
  return groups
    ? [...new Set(groups.flatMap(({ snapshot }) => pathsOf(snapshot)))]
    : (tree?.().paths(root) ?? []);
}

export function childrenOf(
  documents: Documents,
  shown: GroupedSnapshot,
  params: ChildrenParams,
): ChildrenResult {
  const { groups } = shown;
  const { group, offset = 0, limit = Infinity, rows } = params;
  if (!groups) return matchesIn(documents, shown, params);
  // The groups share the rows that the client has room for.
  const room = rows === undefined ? undefined : Math.floor(rows / groups.length) - 1;
  if (group !== undefined) {
    if (!groups[group]) return { total: 0, items: [] };
    const { total, items } = matchesIn(documents, groups[group].snapshot, {
      ...params,
      rows: room,
    });
    return { total, items: items.map((item) => ({ ...item, group })) };
  }
  const items = groups
    .slice(offset, offset + limit)
    .map(({ name, remark, decidedBy, snapshot }, at): PreviewItem => ({
      name,
      path: '',
      kind: 'folder',
      count: snapshot.count,
      open:
        room === undefined
          ? undefined
          : room > 0 && snapshot.tree!().children(snapshot.root).length <= room,
      verdict: remark,
      decidedBy,
      group: offset + at,
    }));
  return { total: groups.length, items };
}

function matchesIn(
  documents: Documents,
  shown: Snapshot,
  { path = '', offset = 0, limit = Infinity, flat = false, rows, highlights }: ChildrenParams,
): ChildrenResult {
  const tree = shown.tree?.();
  if (!tree) return { total: 0, items: [] };
  const items = flat
    ? take(tree.leaves(), offset + limit)
    : tree.children(path === '' ? tree.top : resolvePath(tree.top, path));
  const open = rows === undefined || flat ? undefined : tree.openFolders(rows);
  return {
    total: flat ? (shown.nearMisses ?? shown.count) : items.length,
    items: items
      .slice(offset, offset + limit)
      .map((item) => ({
        ...itemOf(documents, item, tree, shown),
        open: item.count === undefined ? undefined : open?.has(item.path),
        highlights: highlights ? highlightsOf(item, shown) : undefined,
      })),
  };
}

function itemOf(
  documents: Documents,
  { name, path, mark, count, size }: TreeItem,
  tree: MatchTree,
  snapshot: Snapshot,
): PreviewItem {
  const kind = count === undefined ? (mark?.kind ?? 'folder') : 'folder';
  const remark = mark && snapshot.remark?.(mark);
  const decider = remark?.decider;
  return {
    name: visible(name),
    path: kind === 'name' ? path : relativePath(tree.top, path),
    uri: kind === 'name' ? undefined : documents.uriOf(path),
    kind,
    count,
    size,
    verdict: remark?.text,
    decidedBy: decider && documents.locationOf(decider.source.file, decider.span),
  };
}

/** A folder is marked as it is in the path of a match below it. */
function highlightsOf(item: TreeItem, { marked }: Snapshot): PreviewItem['highlights'] {
  const { name } = item;
  const { path, mark } = item.mark ? item : item.sample!;
  const entry = marked ?? mark!.verdict.decider;
  if (!entry || visible(name) !== name) return [];
  const matched = mark!.kind === 'name' ? path : relativePath(entry.base, path);
  const from = matched.length - (path.length - item.path.length) - name.length;
  return wildcardSpans(entry, matched)
    .map(
      ({ start, end }) => [Math.max(0, start - from), Math.min(name.length, end - from)] as const,
    )
    .filter(([start, end]) => start < end);
}

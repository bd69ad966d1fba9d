import { ThemeIcon, TreeItem, TreeItemCollapsibleState, Uri } from 'vscode';
import type { PreviewItem } from '#shared/protocol.js';
import { counted, formatNumber, formatSize, visible } from '#shared/text/phrase.js';

export const SHOW_MORE_COMMAND = 'globsight.showMore';

export type Row =
  PreviewItem | { readonly kind: 'more'; readonly path: string; readonly hidden: number };

export function treeItemOf(row: Row, flat: boolean): TreeItem {
  if (row.kind === 'more') {
    const more = new TreeItem(`${formatNumber(row.hidden)} more…`);
    more.iconPath = new ThemeIcon('ellipsis');
    more.command = { title: 'Show more', command: SHOW_MORE_COMMAND, arguments: [row.path] };
    return more;
  }
  const { Collapsed, Expanded, None } = TreeItemCollapsibleState;
  const { open = false, highlights = [] } = row;
  const state = open ? Expanded : Collapsed;
  const label = {
    label: row.name,
    highlights: highlights.map(([start, end]): [number, number] => [start, end]),
  };
  const item = new TreeItem(label, row.count === undefined ? None : state);
  // The workbench remembers by id whether a folder is open, which would override `open`.
  item.id = `${open} ${row.kind} ${row.group} ${row.path}`;
  if (row.decidedBy) item.contextValue = 'decided';
  if (row.group !== undefined && row.uri === undefined) {
    item.description = row.verdict;
    item.tooltip = `${row.name}\n${row.verdict}`;
    return item;
  }
  item.resourceUri = row.uri === undefined ? undefined : Uri.parse(row.uri);
  item.iconPath = {
    file: ThemeIcon.File,
    folder: ThemeIcon.Folder,
    name: new ThemeIcon('git-branch'),
  }[row.kind];
  const countText = (count: number): string =>
    row.size === undefined ? formatNumber(count) : counted(count, 'file');
  const facts = [
    flat && row.kind !== 'name'
      ? visible(row.path.slice(0, Math.max(0, row.path.lastIndexOf('/'))))
      : '',
    row.size === undefined ? '' : formatSize(row.size),
    row.count === undefined ? '' : countText(row.count),
    row.verdict ?? '',
  ];
  item.description = facts.filter(Boolean).join(' · ');
  item.tooltip = [row.path, row.verdict].filter(Boolean).join('\n');
  if (row.kind === 'file')
    item.command = { title: 'Open', command: 'vscode.open', arguments: [item.resourceUri] };
  return item;
}

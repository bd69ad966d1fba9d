import {
  Disposable,
  EventEmitter,
  window,
  type Memento,
  type TreeDataProvider,
  type TreeItem,
  type TreeView,
} from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import {
  methods,
  type ChildrenParams,
  type ChildrenResult,
  type Summary,
} from '#shared/protocol.js';
import { setKey } from './context-keys.js';
import type { Focus } from './focus.js';
import { OpenFolders } from './open-folders.js';
import { treeItemOf, type Row } from './tree-items.js';

/** The workbench draws every child that it is given, so a large folder comes in pages. */
const PAGE = 500;
/** A view cannot tell how high it is. This many rows fill one on a laptop. */
const ROWS = 32;

export class MatchesView implements TreeDataProvider<Row> {
  summary: Summary | undefined;
  private readonly changes = new EventEmitter<void>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly view: TreeView<Row>;
  private readonly pages = new Map<string, number>();
  private readonly folders = new OpenFolders();
  private readonly subscriptions: Disposable;

  constructor(
    private readonly client: LanguageClient,
    private readonly focus: Focus,
    private readonly memory: Memento,
  ) {
    setKey('flat', this.flat);
    this.view = window.createTreeView('globsight.matches', { treeDataProvider: this });
    this.view.message = 'Starting…';
    focus.setShown(this.view.visible);
    this.subscriptions = Disposable.from(
      this.view,
      this.changes,
      this.view.onDidChangeVisibility(({ visible }) => focus.setShown(visible)),
      this.view.onDidExpandElement(({ element }) => this.note(element, true)),
      this.view.onDidCollapseElement(({ element }) => this.note(element, false)),
      client.onNotification(methods.summary, (summary: Summary) => this.show(summary)),
      client.onDidChangeState(({ newState }) => {
        if (newState === State.Starting) setKey('started', true);
        else if (newState !== State.Running)
          this.show({
            state: 'error',
            title: '',
            count: 0,
            message:
              'The Globsight server has stopped. If it does not come back, see the Globsight output and reload the window.',
          });
      }),
    );
  }

  private get flat(): boolean {
    return this.memory.get('flat', false);
  }

  async setFlat(flat: boolean): Promise<void> {
    await this.memory.update('flat', flat);
    setKey('flat', flat);
    this.changes.fire();
  }

  private note(row: Row, open: boolean): void {
    if (row.kind === 'folder' && row.uri) this.folders.note(row.uri, open, row.open === true);
  }

  private show(summary: Summary): void {
    if (summary.uri !== undefined && summary.uri !== this.summary?.uri) this.folders.clear();
    if (summary.title !== this.summary?.title) this.pages.clear();
    this.summary = summary;

    this.describe();
    setKey('hasOutcome', summary.outcome !== undefined);
    this.changes.fire();
  }

  /**
   * A view that has a side bar to itself shows no description, so the message names the pattern.
   */
  describe(): void {
    const { title = '', message = '' } = this.summary ?? {};
    const subject = `${title}${this.focus.pinned ? ' (pinned)' : ''}`.trim();
    const text = [subject, message.replaceAll('`', '')].filter(Boolean).join(' · ');
    // The workbench would make a link of `[a](b)`.
    this.view.message = text.replaceAll('](', ']\u2060(');
  }

  showMore(page: string): void {
    this.pages.set(page, (this.pages.get(page) ?? 1) * 2);
    this.changes.fire();
  }

  getTreeItem(row: Row): TreeItem {
    return treeItemOf(row, this.flat);
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (!this.client.isRunning() || !(this.summary?.count || this.summary?.nearMisses)) return [];
    const path = parent?.path ?? '';
    const group = parent?.kind === 'more' ? undefined : parent?.group;
    const page = `${group} ${path}`;
    const params: ChildrenParams = {
      path,
      group,
      limit: PAGE * (this.pages.get(page) ?? 1),
      flat: this.flat,
      rows: ROWS,
      highlights: true,
    };
    const { items, total } = await this.client.sendRequest<ChildrenResult>(
      methods.children,
      params,
    );
    const rows: Row[] = items.map((item) =>
      item.open === undefined || !item.uri
        ? item
        : { ...item, open: this.folders.isOpen(item.uri, item.open) },
    );
    if (total > items.length) rows.push({ kind: 'more', path: page, hidden: total - items.length });
    return rows;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}

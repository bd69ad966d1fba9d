import {
  Disposable,
  EventEmitter,
  window,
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
import { treeItemOf, type Row } from './tree-items.js';

/** The workbench draws every child that it is given, so a large folder comes in pages. */
const PAGE = 500;
/** Up to this many matches are shown with their folders open. */
const OPEN_UP_TO = 40;

export class MatchesView implements TreeDataProvider<Row> {
  summary: Summary | undefined;
  private readonly changes = new EventEmitter<void>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly view: TreeView<Row>;
  private readonly pages = new Map<string, number>();
  private readonly subscriptions: Disposable;

  constructor(
    private readonly client: LanguageClient,
    private readonly focus: Focus,
  ) {
    this.view = window.createTreeView('globsight.matches', { treeDataProvider: this });
    this.view.message = 'Starting…';
    focus.setShown(this.view.visible);
    this.subscriptions = Disposable.from(
      this.view,
      this.changes,
      this.view.onDidChangeVisibility(({ visible }) => focus.setShown(visible)),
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

  private show(summary: Summary): void {
    if (summary.title !== this.summary?.title) this.pages.clear();
    this.summary = summary;
    this.view.message = summary.message.replaceAll('`', '');
    this.describe();
    setKey('hasOutcome', summary.outcome !== undefined);
    this.changes.fire();
  }

  describe(): void {
    this.view.description = [this.summary?.title, this.focus.pinned ? '(pinned)' : '']
      .join(' ')
      .trim();
  }

  showMore(path: string): void {
    this.pages.set(path, (this.pages.get(path) ?? 1) * 2);
    this.changes.fire();
  }

  getTreeItem(row: Row): TreeItem {
    return treeItemOf(row, (this.summary?.count ?? 0) <= OPEN_UP_TO);
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (!this.client.isRunning() || !this.summary?.count) return [];
    const path = parent?.path ?? '';
    const params: ChildrenParams = { path, limit: PAGE * (this.pages.get(path) ?? 1) };
    const { items, total } = await this.client.sendRequest<ChildrenResult>(
      methods.children,
      params,
    );
    return total > items.length
      ? [...items, { kind: 'more', path, hidden: total - items.length }]
      : [...items];
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}

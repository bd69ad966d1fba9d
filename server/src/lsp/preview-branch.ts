// What the panel shows of a branch's changes. The comparison is kept while the cursor moves, and is
// made again a moment after something that it read has changed.
import type { Entry } from '#shared/syntax/entry.js';
import { agreeing } from '#shared/text/agreement.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import { counted, quote, visible } from '#shared/text/phrase.js';
import { branchChanges } from '../features/branch/branch-changes.js';
import {
  lineOf,
  rowsOf,
  type Row,
  unchangedText,
  unknownTexts,
  unquoted,
} from '../features/branch/rows.js';
import { MatchTree } from '../features/match-tree.js';
import { notice, type Preview } from '../features/preview.js';
import { MatchSet } from '../scan/match-set.js';
import { verdictOf } from '../selection/verdict.js';
import { mainBranch } from '../workspace/git/earlier-state.js';
import { WorkspaceView } from '../workspace/view.js';
import { logError, type Context } from './context.js';
import type { Group, GroupedSnapshot } from './preview-items.js';

const PAUSE_MS = 1000;
const NO_ENTRIES: readonly Entry[] = [];
const TITLE = 'changes of this branch';

interface Comparison {
  readonly key: string;
  readonly view: WorkspaceView;
  readonly done: Promise<void>;
  /** Until it has ended, that of the comparison before it. */
  snapshot: GroupedSnapshot;
  isStale: boolean;
}

export class BranchPanel {
  private current: Comparison | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** `refresh` asks for the preview again. */
  constructor(
    private readonly context: Context,
    refresh: () => void,
  ) {
    context.documents.onChange = (affects) => {
      const { current } = this;
      if (!current || !affects(current.view.dependencies)) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        current.isStale = true;
        refresh();
      }, PAUSE_MS);
    };
  }

  /** It is of the workspace folder that holds a document, or else of the first. */
  preview(uri: string | undefined, base: string | undefined): Preview {
    const { workspace, documents } = this.context;
    const root = (uri && workspace.rootOf(documents.pathOf(uri))) || workspace.roots[0];
    if (root === undefined) return notice('idle', TITLE, 'Open a folder first.');
    if (!workspace.trusted)
      return notice(
        'not-evaluated',
        TITLE,
        'This needs git, which is not started in Restricted Mode.',
      );
    const key = JSON.stringify([root, base]);
    if (this.current?.key !== key || this.current.isStale) this.start(key, root, base);
    const current = this.current!;
    return { done: current.done, snapshot: () => current.snapshot };
  }

  close(): void {
    clearTimeout(this.timer);
    if (this.current) this.current.view.dependencies.outdated = true;
    this.current = undefined;
  }

  private start(key: string, root: string, base: string | undefined): void {
    const { workspace } = this.context;
    const snapshot =
      this.current?.key === key
        ? this.current.snapshot
        : notice('indexing', TITLE, 'Comparing…').snapshot();
    this.close();
    // The comparison has a workspace of its own, since it takes moves from another commit.
    const own = workspace.on(workspace.index.disk);
    // What it reads is watched like all else.
    own.onRead = workspace.onRead;
    own.index.observer = workspace.index.observer;
    const view = new WorkspaceView(own);
    const comparison: Comparison = {
      key,
      view,
      snapshot,
      isStale: false,
      done: this.compare(root, base, view).then((result) => void (comparison.snapshot = result)),
    };
    this.current = comparison;
  }

  private async compare(
    root: string,
    base: string | undefined,
    view: WorkspaceView,
  ): Promise<GroupedSnapshot> {
    const revision = base ?? (await mainBranch(root, view.workspace.environment));
    const result = await branchChanges(revision, root, view);
    if (typeof result === 'string')
      return notice(
        'not-evaluated',
        TITLE,
        result.replace(/^[a-z]/, (first) => first.toUpperCase()),
      ).snapshot();
    for (const error of result.errors) logError(this.context, error);
    const rows = rowsOf(result);
    const count = new Set(result.changes.map(({ path }) => path)).size;
    const unknowns = unknownTexts(result);
    const changed = `${counted(count, 'file')} ${agreeing(count, 'is')} treated differently than at ${quote(revision)}.`;
    const lead = count > 0 ? changed : unchangedText(revision);
    return {
      state: 'ready',
      title: TITLE,
      message: [count === 0 && unknowns.length > 0 ? [] : lead, unknowns.map(visible)]
        .flat()
        .join(' '),
      count,
      root,
      groups: rows.map((row) => this.groupOf(row, root)),
    };
  }

  private groupOf({ tool, summary, cause, changes }: Row, root: string): Group {
    const { documents } = this.context;
    const { file, entry, whole } = changes[0]!.cause;
    const start = { line: 0, character: 0 };
    const location = entry
      ? documents.locationOf(entry.source.file, entry.span)
      : { uri: documents.uriOf(file), range: { start, end: start } };
    const treeOfChanges = (): MatchTree => {
      const matchSet = new MatchSet();
      for (const { path, kind, cause } of changes)
        matchSet.add(
          parentOf(path),
          nameOf(path),
          kind === 'file' ? kind : 'folder',
          NO_ENTRIES,
          verdictOf(cause.entry),
        );
      return new MatchTree(matchSet, matchSet.marks, root);
    };
    let tree: MatchTree | undefined;
    return {
      name: `${visible(tool)}  ${unquoted(summary)}`,
      remark: unquoted(cause),
      decidedBy: whole === 'removed' ? undefined : location,
      snapshot: {
        ...notice('ready', tool, '').snapshot(),
        count: changes.length,
        root,
        tree: () => (tree ??= treeOfChanges()),
        remark: ({ verdict: { decider } }) =>
          decider && { text: `${visible(nameOf(file))}:${lineOf(decider)}`, decider },
      },
    };
  }
}

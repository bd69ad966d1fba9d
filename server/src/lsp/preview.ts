import {
  methods,
  type ChildrenParams,
  type ChildrenResult,
  type FocusParams,
  type ListResult,
  type PreviewItem,
  type Summary,
} from '#shared/protocol.js';
import { relativePath, resolvePath } from '#shared/text/paths.js';
import { visible } from '#shared/text/phrase.js';
import type { MatchTree, TreeItem } from '../features/match-tree.js';
import { notice, previewOf, type Preview, type Snapshot } from '../features/preview.js';
import { inTime } from '../workspace/scheduler.js';
import { coalesced, inBackground, rangeOf, type Context } from './context.js';

/** While a walk goes on, the matches so far are pushed at this interval. */
const PROGRESS_MS = 400;
const NO_FOCUS = notice(
  'idle',
  '',
  'Open a file with glob patterns, such as a .gitignore, and put the cursor on one.',
);

export function servePreview(context: Context): void {
  const { connection, documents } = context;
  let focus: FocusParams = {};
  let shown: Snapshot = NO_FOCUS.snapshot();
  let turn = 0;

  const push = (preview: Preview): Promise<void> => {
    const { state, title, message, count } = (shown = preview.snapshot());
    const { entry, outcome } = preview;
    const summary: Summary = {
      state,
      title,
      message,
      count,
      uri: focus.uri,
      range: entry && rangeOf(entry.source.file, entry.span),
      outcome: outcome?.title,
    };
    return connection.sendNotification(methods.summary, summary);
  };

  const update = async (own: number): Promise<void> => {
    const { uri, position = { line: 0, character: 0 }, scope = 'pattern', outside = false } = focus;
    try {
      const analysis = uri === undefined ? undefined : await documents.analysisOf(uri);
      const preview = analysis
        ? previewOf(analysis, analysis.file.offsetAt(position), scope, outside)
        : NO_FOCUS;
      for (let finished = false; !finished;) {
        finished = !preview.done || (await inTime(PROGRESS_MS, preview.done));
        if (own !== turn) return;
        await push(preview);
      }
    } catch (error) {
      if (own === turn)
        await push(
          notice(
            'error',
            '',
            `The matches could not be found: ${visible(String(error))}. The Globsight output has the details.`,
          ),
        );
      throw error;
    }
  };

  const start = coalesced(() => inBackground(context, update(turn)));
  const restart = (): void => {
    turn++;
    start();
  };
  connection.onNotification(methods.focus, (params: FocusParams | null) => {
    if (params?.uri !== focus.uri || params?.position?.line !== focus.position?.line)
      documents.onAttention?.();
    focus = params ?? {};
    restart();
  });
  documents.onOutdated((uris) => focus.uri !== undefined && uris.includes(focus.uri) && restart());

  connection.onRequest(methods.children, (params: ChildrenParams | null): ChildrenResult => {
    const { path = '', offset = 0, limit = Infinity } = params ?? {};
    const tree = shown.tree?.();
    const items = tree?.children(path === '' ? tree.top : resolvePath(tree.top, path)) ?? [];
    return {
      total: items.length,
      items: items.slice(offset, offset + limit).map((item) => itemOf(context, item, tree!, shown)),
    };
  });
  connection.onRequest(methods.list, (): ListResult => ({
    paths: shown.tree?.().paths(shown.root) ?? [],
  }));
}

function itemOf(
  { documents }: Context,
  { name, path, mark, count, size }: TreeItem,
  tree: MatchTree,
  snapshot: Snapshot,
): PreviewItem {
  const kind = count === undefined ? (mark?.kind ?? 'folder') : 'folder';
  const remark = mark && snapshot.remark?.(mark);
  const file = remark?.decider?.source.file;
  return {
    name: visible(name),
    path: kind === 'name' ? path : relativePath(tree.top, path),
    uri: kind === 'name' ? undefined : documents.uriOf(path),
    kind,
    count,
    size,
    verdict: remark?.text,
    decidedBy: file && {
      uri: documents.uriOf(file.path),
      range: rangeOf(file, remark.decider.span),
    },
  };
}

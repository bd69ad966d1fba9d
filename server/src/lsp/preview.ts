import {
  methods,
  type ChildrenParams,
  type ChildrenResult,
  type FocusParams,
  type ListResult,
  type Summary,
} from '#shared/protocol.js';
import { visible } from '#shared/text/phrase.js';
import { notice, previewOf, type Preview } from '../features/preview.js';
import { Cancelled, inTime } from '../workspace/scheduler.js';
import { coalesced, inBackground, type Context } from './context.js';
import { BranchPanel } from './preview-branch.js';
import { childrenOf, pathsOf, type GroupedSnapshot } from './preview-items.js';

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
  let shown: GroupedSnapshot = NO_FOCUS.snapshot();
  let turn = 0;
  const branch = new BranchPanel(context, () => restart());

  const push = (preview: Preview): Promise<void> => {
    const { state, title, message, count, nearMisses } = (shown = preview.snapshot());
    const { entry, outcome } = preview;
    const summary: Summary = {
      state,
      title,
      message,
      count,
      nearMisses,
      uri: focus.uri,
      range: entry && documents.rangeOf(entry.source.file, entry.span),
      outcome: outcome?.title,
    };
    return connection.sendNotification(methods.summary, summary);
  };

  const previewInFocus = async (): Promise<Preview> => {
    const { uri, position = { line: 0, character: 0 }, scope, base } = focus;
    if (scope === 'branch') return branch.preview(uri, base);
    branch.close();
    const analysis = uri === undefined ? undefined : await documents.analysisOf(uri);
    return analysis
      ? previewOf(analysis, documents.offsetAt(analysis.file, position), focus)
      : NO_FOCUS;
  };

  const update = async (own: number): Promise<void> => {
    try {
      const preview = await previewInFocus();
      for (let finished = false; !finished;) {
        finished = !preview.done || (await inTime(PROGRESS_MS, preview.done));
        if (own !== turn) return;
        await push(preview);
      }
      const other = await preview.instead?.();
      if (other && own === turn) await push(other);
    } catch (error) {
      if (own === turn && !(error instanceof Cancelled))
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

  connection.onRequest(methods.children, (params: ChildrenParams | null): ChildrenResult =>
    childrenOf(documents, shown, params ?? {}),
  );
  connection.onRequest(methods.list, (): ListResult => ({
    paths: shown.nearMisses ? [] : pathsOf(shown),
  }));
}

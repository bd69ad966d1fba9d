import { methods, type PathParams, type WhyLine, type WhyResult } from '#shared/protocol.js';
import type { Entry } from '#shared/syntax/entry.js';
import { visible } from '#shared/text/phrase.js';
import { areContrary } from '../features/tool-verdicts.js';
import { reasonsFor } from '../features/why.js';
import { WorkspaceView } from '../workspace/view.js';
import type { Context } from './context.js';

export function serveWhy({ connection, documents, workspace }: Context): void {
  const lineOf = (verdict: string, entry: Entry | undefined): WhyLine => ({
    verdict: visible(verdict),
    pattern: entry && visible(entry.source.text),
    decidedBy: entry && documents.locationOf(entry.source.file, entry.span),
  });
  connection.onRequest(methods.why, async ({ uri }: PathParams): Promise<WhyResult> => {
    const kind = uri.endsWith('/') ? 'folder' : 'file';
    const verdicts = await reasonsFor(documents.pathOf(uri), new WorkspaceView(workspace), kind);
    return {
      reasons: verdicts.flatMap((main) =>
        [main, ...main.others].map((ruling) => ({
          tool: visible(ruling.reader ?? ruling.tool),
          ...lineOf(ruling.verdict, ruling.decider),
          group: visible(ruling.tool),
          main: ruling === main,
          contrary: areContrary(main, ruling),
          overruled: ruling.overruled.map(({ verdict, entry }) => lineOf(verdict, entry)),
        })),
      ),
    };
  });
}

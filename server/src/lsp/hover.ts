import { MarkupKind, type Hover } from 'vscode-languageserver';
import { toMarkdown, type Linker } from '#shared/explain/markdown.js';
import { toPlainText } from '#shared/explain/plain-text.js';
import { SHOW_MATCHES_COMMAND, methods, type StrayParams } from '#shared/protocol.js';
import { SourceFile, type Position } from '#shared/text/source-file.js';
import type { ListedEntry, Scan } from '../analysis/analysis.js';
import { explanationOf } from '../features/explanation.js';
import { readStrayGlob, strayGlobAt } from '../features/stray-glob.js';
import { inTime } from '../workspace/scheduler.js';
import { WorkspaceView } from '../workspace/view.js';
import type { Context } from './context.js';

/** After this long, the hover shows the count so far. */
const PATIENCE_MS = 400;

async function hoverOf(
  { documents, capabilities, options }: Context,
  uri: string,
  listed: ListedEntry,
  { matchSet, done }: Pick<Scan, 'matchSet' | 'done'>,
  view: WorkspaceView,
  offset: number,
): Promise<Hover> {
  await inTime(PATIENCE_MS, done);
  const range = documents.rangeOf(listed.entry.source.file, listed.entry.span);
  const link: Linker = (target) => {
    if ('path' in target)
      return (
        documents.uriOf(target.path) + (target.line === undefined ? '' : `#L${target.line + 1}`)
      );
    // The panel shows only the documents that we read.
    return !('done' in listed) && options.commands?.includes(SHOW_MATCHES_COMMAND)
      ? `command:${SHOW_MATCHES_COMMAND}?${encodeURIComponent(JSON.stringify([uri, range.start]))}`
      : undefined;
  };
  const blocks = await explanationOf(listed, matchSet, view, offset);
  const markdown = capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown);
  return {
    range,
    contents: markdown
      ? { kind: MarkupKind.Markdown, value: toMarkdown(blocks, link) }
      : { kind: MarkupKind.PlainText, value: toPlainText(blocks) },
  };
}

/** No change outdates its view, so its walk ends with the request. */
async function strayHover(
  context: Context,
  uri: string,
  file: SourceFile | undefined,
  position: Position,
): Promise<Hover | null> {
  const view = new WorkspaceView(context.workspace);
  const offset = file ? context.documents.offsetAt(file, position) : 0;
  const source = file && (await strayGlobAt(file, offset, view));
  if (!source) return null;
  const stray = readStrayGlob(source, view);
  try {
    return await hoverOf(context, uri, stray, stray, view, offset);
  } finally {
    view.dependencies.outdated = true;
  }
}

export function serveHover(context: Context): void {
  const { connection, documents } = context;
  connection.onHover(async ({ textDocument: { uri }, position }): Promise<Hover | null> => {
    const analysis = await documents.analysisOf(uri);
    const offset = analysis ? documents.offsetAt(analysis.file, position) : 0;
    const listed = analysis?.entryAt(offset);
    if (!analysis || !listed) return strayHover(context, uri, documents.fileOf(uri), position);
    documents.onAttention?.();
    return hoverOf(context, uri, listed, analysis.scan(listed.list), analysis.view, offset);
  });
  connection.onRequest(methods.strayHover, ({ uri, text, position }: StrayParams) =>
    strayHover(context, uri, new SourceFile(documents.pathOf(uri), text), position),
  );
}

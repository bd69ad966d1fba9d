import { MarkupKind, type Hover } from 'vscode-languageserver';
import { toMarkdown, type Linker } from '#shared/explain/markdown.js';
import { toPlainText } from '#shared/explain/plain-text.js';
import { SHOW_MATCHES_COMMAND } from '#shared/protocol.js';
import { explanationOf } from '../features/explanation.js';
import { inTime } from '../workspace/scheduler.js';
import { rangeOf, type Context } from './context.js';

/** After this long, the hover shows the count so far. */
const PATIENCE_MS = 400;

export function serveHover(context: Context): void {
  const { connection, documents, capabilities, options } = context;
  connection.onHover(async ({ textDocument: { uri }, position }): Promise<Hover | null> => {
    const analysis = await documents.analysisOf(uri);
    const offset = analysis?.file.offsetAt(position) ?? 0;
    const listed = analysis?.entryAt(offset);
    if (!analysis || !listed) return null;
    documents.onAttention?.();
    const { matchSet, done } = analysis.scan(listed.list);
    await inTime(PATIENCE_MS, done);

    const range = rangeOf(analysis.file, listed.entry.span);
    const link: Linker = (target) => {
      if ('path' in target)
        return (
          documents.uriOf(target.path) + (target.line === undefined ? '' : `#L${target.line + 1}`)
        );
      return options.commands?.includes(SHOW_MATCHES_COMMAND)
        ? `command:${SHOW_MATCHES_COMMAND}?${encodeURIComponent(JSON.stringify([uri, range.start]))}`
        : undefined;
    };
    const blocks = await explanationOf(listed, matchSet, analysis.view, offset);
    const markdown = capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown);
    return {
      range,
      contents: markdown
        ? { kind: MarkupKind.Markdown, value: toMarkdown(blocks, link) }
        : { kind: MarkupKind.PlainText, value: toPlainText(blocks) },
    };
  });
}

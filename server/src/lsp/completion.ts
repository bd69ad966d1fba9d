import { CompletionItemKind, type CompletionList } from 'vscode-languageserver';
import { visible } from '../../../shared/src/explain/phrase.js';
import { completionsAt, MOST_COMPLETIONS } from '../analysis/completions.js';
import { rangeOf, type Context } from './context.js';

const KINDS = { file: CompletionItemKind.File, folder: CompletionItemKind.Folder, class: CompletionItemKind.EnumMember } as const;

export function serveCompletion({ connection, documents }: Context): void {
  connection.onCompletion(async ({ textDocument, position }): Promise<CompletionList | null> => {
    const analysis = await documents.analysisOf(textDocument.uri);
    const offset = analysis?.file.offsetAt(position) ?? 0;
    const spot = analysis?.spotAt(offset);
    if (!analysis || !spot) return null;
    const completions = completionsAt(spot, offset, analysis.view);
    const items = completions.map(({ label, kind, detail, edit }) => ({
      label: visible(label),
      kind: KINDS[kind],
      detail,
      filterText: edit.newText,
      sortText: `${kind === 'folder' ? 0 : 1}${label}`,
      textEdit: { range: rangeOf(analysis.file, edit), newText: edit.newText },
    }));
    return { isIncomplete: completions.length >= MOST_COMPLETIONS, items };
  });
}

import { CodeActionKind, type CodeAction, type WorkspaceEdit } from 'vscode-languageserver';
import type { Fix } from '../../../shared/src/rules/rule.js';
import { allFindings, textFindings } from '../analysis/findings.js';
import { rewritesOf } from '../analysis/rewrites.js';
import { silencingFix } from '../analysis/silence.js';
import { within } from '../workspace/scheduler.js';
import { rangeOf, type Context } from './context.js';
import { diagnosticOf, FINDINGS_PATIENCE_MS } from './diagnostics.js';

export function editOf({ documents }: Context, { file, edits }: Pick<Fix, 'file' | 'edits'>): WorkspaceEdit {
  return { changes: { [documents.uriOf(file.path)]: edits.map((edit) => ({ range: rangeOf(file, edit), newText: edit.newText })) } };
}

export function serveCodeActions(context: Context): void {
  context.connection.onCodeAction(async ({ textDocument, range }): Promise<CodeAction[]> => {
    const analysis = await context.documents.analysisOf(textDocument.uri);
    if (!analysis) return [];
    const { file } = analysis;
    const [start, end] = [file.offsetAt(range.start), file.offsetAt(range.end)];
    // A finding may underline one character. Its fix is on offer anywhere in the pattern.
    const spot = analysis.spotAt(start);
    const reach = spot?.entry.span ?? { start, end };
    const all = allFindings(analysis);
    const findings = (await within(FINDINGS_PATIENCE_MS, all)) ? await all : textFindings(analysis);
    const fixes = findings
      .filter(({ span }) => span.start <= Math.max(end, reach.end) && Math.min(start, reach.start) <= span.end)
      .flatMap((finding) =>
        [...finding.fixes, silencingFix(analysis, finding) ?? []]
          .flat()
          .map((fix) => ({
            title: fix.title,
            kind: CodeActionKind.QuickFix,
            diagnostics: [diagnosticOf(context, file, finding)],
            isPreferred: fix === finding.fixes[0],
            edit: editOf(context, fix),
          })),
      );
    const running = spot?.list.subject.kind === 'words' ? analysis.survey(spot.list) : undefined;
    if (running) await within(FINDINGS_PATIENCE_MS, running.done);
    const rewrites = spot ? rewritesOf(spot, running?.survey) : [];
    return [...fixes, ...rewrites.map((fix) => ({ title: fix.title, kind: CodeActionKind.RefactorRewrite, edit: editOf(context, fix) }))];
  });
}

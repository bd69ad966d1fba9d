import { methods, type StrayParams } from '#shared/protocol.js';
import { SourceFile, type Position } from '#shared/text/source-file.js';
import {
  CodeActionKind,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type Range,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Analysis } from '../analysis/analysis.js';
import { declarations } from '../edits/declare-field.js';
import { rewritesOf } from '../edits/rewrites.js';
import { strayEntry, strayGlobAt } from '../features/stray-glob.js';
import { allFindings, rawFindings, rawTextFindings, textFindings } from '../findings/findings.js';
import { silencingFix } from '../findings/silencing-fix.js';
import { tryFixes } from '../findings/tried-fixes.js';
import type { Fix } from '../rules/rule.js';
import { inTime, unlessCancelled } from '../workspace/scheduler.js';
import { WorkspaceView } from '../workspace/view.js';
import type { Context } from './context.js';
import { FINDINGS_PATIENCE_MS, diagnosticOf } from './diagnostics.js';

/** A client that takes no code action literals gets this command, with the edit as its argument. */
const APPLY_EDIT = 'globsight.applyEdit';

/** Each fix is tried before it is offered, and no menu has room for more. */
const MAX_FINDINGS = 20;

function takesLiterals(capabilities: ClientCapabilities): boolean {
  return capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
}

export function codeActionCapabilities(capabilities: ClientCapabilities): ServerCapabilities {
  if (takesLiterals(capabilities))
    return {
      codeActionProvider: {
        codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite],
      },
    };
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } };
}

function editOf(
  { documents, workspace, capabilities }: Context,
  { file, edits }: Fix,
): WorkspaceEdit {
  const uri = documents.uriOf(file.path);
  const textEdits = edits.map((edit) => documents.textEditOf(file, edit));
  const canCreate = capabilities.workspace?.workspaceEdit?.resourceOperations?.includes('create');
  const isNew = file.text === '' && !new WorkspaceView(workspace).kindOf(file.path);
  if (!isNew || !canCreate) return { changes: { [uri]: textEdits } };
  return {
    documentChanges: [
      { kind: 'create', uri, options: { ignoreIfExists: true } },
      { textDocument: { uri, version: null }, edits: textEdits },
    ],
  };
}

function rewriteAction(context: Context, fix: Fix): CodeAction {
  return { title: fix.title, kind: CodeActionKind.RefactorRewrite, edit: editOf(context, fix) };
}

export function serveCodeActions(context: Context): void {
  const { connection, documents, capabilities } = context;
  connection.onCodeAction(async ({ textDocument, range }): Promise<(CodeAction | Command)[]> => {
    const analysis = await documents.analysisOf(textDocument.uri);
    const own = (analysis && (await unlessCancelled(actionsAt(context, analysis, range)))) ?? [];
    const isKnown = analysis?.entryAt(documents.offsetAt(analysis.file, range.start)) !== undefined;
    const file = isKnown ? undefined : documents.fileOf(textDocument.uri);
    const actions = [...own, ...(file ? await strayActions(context, file, range.start) : [])];
    if (takesLiterals(capabilities)) return actions;
    return capabilities.workspace?.applyEdit
      ? actions.map(({ title, edit }) => ({ title, command: APPLY_EDIT, arguments: [edit] }))
      : [];
  });
  connection.onRequest(methods.strayActions, ({ uri, text, position }: StrayParams) =>
    strayActions(context, new SourceFile(documents.pathOf(uri), text), position),
  );
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_EDIT)
      await connection.workspace.applyEdit({ edit: edit as WorkspaceEdit });
  });
}

/** Offers to make the field of a glob that no tool reads a known one. */
async function strayActions(
  context: Context,
  file: SourceFile,
  position: Position,
): Promise<CodeAction[]> {
  const { workspace, documents } = context;
  const view = new WorkspaceView(workspace);
  const source = await strayGlobAt(file, documents.offsetAt(file, position), view);
  const fixes = source ? await declarations(strayEntry(source, view), view) : [];
  return fixes.map((fix) => rewriteAction(context, fix));
}

async function actionsAt(
  context: Context,
  analysis: Analysis,
  range: Range,
): Promise<CodeAction[]> {
  const { file } = analysis;
  const { start, end } = context.documents.spanOf(file, range);
  // A finding may underline one character. Its fix is on offer anywhere in the pattern.
  const listed = analysis.entryAt(start);
  const reach = listed?.entry.span ?? { start, end };
  const isChecked = await inTime(FINDINGS_PATIENCE_MS, allFindings(analysis));
  const findings = (await (isChecked ? allFindings : textFindings)(analysis)).filter(
    ({ span }) =>
      span.start <= Math.max(end, reach.end) && Math.min(start, reach.start) <= span.end,
  );
  const actions: CodeAction[] = [];
  for (const finding of findings.slice(0, MAX_FINDINGS)) {
    const fixes: Fix[] = [];
    for (const fix of finding.fixes) {
      const [tried] = await tryFixes(
        analysis,
        [{ finding, fix }],
        isChecked ? rawFindings : rawTextFindings,
      );
      if (tried) fixes.push(tried);
    }
    for (const fix of [...fixes, await silencingFix(analysis, finding)]) {
      if (!fix) continue;
      const diagnostics = [diagnosticOf(context, file, finding)];
      actions.push({
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics,
        isPreferred: fix === fixes[0] && !fix.hides,
        edit: editOf(context, fix),
      });
    }
  }
  const running = listed?.list.subject.kind === 'words' ? analysis.scan(listed.list) : undefined;
  if (running) await inTime(FINDINGS_PATIENCE_MS, running.done);
  const rewrites = listed ? await rewritesOf(analysis, listed, running?.matchSet) : [];
  return [...actions, ...rewrites.map((fix) => rewriteAction(context, fix))];
}

import { limits } from '#shared/text/limits.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import { allFindings, textFindings } from '../findings/findings.js';
import { bySeverity, fades, type Finding, type Severity } from '../findings/policy.js';
import { ruleEntry } from '../workspace/rule-reference.js';
import { inTime, ownSlice } from '../workspace/scheduler.js';
import { serveCheckWorkspace } from './check-workspace.js';
import { coalesced, inBackground, logError, type Context } from './context.js';

/**
 * Findings that need a walk are waited for this long, so that they do not blink on each keystroke.
 */
export const FINDINGS_PATIENCE_MS = 150;

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnosticOf(
  { documents, capabilities }: Context,
  file: SourceFile,
  finding: Finding,
): Diagnostic {
  const { code, severity, span, message, related } = finding;
  const offered = capabilities.textDocument?.publishDiagnostics;
  const entry = offered?.codeDescriptionSupport ? ruleEntry(code) : undefined;
  const isFaded =
    fades(finding) && offered?.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary);
  return {
    source: 'globsight',
    code,
    codeDescription: entry && { href: `${documents.uriOf(entry.path)}#L${entry.line + 1}` },
    severity: SEVERITIES[severity],
    range: documents.rangeOf(file, span),
    message,
    tags: isFaded ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation:
      related && offered?.relatedInformation
        ? [{ message: related.message, location: documents.locationOf(related.file, related.span) }]
        : undefined,
  };
}

/** One message of many thousands would hold up both the server and the editor. */
function mostSevere(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= limits.diagnostics) return findings;
  return findings.toSorted(bySeverity).slice(0, limits.diagnostics);
}

/** Typing within a line moves no finding to another line. */
function keyOf(file: SourceFile, { code, span, severity }: Finding): string {
  return `${code} ${severity} ${file.positionAt(span.start).line}`;
}

export function serveDiagnostics(context: Context): void {
  const { connection, documents, activity, checked } = context;
  const pending = new Set<string>();
  /** By document, the findings that were last shown in full. */
  const shown = new Map<string, ReadonlySet<string>>();
  /** The documents with findings that wait for a pause in the typing. */
  const waiting = new Set<string>();
  const isWanted = (uri: string): boolean =>
    documents.versionOf(uri) !== undefined || checked.has(uri);

  const publish = async (uri: string): Promise<void> => {
    const version = documents.versionOf(uri);
    const analysis = isWanted(uri) ? await documents.analysisOf(uri) : undefined;
    if (!analysis) {
      shown.delete(uri);
      return connection.sendDiagnostics({ uri, version, diagnostics: [] });
    }
    const { file, view } = analysis;
    const send = async (findings: readonly Finding[], isWhole: boolean): Promise<void> => {
      if (view.outdated) return;
      const all = mostSevere(findings);
      const before = activity.isTyping ? shown.get(uri) : undefined;
      // While the user types, a mended finding goes at once and a new one waits for a pause.
      const due = before ? all.filter((finding) => before.has(keyOf(file, finding))) : all;
      if (due.length < all.length) waiting.add(uri);
      if (isWhole) shown.set(uri, new Set(due.map((finding) => keyOf(file, finding))));
      const diagnostics = due.map((finding) => diagnosticOf(context, file, finding));
      await connection.sendDiagnostics({ uri, version, diagnostics });
    };
    // The counts and the panel come first. They have asked for their scans by the next slice.
    const all = ownSlice()
      .then(() => analysis.ownFilesDone())
      .then(ownSlice)
      .then(() => allFindings(analysis));
    if (!(await inTime(FINDINGS_PATIENCE_MS, all))) await send(await textFindings(analysis), false);
    await send(await all, true);
    for (const error of analysis.errors) logError(context, error);
  };

  const flush = coalesced(() => {
    for (const uri of pending) inBackground(context, publish(uri));
    pending.clear();
  });
  const republish = (uris: Iterable<string>): void => {
    for (const uri of uris) pending.add(uri);
    flush();
  };
  documents.onOutdated((uris, edited) =>
    republish(uris.filter((uri) => uri === edited || isWanted(uri))),
  );
  activity.onPause = () => {
    republish(waiting);
    waiting.clear();
  };
  serveCheckWorkspace(context, republish);
}

import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import { limits } from '#shared/text/limits.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { allFindings, textFindings } from '../features/findings.js';
import type { Finding, Severity } from '../rules/rule.js';
import { ruleEntry } from '../workspace/rule-reference.js';
import { inTime } from '../workspace/scheduler.js';
import { coalesced, inBackground, logError, rangeOf, type Context } from './context.js';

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
  { code, severity, span, message, related }: Finding,
): Diagnostic {
  const offered = capabilities.textDocument?.publishDiagnostics;
  const entry = offered?.codeDescriptionSupport ? ruleEntry(code) : undefined;
  const fades =
    severity === 'hint' && offered?.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary);
  return {
    source: 'globsight',
    code,
    codeDescription: entry && { href: `${documents.uriOf(entry.path)}#L${entry.line + 1}` },
    severity: SEVERITIES[severity],
    range: rangeOf(file, span),
    message,
    tags: fades ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation:
      related && offered?.relatedInformation
        ? [
            {
              message: related.message,
              location: {
                uri: documents.uriOf(related.file.path),
                range: rangeOf(related.file, related.span),
              },
            },
          ]
        : undefined,
  };
}

/** One message of many thousands would hold up both the server and the editor. */
function mostSevere(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= limits.diagnostics) return findings;
  return findings
    .toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity])
    .slice(0, limits.diagnostics);
}

export function serveDiagnostics(context: Context): void {
  const { connection, documents } = context;
  const pending = new Set<string>();

  const publish = async (uri: string): Promise<void> => {
    const version = documents.versionOf(uri);
    const analysis = version === undefined ? undefined : await documents.analysisOf(uri);
    if (!analysis) return connection.sendDiagnostics({ uri, version, diagnostics: [] });
    const send = async (findings: readonly Finding[]): Promise<void> => {
      if (!analysis.view.outdated)
        await connection.sendDiagnostics({
          uri,
          version,
          diagnostics: mostSevere(findings).map((finding) =>
            diagnosticOf(context, analysis.file, finding),
          ),
        });
    };
    const all = allFindings(analysis);
    if (!(await inTime(FINDINGS_PATIENCE_MS, all))) await send(await textFindings(analysis));
    await send(await all);
    for (const error of analysis.errors) logError(context, error);
  };

  const flush = coalesced(() => {
    for (const uri of pending) inBackground(context, publish(uri));
    pending.clear();
  });
  documents.onOutdated((uris, edited) => {
    for (const uri of uris)
      if (uri === edited || documents.versionOf(uri) !== undefined) pending.add(uri);
    flush();
  });
}

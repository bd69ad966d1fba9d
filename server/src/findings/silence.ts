// The user's say over findings: a severity or `off` for a rule, and comments that silence one line.
import type { SourceFile } from '#shared/text/source-file.js';
import { mapWork, type Work } from '#shared/text/work.js';
import type { Analysis } from '../analysis/analysis.js';
import type { Finding, Severity } from './policy.js';

const SEVERITIES: readonly unknown[] = [
  'error',
  'warning',
  'information',
  'hint',
] satisfies Severity[];
const DISABLE = 'globsight-disable';
export const NEXT_LINE = /(?:#|\/\/|\/\*|;|<!--)\s*globsight-disable-next-line(?![\w-])(.*)/;
const SAME_LINE = /(?:#|\/\/|\/\*|<!--)\s*globsight-disable-line(?![\w-])(.*)/;

/** A comment without codes silences every rule. A reason may follow ` -- `. */
function silences(comment: RegExp, line: string, code: string): boolean {
  const rest = comment.exec(line)?.[1];
  const codes: readonly string[] = rest?.replace(/(?:\s--|\*\/|-->).*/, '').match(/[\w-]+/g) ?? [
    code,
  ];
  return rest !== undefined && codes.includes(code);
}

function isSilenced(file: SourceFile, { span }: Finding, code: string): boolean {
  const { line } = file.positionAt(span.start);
  return (
    silences(SAME_LINE, file.lineText(line), code) ||
    (line > 0 && silences(NEXT_LINE, file.lineText(line - 1), code))
  );
}

/**
 * Whether a hint can change what is shown: a setting can make it louder, and silencing it silences
 * the finding that stands for it.
 */
export function needsHints({ file, view }: Pick<Analysis, 'file' | 'view'>): boolean {
  return (
    view.workspace.showsHints ||
    file.text.includes(DISABLE) ||
    Object.keys(view.settings(file.path).rules).length > 0
  );
}

export function* asConfigured(
  { file, view }: Analysis,
  findings: readonly Finding[],
): Work<Finding[]> {
  const { rules } = view.settings(file.path);
  const commented = file.text.includes(DISABLE);
  const configured = yield* mapWork(findings, (finding) => {
    const codes = [finding.code, ...(finding.replaces ?? [])];
    // A hint is not made louder by a setting for what it could have been, given a witness.
    const inherits = (code: string): boolean =>
      code === finding.code || finding.severity !== 'hint' || rules[code] === 'off';
    const wanted = codes
      .filter(inherits)
      .map((code) => rules[code])
      .find((value) => value !== undefined);
    if (wanted === 'off' || (commented && codes.some((code) => isSilenced(file, finding, code))))
      return [];
    return SEVERITIES.includes(wanted) ? { ...finding, severity: wanted as Severity } : finding;
  });
  return configured.flat();
}

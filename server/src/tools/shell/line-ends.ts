// A shell ends a line at LF only. A CR is part of the word before it, or of the program's name in a shebang.
import { findingOf, type Finding } from '#server/rules/rule.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Span } from '#shared/text/span.js';
import { damagedFileDocs } from './damaged-file-docs.js';

export function endsLinesInCrAlone({ text }: SourceFile): boolean {
  return !text.includes('\n') && text.includes('\r');
}

/** Only the first line and the ends of patterns count, since a here-document or an archive may hold a CR on purpose. */
function damagedSpan(file: SourceFile, entries: readonly Entry[], doubtfulFrom: number): Span | undefined {
  const { text } = file;
  const end = text.search(/[\r\n]/);
  if (endsLinesInCrAlone(file) || (end >= 0 && text.startsWith('\r\n', end))) return { start: 0, end };
  return entries.find(({ span }) => span.start < doubtfulFrom && text.slice(span.end - 1, span.end + 2).includes('\r\n'))?.span;
}

/** The `damaged-file` finding of a script whose patterns are `entries`, if its lines end in CRLF or CR. */
export async function lineEndFindings(
  file: SourceFile,
  entries: readonly Entry[],
  doubtfulFrom: number,
  view: WorkspaceView,
): Promise<Finding[]> {
  const { text } = file;
  const span = entries.length > 0 ? damagedSpan(file, entries, doubtfulFrom) : undefined;
  if (!span) return [];
  const alone = endsLinesInCrAlone(file);
  if (!alone && (await (await import('./crlf-checkout.js')).checksOutCrlf(file.path, view.fork()))) {
    const message =
      'Git checks this script out with CRLF line ends. A shell on Linux, as in WSL or a container, takes the CR for part of a line’s last word. Give the script `eol=lf` in `.gitattributes`.';
    return [findingOf(damagedFileDocs, { severity: 'information', span, message })];
  }
  const breaksShebang = span.start === 0 && text.startsWith('#!');
  const outcome = alone
    ? 'The lines of this script end in CR alone, so the shell reads them all as one line.'
    : `This script has CRLF line ends. The shell takes the CR for part of a line’s last word, so ${breaksShebang ? 'the `#!` line fails and ' : ''}a pattern there matches nothing.`;
  // There is no fix, since editors give the text of an edit the document's own line ends.
  return [
    findingOf(damagedFileDocs, { span, severity: breaksShebang ? 'error' : 'warning', message: `${outcome} Save it with LF line ends.` }),
  ];
}

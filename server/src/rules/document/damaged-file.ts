import type { Analysis } from '#server/features/analysis.js';
import { damagedFileDocs } from '#server/tools/shell/damaged-file-docs.js';
import { isUtf16 } from '#server/workspace/encoding.js';
import type { Rule } from '../rule.js';

export const damagedFile: Rule<Analysis> = {
  ...damagedFileDocs,
  *check(analysis) {
    const { file, rows } = analysis;
    const firstLine = { start: 0, end: file.lineText(0).length };
    // A script may carry an archive after its last command. Its host reports its line ends.
    if (file.text.startsWith('#!') && !isUtf16(file)) return;
    if (isUtf16(file) && rows.some((row) => !row.readsUtf16)) {
      yield {
        severity: 'error',
        span: firstLine,
        message: 'This file is saved as UTF-16, which its tool reads as UTF-8, so none of its patterns work. Save it as UTF-8.',
      };
    } else if (file.text.includes('\0')) {
      const at = file.text.indexOf('\0');
      const message =
        'This file holds NUL bytes, as when PowerShell’s `>>` adds UTF-16 text to it. Lines that hold one do not work. Remove them, and save it as UTF-8.';
      yield { severity: 'error', span: { start: at, end: at + 1 }, message };
    } else if (
      !file.text.includes('\n') &&
      /\r[^\r]/.test(file.text) &&
      !rows.some((row) => row.readsLoneCr === true || row.shebang !== undefined) &&
      !/\.(?:jsonc?|ya?ml|[cm]?[jt]s)$/.test(file.path)
    ) {
      yield {
        severity: 'error',
        span: firstLine,
        message: 'The lines of this file end in CR alone, so its tool reads them all as one line. Save it with LF or CRLF line ends.',
      };
    }
  },
};

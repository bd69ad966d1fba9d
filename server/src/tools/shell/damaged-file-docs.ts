import type { RuleDocs } from '#server/rules/rule.js';

/** Shared by the rule on any document and by the check of a script's line ends. */
export const damagedFileDocs: RuleDocs = {
  code: 'damaged-file',
  description:
    'The bytes on disk are not what the tool expects: UTF-16, NUL bytes, or lines that end in CR alone. An editor hides all three. A UTF-8 byte-order mark and CRLF are fine wherever the tool accepts them. A shell does not accept CRLF, so a script that holds a pattern is reported for it, as information if git checks it out that way.',
  example: { '.gitignore': 'dist/\r*.log\r' },
};

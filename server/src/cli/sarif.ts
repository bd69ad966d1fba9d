import { version } from '../version.js';
import type { Row } from './reports.js';

const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'none' } as const;

/** SARIF 2.1.0. Its columns count UTF-16 units unless told otherwise, as ours do. */
export function sarifOf(rows: readonly Row[]): object {
  const codes = [...new Set(rows.map(({ code }) => code))];
  const results = rows.map(({ file, line, column, endLine, endColumn, severity, code, message }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: LEVELS[severity],
    // A viewer takes `[a](b)` for a link and `{0}` for an argument.
    message: { text: message.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') },
    locations: [
      {
        physicalLocation: {
          artifactLocation: {
            uri: file
              .replace(/\p{Cs}/gu, '\ufffd')
              .split('/')
              .map(encodeURIComponent)
              .join('/'),
            uriBaseId: '%SRCROOT%',
          },
          region: { startLine: line, startColumn: column, endLine, endColumn },
        },
      },
    ],
  }));
  return {
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'Globsight', version, rules: codes.map((id) => ({ id })) } }, columnKind: 'utf16CodeUnits', results }],
  };
}

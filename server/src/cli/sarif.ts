import type { RuleDocs } from '../rules/rule.js';
import { version } from '../version.js';
import type { Row } from './reports.js';

const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'none' } as const;

function descriptorOf({ code, description }: RuleDocs): object {
  const summary = /^.*?\.(?= [A-Z]|$)/.exec(description)?.[0] ?? description;
  const silence = `To silence one line, put a comment above it: \`globsight-disable-next-line ${code}\`.`;
  const help = `${description}\n\n${silence}`;
  return {
    id: code,
    shortDescription: { text: summary },
    fullDescription: { text: description },
    help: { text: help, markdown: help },
  };
}

/** SARIF 2.1.0. Its columns count UTF-16 units unless told otherwise, as ours do. */
export function sarifOf(rows: readonly Row[], rules: readonly RuleDocs[]): object {
  const descriptors = new Map(rules.map((rule) => [rule.code, descriptorOf(rule)]));
  const codes = [...descriptors.keys()];
  const results = rows.map(
    ({ file, line, column, endLine, endColumn, severity, code, message }) => ({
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
    }),
  );
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Globsight', version, rules: [...descriptors.values()] } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}

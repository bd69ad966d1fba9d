import type { Rule } from '#server/rules/rule.js';
import type { Entry } from '#shared/syntax/entry.js';
import { literalText } from '#shared/syntax/tree.js';
import { quote } from '#shared/text/phrase.js';

export const excludeTriedOnName: Rule<{ readonly entry: Entry; readonly files: readonly Entry[] }> = {
  code: 'exclude-tried-on-name',
  description:
    'When a Prettier override finds a file by a `files` pattern without a slash, it tries `excludeFiles` on the name alone. A pattern for a path then excludes nothing.',
  example: { '.prettierrc': '{ "overrides": [{ "files": "*.js", "excludeFiles": "lib/*.js", "options": {} }] }\n' },
  *check({ entry, files }) {
    const { nodes } = entry.pattern;
    // A plain path still works, as picomatch compares it as text. A final `/**` can match a name alone.
    const needsPath =
      literalText(nodes) === undefined &&
      nodes.some(({ kind }) => kind === 'separator') &&
      !(nodes[0]?.kind === 'globstar' && nodes.at(-1)?.kind === 'globstar');
    if (!needsPath || entry.inverted || files.length === 0 || !files.every(({ floating, inverted }) => floating && !inverted)) return;
    const edits = files.map(({ source }) => source.rewrite({ start: 0, end: 0 }, '**/'));
    yield {
      severity: 'warning',
      span: entry.span,
      message: `No pattern in \`files\` holds a slash, so Prettier tries ${quote(entry.source.text)} on file names alone, and it leaves out no file of that folder.`,
      fixes: edits.every((edit) => edit !== undefined)
        ? [{ title: 'Start each pattern of `files` with `**/`', file: entry.source.file, edits, safe: false }]
        : [],
    };
  },
};

import { hasAnswer, notEvaluated } from '#server/formats/entries.js';
import { builtPaths } from '#server/formats/library.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { skipping } from '#server/selection/filters.js';
import { reviseNodes } from '#shared/dialects/revise-nodes.js';
import { webpack } from '#shared/dialects/webpack.js';
import { ANY_FOLDERS, either, SEPARATOR } from '#shared/syntax/built-nodes.js';
import { including } from '#shared/syntax/effect.js';
import { union } from '#shared/syntax/path-set.js';
import type { Node } from '#shared/syntax/tree.js';
import { sentence } from '#shared/text/phrase.js';

const NOTE = sentence('This is how webpack reads the list. Other bundlers may differ.');

/** A `?` can also match a slash. */
function crossing(node: Node): Node {
  return node.kind === 'any-character' ? either([node], [SEPARATOR]) : node;
}

/** A pattern is tried on the path both with and without a `./` before it. */
const format = defineFormat({
  dialect: webpack,
  role: 'selects',
  anchoring: 'floating',
  dotSegments: 'leading',
  effect: including('Keeps bundlers from dropping', 'marked as having side effects', 'kept'),
  adjust(entry) {
    const { source, pattern, floating } = entry;
    if (!hasAnswer(entry)) return entry;
    if (pattern.problems.length > 0 || source.text.startsWith('././'))
      return notEvaluated(
        entry,
        'webpack lets this text through to a regex, which is not modelled.',
      );
    const paths = builtPaths(entry, [
      ...(floating ? [ANY_FOLDERS] : []),
      ...reviseNodes(pattern, crossing).nodes,
    ]);
    return {
      ...entry,
      paths:
        pattern.start > 0 ? paths : union(paths, { kind: 'prefixed', prefix: './', of: paths }),
    };
  },
});

export const sideEffectsTool = defineTool({
  name: 'webpack',
  sources: [configFile('package.json')],
  about: 'built',
  confidence: 'exact',
  lists: { sideEffects: { format, anyMatch: true, notes: [NOTE] } },
  select: ({ sideEffects }) => skipping(['node_modules'], sideEffects),
  example: { 'package.json': '{ "sideEffects": ["*.css", "./src/a.ts"] }' },
  manual: {
    checkedAgainst: 'webpack 5.113, 600 lists',
    differences:
      'Other bundlers read the list in ways of their own. Backslashes, and brackets that hold more than letters and digits, are not evaluated.',
  },
});

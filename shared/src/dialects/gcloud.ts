import { defineDialect } from '../syntax/dialect.js';
import { parse } from '../syntax/parse.js';
import { relocate } from '../syntax/relocate.js';
import { withProblem, type Node, type Pattern } from '../syntax/tree.js';

/** Python's `fnmatch` on each segment. */
const unescaped = defineDialect({
  name: 'gcloudignore',
  tool: 'gcloud',
  backslash: 'literal',
  globstarMatchesParent: true,
  brackets: { negation: ['!'], backslash: 'literal', slash: 'splits' },
});

/**
 * Backslashes are taken out before the pattern is read, so `\[a\]` is still a bracket expression.
 */
function withoutBackslashes(pattern: Pattern): Pattern {
  const { text, start, end } = pattern;
  const origins: number[] = [];
  for (let at = start; at < end; at++) {
    if (text[at] === '\\' && ++at === end)
      return withProblem(pattern, {
        kind: 'trailing-backslash',
        start: end - 1,
        end,
        recovery: 'never-matches',
      });
    origins.push(at);
  }
  return origins.length === end - start
    ? pattern
    : {
        ...pattern,
        ...relocate(parse(origins.map((at) => text[at]).join(''), unescaped), origins),
      };
}

/**
 * Two `**` segments in a row are one, which matters at the end, where the folder itself matches
 * too.
 */
function withSingleGlobstars(pattern: Pattern): Pattern {
  const nodes: Node[] = [];
  for (const node of pattern.nodes) {
    const last = nodes.at(-1);
    if (node.kind === 'globstar' && last?.kind === 'globstar')
      nodes[nodes.length - 1] = { ...node, start: last.start };
    else nodes.push(node);
  }
  return { ...pattern, nodes };
}

export const gcloud = defineDialect(
  {
    name: 'gcloudignore',
    backslash: 'dropped',
    revise: (pattern) => withSingleGlobstars(withoutBackslashes(pattern)),
  },
  unescaped,
);

import type { Node, Pattern } from '../syntax/tree.js';

/** Replaces each node of a tree, inner ones first. */
export function reviseNodes(pattern: Pattern, revise: (node: Node) => Node): Pattern {
  const visit = (node: Node): Node =>
    revise(
      'alternatives' in node
        ? { ...node, alternatives: node.alternatives.map((nodes) => nodes.map(visit)) }
        : node,
    );
  return { ...pattern, nodes: pattern.nodes.map(visit) };
}

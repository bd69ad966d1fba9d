import type { Span } from '../text/span.js';
import type { Node, Pattern } from './tree.js';

/**
 * Moves the tree of a rewritten pattern back onto the written one. `origins` has an offset for each
 * character.
 */
export function relocate(
  pattern: Pattern,
  origins: readonly number[],
): Pick<Pattern, 'nodes' | 'problems'> {
  const move = <T extends Span>(item: T): T => {
    const start = origins[Math.min(item.start, origins.length - 1)] ?? 0;
    return {
      ...item,
      start,
      end: item.end > item.start ? Math.max(start, origins[item.end - 1]!) + 1 : start,
    };
  };
  const moveNode = (node: Node): Node => {
    if (node.kind === 'bracket') return move({ ...node, members: node.members.map(move) });
    return move(
      'alternatives' in node
        ? { ...node, alternatives: node.alternatives.map((nodes) => nodes.map(moveNode)) }
        : node,
    );
  };
  return { nodes: pattern.nodes.map(moveNode), problems: pattern.problems.map(move) };
}

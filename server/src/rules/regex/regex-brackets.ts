// The sets of a regex in the form of a glob's bracket expressions, for rules that judge both.
import type { RegexNode } from '#shared/syntax/regex-tree.js';
import { regexOf, type Bracket, type Member, type Pattern } from '#shared/syntax/tree.js';

type SetNode = RegexNode & { kind: 'set' };

function setsIn(node: RegexNode): SetNode[] {
  if (node.kind === 'repeat') return setsIn(node.of);
  if ('branches' in node) return node.branches.flatMap(({ nodes }) => nodes.flatMap(setsIn));
  return node.kind === 'set' ? [node] : [];
}

/** Classes such as `\d` are left out, and so are members that are written as escapes. */
function bracketOf({ start, end, members, negated }: SetNode, text: string): Bracket {
  let at = start + 1;
  const plain = members.flatMap((member): Member[] => {
    if (member.kind !== 'range') return [];
    const [from, to] = [String.fromCodePoint(member.from), String.fromCodePoint(member.to)];
    const written = from === to ? from : `${from}-${to}`;
    const found = text.slice(0, end - 1).indexOf(written, at);
    if (found < 0) return [];
    at = found + written.length;
    const span = { start: found, end: at };
    return [
      from === to
        ? { kind: 'character', text: from, ...span }
        : { kind: 'range', from, to, ...span },
    ];
  });
  return { kind: 'bracket', negation: negated ? '^' : undefined, members: plain, start, end };
}

export function regexBrackets(pattern: Pattern): Bracket[] {
  const branches = regexOf(pattern)?.branches ?? [];
  return branches
    .flatMap(({ nodes }) => nodes.flatMap(setsIn))
    .map((set) => bracketOf(set, pattern.text));
}

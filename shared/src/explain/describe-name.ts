import { literalText, type Node, type Pattern } from '../syntax/tree.js';
import { anyOf, joined, phrase, type Phrase } from '../text/phrase.js';
import { describeNode } from './describe-node.js';

const MAX_SPELLINGS = 4;

/** Every text that the nodes match, if there are few enough to name. */
function spellings(nodes: readonly Node[]): string[] | undefined {
  let texts = [''];
  for (const node of nodes) {
    const options = nodeSpellings(node);
    if (!options || texts.length * options.length > MAX_SPELLINGS) return undefined;
    texts = texts.flatMap((text) => options.map((option) => text + option));
  }
  return [...new Set(texts)];
}

function nodeSpellings(node: Node): string[] | undefined {
  let options: (string[] | undefined)[] = [undefined];
  if (node.kind === 'literal' || node.kind === 'separator') return [literalText([node])!];
  if (node.kind === 'bracket' && !node.negation)
    options = node.members.map((member) =>
      member.kind === 'character' ? [member.text] : undefined,
    );
  if (node.kind === 'braces' || (node.kind === 'group' && node.operator === '@'))
    options = node.alternatives.map(spellings);
  return options.length > 0 && options.every((option) => option !== undefined)
    ? options.flat()
    : undefined;
}

function describeRun(nodes: readonly Node[], pattern: Pattern): Phrase {
  const texts = spellings(nodes);
  if (texts) return anyOf(texts);
  return joined(
    runsOf(nodes).map((run) => describeLikeNodes(run, pattern)),
    ', then ',
  );
}

/** Groups neighbours that read as one: plain text with its escapes, and a row of `?`. */
export function runsOf(nodes: readonly Node[]): Node[][] {
  const runs: Node[][] = [];
  for (const node of nodes) {
    const joins =
      (node.kind === 'literal' || node.kind === 'any-character') &&
      runs.at(-1)?.[0]!.kind === node.kind;
    if (joins) runs.at(-1)!.push(node);
    else runs.push([node]);
  }
  return runs;
}

export function describeLikeNodes(run: readonly Node[], pattern: Pattern): Phrase {
  const text = literalText(run);
  if (text !== undefined) return anyOf([text]);
  return run.length > 1 ? [`any ${run.length} characters`] : describeNode(run[0]!, pattern);
}

/**
 * What follows a noun to say which names a segment matches, as in "ending in `.log`". Empty for any
 * name.
 */
export function describeName(
  segment: readonly Node[],
  pattern: Pattern,
  equal: string = 'named',
): Phrase {
  const runs: Node[][] = [[]];
  for (const node of segment) {
    if (node.kind === 'star') runs.push([]);
    else runs.at(-1)!.push(node);
  }
  if (runs.length === 1) return phrase`${equal} ${describeRun(segment, pattern)}`;
  const [first, ...middle] = runs.map((run) =>
    run.length > 0 ? describeRun(run, pattern) : undefined,
  );
  const last = middle.pop();
  const inner = middle.filter((run) => run !== undefined);
  const clauses = [
    first && phrase`starting with ${first}`,
    inner.length > 0 ? phrase`containing ${joined(inner, ' and later ')}` : undefined,
    last && phrase`ending in ${last}`,
  ];
  return joined(
    clauses.filter((clause) => clause !== undefined),
    ', ',
    ' and ',
  );
}

// What one node of a regex matches, in words.
import type { Branch, RegexClass, RegexNode, SetMember } from '../syntax/regex-tree.js';
import { anyOf, code, joined, phrase, plain, type Phrase } from '../text/phrase.js';

const CLASS_MEANINGS: Readonly<Record<RegexClass, string>> = {
  digit: 'a digit',
  word: 'a letter, a digit or an underscore',
  space: 'white space',
};

const MAX_LISTED = 6;

/** The only text that the nodes match, if they are all plain characters. */
export function plainTextOf(nodes: readonly RegexNode[]): string | undefined {
  const codes = nodes.flatMap((node) => (node.kind === 'character' ? node.code : []));
  return codes.length === nodes.length ? String.fromCodePoint(...codes) : undefined;
}

/** The first few texts, and how many more there are. */
export function someOf(texts: readonly string[]): Phrase {
  if (texts.length <= MAX_LISTED) return anyOf(texts);
  const shown = texts.slice(0, MAX_LISTED - 1).map((text) => [code(text)]);
  return phrase`${joined(shown, ', ')} or one of ${texts.length - shown.length} more`;
}

export function timesOf({ min, max }: { readonly min: number; readonly max: number }): string {
  if (max === Infinity) return min === 0 ? 'any number of times, or none' : `${min} or more times`;
  if (max === 1) return min === 0 ? 'once or not at all' : 'once';
  return min === max ? `${min} times` : `${min} to ${max} times`;
}

/** `text` is the whole regex. */
export function describeRegexNode(node: RegexNode, text: string): Phrase {
  switch (node.kind) {
    case 'character':
      return [code(String.fromCodePoint(node.code))];
    case 'dot':
      return ['any one character'];
    case 'set':
      return describeSet(node.members, node.negated);
    case 'start':
    case 'end':
      return [`the ${node.kind} of the path`];
    case 'boundary':
      return [node.negated ? 'a place that is not a word boundary' : 'a word boundary'];
    case 'group':
      return describeBranches(node.branches, text);
    case 'lookahead':
    case 'lookbehind':
      return phrase`${conditionOf(node)} ${describeBranches(node.branches, text)}`;
    case 'repeat':
      return describeRepeat(node, text);
    case 'flags':
      return joined(
        [...node.letters].map((letter) => FLAG_MEANINGS[letter] ?? ['no effect']),
        '; ',
      );
  }
}

const FLAG_MEANINGS: Readonly<Record<string, Phrase>> = {
  x: phrase`white space and ${code('#')} comments are ignored`,
  i: ['letter case is ignored'],
  s: phrase`${code('.')} takes a line break too`,
};

export function conditionOf({ kind, negated }: RegexNode & { negated: boolean }): string {
  return `only if ${negated ? 'not ' : ''}${kind === 'lookahead' ? 'followed' : 'preceded'} by`;
}

function describeRepeat(node: RegexNode & { kind: 'repeat' }, text: string): Phrase {
  const { min, max, of } = node;
  if (of.kind === 'dot' && max === Infinity && min <= 1)
    return [min === 0 ? 'any text' : 'one or more characters'];
  const body = describeRegexNode(of, text);
  if (min > 0 && max > 1 && plain(body) === CLASS_MEANINGS.digit)
    return [timesOf(node).replace('times', 'digits')];
  return min === 0 && max === 1 ? phrase`optionally ${body}` : phrase`${body} (${timesOf(node)})`;
}

function describeBranches(branches: readonly Branch[], text: string): Phrase {
  const texts = branches.map(({ nodes }) => plainTextOf(nodes));
  if (texts.every((one) => one !== undefined)) return someOf(texts);
  return phrase`a match of ${code(text.slice(branches[0]!.start, branches.at(-1)!.end).trim())}`;
}

function describeSet(members: readonly SetMember[], negated: boolean): Phrase {
  if (members.length === 0) return [negated ? 'any one character' : 'nothing'];
  const described = joined(members.map(describeMember), ', ', ' or ');
  if (negated) return phrase`any one character except ${described}`;
  return members.length === 1 ? described : phrase`one character (${described})`;
}

function describeMember(member: SetMember): Phrase {
  if (member.kind === 'class')
    return [(member.negated ? 'any character but ' : '') + CLASS_MEANINGS[member.name]];
  const [from, to] = [member.from, member.to].map((one) => code(String.fromCodePoint(one)));
  return member.from === member.to ? [from!] : phrase`${from!} to ${to!}`;
}

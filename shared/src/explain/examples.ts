// Made-up names for a pattern that matches no real file. Each is checked against the automaton.
import { bracketSet } from '../matching/bracket-set.js';
import { nodeTest } from '../matching/compile.js';
import type { Entry } from '../syntax/entry.js';
import { isTooLongToReason, type Node, type Pattern } from '../syntax/tree.js';

const WORDS = ['example', 'notes', 'x'];
const FOLDERS = ['', 'src/', 'src/lib/'];
const CHARACTERS = [...'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_-.+,=@~!#$%&()[]{}^;:\'"`*?<>|\\ '];

export function exampleNames(entry: Entry, paths: boolean): string[] {
  const { pattern } = entry;
  if (pattern.nodes.length === 0 || entry.inverted || isTooLongToReason(pattern)) return [];
  const matches = nodeTest(pattern.nodes, pattern.dialect);
  const impossible = pattern.dialect.expansion || !paths ? /^$/ : /(^|\/)\.{0,2}(\/|$)/;
  const names = WORDS.flatMap((_, variant) => {
    const name = spell(pattern.nodes, pattern, variant);
    if (!matches(name) || impossible.test(name)) return [];
    return (entry.floating ? FOLDERS[Math.min(variant, 1)]! : '') + name + (entry.foldersOnly ? '/' : '');
  });
  return [...new Set(names)].slice(0, 2);
}

/** A path from the entry's base that it is likely to match. It is not checked. */
export function likelyPath({ pattern }: Entry, variant: number = 0): string {
  return spell(pattern.nodes, pattern, variant);
}

function spell(nodes: readonly Node[], pattern: Pattern, variant: number): string {
  return nodes.map((node, index) => spellNode(node, nodes[index - 1], pattern, variant)).join('');
}

function spellNode(node: Node, previous: Node | undefined, pattern: Pattern, variant: number): string {
  const pick = <T>(options: readonly T[]): T | undefined => options[variant % options.length];
  switch (node.kind) {
    case 'literal':
      return node.text;
    case 'separator':
      return '/';
    case 'any-character':
      return pick(CHARACTERS)!;
    case 'star':
      if (!previous || previous.kind === 'separator' || previous.kind === 'globstar') return pick(WORDS)!;
      return previous.kind === 'literal' && /[._-]$/.test(previous.text) ? pick(['1', 'old', 'x'])! : pick(['', '2', '-old'])!;
    case 'globstar':
      return pick(FOLDERS)! + (node.reach === 'anything' ? pick(WORDS)! : '');
    case 'bracket': {
      const set = bracketSet(node, pattern.dialect);
      const written = node.members.flatMap((member) =>
        'text' in member ? [member.text] : member.kind === 'range' ? [member.from, member.to] : [],
      );
      return pick([...new Set([...written, ...CHARACTERS])].filter((text) => set.has(text.codePointAt(0)!))) ?? '';
    }
    case 'group':
    case 'braces':
      return node.kind === 'group' && node.operator === '!' ? pick(WORDS)! : spell(pick(node.alternatives) ?? [], pattern, variant);
    case 'number':
      return String(pick([node.from, node.to]) ?? 7);
    case 'invalid':
      return '';
  }
}

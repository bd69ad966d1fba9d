// Made-up paths that a pattern is likely to match.
import type { Entry } from '../syntax/entry.js';
import type { Branch, Regex, RegexNode } from '../syntax/regex-tree.js';
import type { Bracket, Node, Pattern } from '../syntax/tree.js';
import { capitalized } from '../text/phrase.js';
import { bracketSet } from './bracket-set.js';
import { regexSet } from './regex-set.js';

/** What wildcards are filled with, by where they stand. */
export interface Vocabulary {
  /** At the start of a name: `*.js`. */
  readonly stems: readonly string[];
  /** For a whole last name. */
  readonly names: readonly string[];
  /** For a whole name with a slash after it. */
  readonly folders: readonly string[];
  /** For `**` with its slash. */
  readonly depths: readonly string[];
  /** After a dot or a dash: `app.*.json`. */
  readonly infixes: readonly string[];
  /** After the dot that follows a name: `README.*`. */
  readonly extensions: readonly string[];
}

const NOBODY = ['example', 'notes', 'x'];

/** Words that no other pattern is likely to name. */
const NEUTRAL: Vocabulary = {
  stems: NOBODY,
  names: NOBODY,
  folders: NOBODY,
  depths: ['', 'src/', 'src/lib/'],
  infixes: ['1', 'old', 'x'],
  extensions: ['1', 'old', 'x'],
};

const CHARACTERS = [
  ...'abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ_-.+,=@~!#$%&()[]{}^;:\'"`*?<>|\\ ',
];

/** A path from the entry's base that it is likely to match. It is not checked. */
export function likelyPath(
  { pattern }: Pick<Entry, 'pattern'>,
  variant: number = 0,
  words: Vocabulary = NEUTRAL,
): string {
  return new Speller(pattern, variant, words).spell(pattern.nodes, undefined);
}

class Speller {
  private text = '';
  /** How many numbers and folders have been made up, so that the next one can differ. */
  private numbers = 0;
  private folders = 0;
  /** The rest of a word that a wildcard for one character has begun. */
  private begun: string | undefined;

  constructor(
    private readonly pattern: Pattern,
    private readonly variant: number,
    private readonly words: Vocabulary,
  ) {}

  /** `after` is the node that follows them. */
  spell(nodes: readonly Node[], after: Node | undefined): string {
    // `?*` and `*?` are any text that is not empty, as a star's word is.
    const spelt = nodes.filter(
      (node, at) =>
        node.kind !== 'any-character' ||
        ![nodes[at - 1], nodes[at + 1]].some((other) => other?.kind === 'star'),
    );
    for (const [at, node] of spelt.entries()) this.add(node, spelt[at + 1] ?? after);
    return this.text;
  }

  private pick<T>(options: readonly T[], shift: number = 0): T | undefined {
    return options[(this.variant + shift) % options.length];
  }

  /** The last name, as far as it goes. */
  private get name(): string {
    return this.text.slice(this.text.lastIndexOf('/') + 1);
  }

  private add(node: Node, next: Node | undefined): void {
    if (node.kind !== 'group' && node.kind !== 'braces') this.text += this.textFor(node, next);
    else if (node.kind === 'group' && node.operator === '!') this.text += this.anyText(next);
    else if (!this.leavesOut(node)) this.spell(this.pick(node.alternatives) ?? [], next);
  }

  /**
   * An optional start is mostly there, since it holds the name. An optional end is at first not.
   */
  private leavesOut(node: Node): boolean {
    if (node.kind !== 'group' || !'?*'.includes(node.operator)) return false;
    return this.name === '' ? this.variant % 3 === 2 : this.variant % 3 !== 1;
  }

  private textFor(node: Node, next: Node | undefined): string {
    switch (node.kind) {
      case 'literal':
        return node.text;
      case 'separator':
        return '/';
      case 'any-character':
        return this.oneOf(/^$|\.[a-z]+$/i.test(this.name) ? CHARACTERS : [...'123'], next);
      case 'bracket':
        return this.oneOf(this.membersOf(node), next);
      case 'star':
        return this.anyText(next);
      case 'globstar':
        if (node.reach === 'folders') return this.depth();
        return (this.name === '' ? this.depth() : '') + this.anyText(next);
      case 'number':
        return String(this.pick([node.from, node.to]) ?? 7);
      case 'regex':
        return spellRegex(node.regex, this.variant, this.pick(this.words.stems)!);
      default:
        return '';
    }
  }

  private depth(): string {
    const depth = this.pick(this.words.depths)!;
    return this.text === '' ? depth : depth.replace('src/', 'ui/');
  }

  private membersOf(bracket: Bracket): string[] {
    const set = bracketSet(bracket, this.pattern.dialect);
    const written = bracket.members.flatMap((member) => ('text' in member ? member.text : []));
    const ends = bracket.members.flatMap((member) => (member.kind === 'range' ? member.from : []));
    return [...new Set([...written, ...CHARACTERS, ...ends])].filter((text) =>
      set.has(text.codePointAt(0)!),
    );
  }

  /** Before a star, the character begins a word or a number. */
  private oneOf(characters: readonly string[], next: Node | undefined): string {
    const { stems } = this.words;
    const begins = next?.kind === 'star' && !/[a-z]$/i.test(this.name);
    const words = begins ? [...stems, ...stems.map(capitalized)] : [];
    const word = this.pick(words.filter((one) => characters.includes(one[0]!)));
    const isDigit = word === undefined && /\d/.test(characters[0] ?? '');
    const shift = isDigit ? this.numbers++ : 0;
    if (next?.kind === 'star') this.begun = isDigit ? '0'.repeat(shift % 2) : word?.slice(1);
    return word?.[0] ?? this.pick(characters, shift) ?? '';
  }

  private anyText(next: Node | undefined): string {
    const { name, words, begun } = this;
    this.begun = undefined;
    const ends = next === undefined || next.kind === 'separator';
    if (ends && /\d$/.test(name)) return this.pick(['', '-rc1', '.1'])!;
    if (begun !== undefined) return begun;
    const start = startOf(next);
    if (name === '' && ends)
      return next ? this.pick(words.folders, this.folders++)! : this.pick(words.names)!;
    if (name === '' || name === '.') {
      const stem = this.pick(words.stems)!;
      if (/^[A-Z]/.test(start)) return capitalized(stem);
      return /^[a-z]/.test(start) && name === ''
        ? `${stem}-`
        : stem + (start.startsWith('- ') ? ' ' : '');
    }
    if (/^[^.]+\.$/.test(name) && next === undefined) return this.pick(words.extensions)!;
    if (/[._-]$/.test(name))
      return (
        this.pick(words.infixes, name.split(/[._-]/).length - 2)! +
        (/^[a-z]/.test(start) ? '-' : '')
      );
    return this.pick(['', ends && /.\./.test(name) ? '.1' : '_2', '-old'])!;
  }
}

/** The plain text that a node begins with, in its first alternative. */
function startOf(node: Node | undefined): string {
  if (node?.kind === 'literal') return node.text;
  return node && 'alternatives' in node ? startOf(node.alternatives[0]?.[0]) : '';
}

function spellRegex({ branches, flavor }: Regex, variant: number, stem: string): string {
  const pick = <T>(options: readonly T[]): T | undefined => options[variant % options.length];
  const spellAny = (some: readonly Branch[]): string => pick(some)!.nodes.map(spellOne).join('');
  function spellOne(node: RegexNode): string {
    switch (node.kind) {
      case 'character':
        return String.fromCodePoint(node.code);
      case 'dot':
        return '.';
      case 'set': {
        const set = regexSet(node, flavor);
        return pick([...CHARACTERS, '/'].filter((text) => set.has(text.charCodeAt(0)))) ?? '';
      }
      case 'group':
        return spellAny(node.branches);
      case 'repeat':
        if (node.of.kind === 'dot' && node.max === Infinity) return stem;
        return spellOne(node.of).repeat(Math.min(node.max, Math.max(node.min, 1)));
      default:
        return '';
    }
  }
  const isRooted = pick(branches)!.nodes.some(({ kind }) => kind === 'start');
  const spelt = spellAny(branches);
  const text = spelt.startsWith('.') && !isRooted ? stem + spelt : spelt;
  return text.endsWith('/') ? text + stem : text;
}

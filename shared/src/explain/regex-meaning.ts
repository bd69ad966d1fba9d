// The sentence that says what a regex matches.
import type { Entry } from '../syntax/entry.js';
import { prefixOf } from '../syntax/path-set.js';
import { holdsNode, type Regex } from '../syntax/regex-tree.js';
import { regexOf, whyNotEvaluated } from '../syntax/tree.js';
import { append } from '../text/cache.js';
import { code, joined, phrase, plain, sentence, type Phrase } from '../text/phrase.js';
import { describeRegexNode, someOf } from './regex-node.js';
import {
  afterSomeText,
  hasLoneDot,
  isGap,
  isKind,
  shapesOf,
  textsOf,
  type Shape,
  type Token,
} from './regex-shapes.js';

const LEAD = 'A regex, not a glob.';
const MAX_CLAUSES = 4;
const MAX_TOKENS = 5;

export function regexMeaning(entry: Entry): Phrase {
  const { pattern } = entry;
  const reason = whyNotEvaluated(pattern);
  if (reason) return phrase`${LEAD} Not evaluated. ${sentence(reason)}`;
  const regex = regexOf(pattern);
  if (regex) return phrase`${LEAD} ${entry.effect.verb} ${describeFiles(regex, entry)}.`;
  const fault = sentence(pattern.problems[0]?.detail ?? '');
  return phrase`${LEAD} ${pattern.dialect.tool} rejects it: ${fault}.`;
}

function describeFiles({ branches }: Regex, entry: Entry): Phrase {
  const shapes = shapesOf(branches);
  if (shapes?.some(({ atStart, atEnd, tokens }) => tokens.length === 0 && !(atStart && atEnd)))
    return ['every file, since it finds a match in any path'];
  const filled = shapes?.filter(({ tokens }) => tokens.length > 0);
  if (filled?.length === 0) return ['no file, since no path is empty'];
  const files = `files whose ${prefixOf(entry) === undefined ? '' : 'absolute '}path`;
  const shortened = filled && afterSomeText(filled);
  const clauses = filled && clausesOf(shortened ?? filled, entry.pattern.text);
  if (!clauses || clauses.length > MAX_CLAUSES) return [`${files} contains a match for this regex`];
  const nodes = branches.flatMap((branch) => branch.nodes);
  const anyCase = nodes.some((node) => holdsNode(node, (one) => 'anyCase' in one && !!one.anyCase));
  const remarks = [
    ...(shortened ? [', after at least one character'] : []),
    ...(anyCase ? [', in any letter case'] : []),
    ...(hasLoneDot(nodes)
      ? sentence('; a `.` with no backslash before it matches any character')
      : []),
  ];
  return phrase`${files} ${joined(clauses, ', or ')}${remarks}`;
}

function verbOf({ atStart, atEnd }: Shape): string {
  if (atStart) return atEnd ? 'is' : 'starts with';
  return atEnd ? 'ends in' : 'contains';
}

/** Shapes that differ only in their last text share a clause. */
function clausesOf(shapes: readonly Shape[], text: string): Phrase[] | undefined {
  const leads = new Map<string, Phrase>();
  const endings = new Map<string, string[]>();
  for (const shape of shapes) {
    const clause = clauseOf(shape, text);
    if (!clause) return undefined;
    const last = shape.tokens.at(-1);
    const lead = typeof last === 'string' ? clause.slice(0, -1) : clause;
    leads.set(plain(lead), lead);
    if (typeof last === 'string') append(endings, plain(lead), last);
  }
  return [...leads].map(([key, lead]) => [...lead, ...someOf([...new Set(endings.get(key))])]);
}

/** If the shape ends in a text, so does the phrase. */
function clauseOf(shape: Shape, text: string): Phrase | undefined {
  const { atStart, atEnd, tokens } = shape;
  const [first, second, third] = tokens;
  const last = tokens.at(-1);
  if (atStart && isKind(first, 'lookahead') && (second ? isGap(second) : !atEnd)) {
    const verb = first.negated ? 'does not start with' : 'starts with';
    const lead = phrase`${verb} ${aheadOf(first, text)}`;
    if (!third) return lead;
    const rest = clauseOf({ atStart: false, atEnd, tokens: tokens.slice(2) }, text);
    return rest && [...lead, ' and ', ...rest];
  }
  if (!atEnd && second && isKind(last, 'lookahead')) {
    const lead = clauseOf({ ...shape, tokens: tokens.slice(0, -1) }, text);
    const link = last.negated ? 'not followed by' : 'followed by';
    return lead && phrase`${lead}, ${link} ${aheadOf(last, text)}`;
  }
  const looksAround = (token: Token): boolean =>
    isKind(token, 'lookahead') || isKind(token, 'lookbehind');
  if (tokens.length > MAX_TOKENS || tokens.some(looksAround) || tokens.some(repeatsGroup))
    return undefined;
  const parts = tokens.map((token) =>
    typeof token === 'string' ? [code(token)] : describeRegexNode(token, text),
  );
  if (tokens.length !== 3 || !isGap(second))
    return [`${verbOf(shape)} `, ...joined(parts, ', then ')];
  const [opening, closing] = [
    atStart ? 'starts with' : 'contains',
    atEnd ? 'ends in' : 'later contains',
  ];
  return [`${opening} `, ...parts[0]!, ` and ${closing} `, ...parts[2]!];
}

/** In words, a repeated group that is no plain text is harder than the regex. */
function repeatsGroup(token: Token): boolean {
  return isKind(token, 'repeat') && token.of.kind === 'group' && !textsOf(token.of.branches);
}

function aheadOf({ branches }: Pick<Regex, 'branches'>, text: string): Phrase {
  const texts = textsOf(branches);
  const { start } = branches[0]!;
  const { end } = branches.at(-1)!;
  return texts ? someOf(texts) : describeRegexNode({ kind: 'group', branches, start, end }, text);
}

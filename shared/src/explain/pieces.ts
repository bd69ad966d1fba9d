// The pattern piece by piece.
import type { Dialect } from '../syntax/dialect.js';
import type { Entry } from '../syntax/entry.js';
import { isInverted, prefixOf } from '../syntax/path-set.js';
import { isRegex, literalText, type Node, type Pattern } from '../syntax/tree.js';
import { code, phrase, type Phrase } from '../text/phrase.js';
import type { Span } from '../text/span.js';
import { describeName } from './describe-name.js';
import { describeRow } from './describe-node.js';
import { runsOf } from './describe-run.js';
import type { ExplainContext } from './meaning.js';
import { regexPieces } from './regex-pieces.js';

/** Offsets are into the entry's text. */
export interface Piece extends Span {
  readonly meaning: Phrase;
}

export function piecesOf(entry: Entry, setting: ExplainContext): Piece[] {
  const { pattern, source } = entry;
  if (isRegex(pattern)) return regexPieces(pattern);
  const pieces = leadingPieces(entry, setting);
  if (!setting.paths || prefixOf(entry) !== undefined)
    return [...pieces, ...runPieces(pattern.nodes, pattern, false)];
  let segment: Node[] = [];
  const finish = (slash: Span | undefined): void => {
    pieces.push(...segmentPieces(segment, slash, entry, setting));
    segment = [];
  };
  for (const node of pattern.nodes) {
    if (node.kind === 'separator') finish(node);
    else if (node.kind === 'globstar') {
      pieces.push(...runPieces([...segment, node], pattern, true));
      segment = [];
    } else segment.push(node);
  }
  finish(undefined);
  if (source.text.slice(pattern.end).startsWith('/')) {
    pieces.push({
      start: pattern.end,
      end: source.text.length,
      meaning: [
        entry.foldersOnly ? 'folders only, not files or symlinks' : 'no effect: files match too',
      ],
    });
  }
  return pieces;
}

function negationOf(entry: Entry): string {
  if (isInverted(entry)) return 'everything that the rest does not match';
  return entry.negated
    ? `an exception: what the rest matches is ${entry.effect.state}`
    : 'no effect: the marks cancel out';
}

function leadingPieces(entry: Entry, { base }: ExplainContext): Piece[] {
  const lead = entry.source.text.slice(0, entry.pattern.start);
  const marks = /^[!^]*/.exec(lead)![0].length;

  const pieces: Piece[] = marks > 0 ? [{ start: 0, end: marks, meaning: [negationOf(entry)] }] : [];
  const from = entry.floating ? 'any folder' : base;
  if (lead.slice(marks).trim() !== '')
    pieces.push({ start: marks, end: lead.length, meaning: phrase`starting from ${from}` });
  return pieces;
}

function segmentPieces(
  segment: readonly Node[],
  slash: Span | undefined,
  entry: Entry,
  setting: ExplainContext,
): Piece[] {
  const { pattern } = entry;
  if (segment.length === 0) {
    if (!slash) return [];
    const isRoot = slash.start === pattern.start && pattern.dialect.expansion;
    const meaning = [isRoot ? 'the root of the file system' : 'a slash with no name before it'];
    return [{ ...slash, meaning }];
  }
  const meaning = segmentMeaning(segment, slash ? 'folder' : 'name', entry, setting);
  if (meaning) return [{ start: segment[0]!.start, end: (slash ?? segment.at(-1)!).end, meaning }];
  const pieces = runPieces(segment, pattern, true);
  return slash
    ? [...pieces, { start: slash.start, end: slash.end, meaning: ['the end of a folder’s name'] }]
    : pieces;
}

/** `undefined` for a segment that has to be told run by run. */
function segmentMeaning(
  segment: readonly Node[],
  noun: 'folder' | 'name',
  { pattern, floating, format }: Entry,
  { base }: ExplainContext,
): Phrase | undefined {
  const { nodes, dialect } = pattern;
  const first = segment[0]!;
  const before = nodes[nodes.indexOf(first) - 1];
  // After a `**` that is any text, the name has begun already.
  if (before?.kind === 'globstar' && before.reach !== 'folders') return undefined;
  const text = literalText(segment);
  if (text !== undefined) {
    if (dialect.expansion && (text === '.' || text === '..'))
      return [text === '.' ? 'the same folder' : 'the folder above'];
    if (dialect.expansion?.tilde && !before && pattern.text[first.start] === '~')
      return text === '~'
        ? ['your home folder']
        : phrase`the home folder of ${code(text.slice(1))}`;
    const anchored = noun === 'folder' && !before && !floating && format.anchoring !== 'rooted';
    return phrase`the ${noun} ${code(text)}${anchored ? phrase`, in ${base} only` : ''}`;
  }
  const isSimple = segment.every((node) => node.kind === 'literal' || node.kind === 'star');
  const name = isSimple ? describeName(segment, pattern, 'equal to') : undefined;
  if (!name) return undefined;
  const hidden = first.kind === 'star' ? hiddenNote(dialect) : '';
  return name.length > 0 ? phrase`a ${noun} ${name}${hidden}` : [`any one ${noun}${hidden}`];
}

function hiddenNote({ wildcardsMatchLeadingDot }: Dialect): string {
  return wildcardsMatchLeadingDot ? ', even with a leading dot' : ', but not with a leading dot';
}

function runPieces(nodes: readonly Node[], pattern: Pattern, startsName: boolean): Piece[] {
  return runsOf(nodes, pattern.text).map((run, at) => ({
    start: run[0]!.start,
    end: run.at(-1)!.end,
    meaning: runMeaning(run, pattern, startsName && at === 0),
  }));
}

function runMeaning(run: readonly Node[], pattern: Pattern, startsName: boolean): Phrase {
  const { dialect } = pattern;
  const node = run[0]!;
  const described = describeRow(run, pattern);
  switch (node.kind) {
    case 'literal':
    case 'separator':
      return phrase`the text ${described}`;
    case 'star':
      if (dialect.wildcardsMatchSlash) return ['any text, or none, slashes included'];
      return phrase`any text, or none, up to a ${code('/')}${startsName && !dialect.wildcardsMatchLeadingDot ? ', but not a leading dot' : ''}`;
    case 'any-character':
      return dialect.unit === 'byte'
        ? phrase`${described} (${dialect.tool} counts bytes, so ${code('é')} is two)`
        : described;
    case 'globstar':
      return [
        (node.reach === 'folders' ? 'any number of folders, or none' : 'anything, at any depth') +
          (dialect.wildcardsMatchLeadingDot ? '' : hiddenNote(dialect)),
      ];
    case 'invalid':
      return pattern.problems.some((problem) => problem.recovery === 'unknown')
        ? ['not evaluated']
        : ['malformed, so it matches nothing'];
    default:
      return described;
  }
}

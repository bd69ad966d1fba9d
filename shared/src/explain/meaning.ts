// The one sentence that opens a hover.
import { ANY_FOLDERS } from '../syntax/built-nodes.js';
import type { Entry } from '../syntax/entry.js';
import { isInverted, prefixOf } from '../syntax/path-set.js';
import {
  allNodes,
  literalText,
  bracketsOf,
  isRegex,
  isRejected,
  segmentsOf,
  whyNotEvaluated,
  type Node,
  type Pattern,
} from '../syntax/tree.js';
import { nameOf } from '../text/paths.js';
import { anyOf, code, joined, phrase, plain, sentence, type Phrase } from '../text/phrase.js';
import { alternativesOf, describeName, doubledMarkAt } from './describe-name.js';
import { skipsSlash } from './describe-node.js';
import { describePlace, fixedParts, isGlobstar, isStar, placeLike } from './describe-place.js';
import { MAX_COUNTED, MAX_SPELLINGS } from './describe-run.js';
import {
  collapsedPath,
  examplePath,
  namesOwnFolder,
  ruledOutPath,
  samplePaths,
  testOf,
} from './examples.js';
import { regexMeaning } from './regex-meaning.js';
import { spellings } from './spellings.js';

const MAX_EXAMPLES = 3;
const MAX_EXAMPLE_TEXT = 70;

export interface ExplainContext {
  /**
   * What the pattern is tried on, in the plural, if not on files: "folders", "branches", "strings".
   */
  readonly things?: string;
  /** Whether those things are paths, and so have a place. */
  readonly paths: boolean;
  /** Names the base folder: "this folder", "the repository's root". */
  readonly base: Phrase;
}

export function meaningOf(entry: Entry, setting: ExplainContext): Phrase {
  const { pattern } = entry;
  if (isRegex(pattern)) return regexMeaning(entry);
  const reason = whyNotEvaluated(pattern);
  if (reason) return phrase`Not evaluated. ${sentence(reason)}`;
  if (isRejected(pattern)) return [`${pattern.dialect.tool} rejects this pattern.`];
  if (pattern.nodes.some((node) => node.kind === 'invalid'))
    return ['Matches nothing, because it is malformed.'];
  if (pattern.nodes.length === 0)
    return entry.covers && entry.format.dotSegments === 'resolved'
      ? phrase`Names ${setting.base} itself.`
      : ['Matches nothing, because it is empty.'];
  const words = plainWords(pattern);
  if (words) return phrase`Expands to ${words}, whether or not such files exist.`;
  return phrase`${entry.effect.verb} ${describeMatches(entry, setting)}${caveatOf(pattern)}.`;
}

const endsName = ({ kind }: Node): boolean => kind === 'separator' || kind === 'globstar';

/** What an entry matches, as a noun phrase. */
function describeMatches(entry: Entry, setting: ExplainContext): Phrase {
  const { pattern } = entry;
  // Where a star crosses folders, a pattern is about the text of a path, and not about a place.
  const asPaths =
    setting.paths &&
    prefixOf(entry) === undefined &&
    !(pattern.dialect.wildcardsMatchSlash && !entry.floating);
  const what = asPaths
    ? describePaths(entry, setting)
    : describeStrings(entry, setting.things ?? (setting.paths ? 'paths' : 'strings'));
  return phrase`${isInverted(entry) ? 'everything except ' : ''}${what}`;
}

/** The words that a shell makes of braces with no wildcard. */
function plainWords({ nodes, dialect }: Pattern): Phrase | undefined {
  const kinds = new Set(allNodes(nodes).map(({ kind }) => kind));
  const isPlain = [...kinds].every((kind) => ['literal', 'separator', 'braces'].includes(kind));
  const words =
    dialect.expansion && isPlain && kinds.has('braces')
      ? spellings(nodes, dialect, MAX_COUNTED)
      : undefined;
  if (!words) return undefined;
  const shown = words.slice(0, MAX_SPELLINGS).map((word): Phrase => [code(word)]);
  const more = words.length - shown.length;
  return joined(more > 0 ? [...shown, [`${more} more`]] : shown, ', ', ' and ');
}

/** What a reader would take for syntax, or overlook. */
function caveatOf(pattern: Pattern): Phrase {
  const nodes = allNodes(pattern.nodes);
  const bare = nodes
    .map((node) => (node.kind === 'literal' && !node.escaped ? node.text : '_'))
    .join('');
  const hasSpace = nodes.some(
    (node) =>
      node.kind === 'braces' &&
      node.alternatives.some(([first]) => first?.kind === 'literal' && first.text.startsWith(' ')),
  );
  if (bracketsOf(pattern).some((bracket) => skipsSlash(bracket, pattern.dialect)))
    return sentence('; the `/` in that range never matches');
  if (/\{[^{},]*,[^{}]*\}/.test(bare)) return ['; the braces and commas are plain text here'];
  if (/\([^()|]*\|[^()]*\)/.test(bare))
    return sentence('; the parentheses and `|` are plain text here');
  return hasSpace ? ['; a space after a comma is part of the name'] : [];
}

/** The last resort. Examples of one shape are left out, since they would tell nothing new. */
function like(
  things: string,
  examples: readonly string[],
  entry: Entry,
  nodes: readonly Node[] = entry.pattern.nodes,
): Phrase {
  const { pattern } = entry;
  const isVaried = allNodes(nodes).some(
    (node) =>
      'alternatives' in node ||
      node.kind === 'globstar' ||
      (node.kind === 'bracket' && node.members.some(({ kind }) => kind === 'character')),
  );
  const hasStem = nodes.at(-1)?.kind === 'star' || doubledMarkAt(nodes) !== undefined;
  const shown = [...new Set(examples)].slice(0, isVaried ? MAX_EXAMPLES : 1 + Number(hasStem));
  if (shown.length > 1 && shown.join('').length > MAX_EXAMPLE_TEXT) shown.pop();
  // Examples alone would hide the very point of a `!(…)`.
  const miss = ruledOutPath(entry) ?? (doubledMarkAt(nodes) && collapsedPath(entry));
  const ruledOut = nodes === pattern.nodes ? miss : miss?.replace(/^.*\//, '');
  return shown.length > 0
    ? phrase`${things} like ${anyOf(shown)}${ruledOut === undefined ? [] : phrase` but not ${code(ruledOut)}`}`
    : phrase`${things} that match ${code(pattern.text.slice(pattern.start, pattern.end))}`;
}

/** Whether things are texts themselves, as "import paths" are, and do not have names. */
export function areTexts(things: string): boolean {
  return /(?:strings|paths|names)$/.test(things);
}

/** "all files", but "a change to any file", since one change is enough. */
function allOf(things: string, { effect }: Entry): string {
  return /changes? to$/.test(plain(effect.verb))
    ? `any ${things.replace(/s\b/g, '').replace(' and ', ' or ')}`
    : `all ${things}`;
}

function describeStrings(entry: Entry, things: string): Phrase {
  const { pattern } = entry;
  const name = describeName(pattern.nodes, pattern, areTexts(things) ? 'equal to' : 'named');
  if (!name) return like(things, samplePaths(entry, false), entry);
  const unslashed =
    !pattern.dialect.wildcardsMatchSlash && pattern.nodes.some((node) => node.kind === 'star');
  // "Workflows starting with `Build`" could be those whose first step that is.
  const link = areTexts(things) || !/^\w+ing /.test(plain(name)) ? '' : ' with names';
  return phrase`${name.length > 0 ? phrase`${things}${link} ${name}` : allOf(things, entry)}${unslashed ? sentence('; `*` does not match `/`') : ''}`;
}

function describePaths(entry: Entry, setting: ExplainContext): Phrase {
  if (setting.things === 'folders' && namesOwnFolder(entry)) return ['this folder itself'];
  const { pattern } = entry;
  const endsInSlash = pattern.nodes.length > 1 && segmentsOf(pattern.nodes).at(-1)!.length === 0;
  const foldersOnly = entry.foldersOnly || endsInSlash;
  const name = literalText(pattern.nodes);
  const takesFolders =
    entry.covers ||
    // Some tools take a plain name for a folder too, as tinyglobby does.
    (name !== undefined && testOf(entry)(`${name}/a.js`)) ||
    pattern.dialect.expansion !== undefined ||
    pattern.dialect.followsLocale === true;
  const taken = takesFolders ? 'files and folders' : 'files';
  const things = setting.things ?? (foldersOnly ? 'folders' : taken);
  const opens = entry.negated && !entry.format.reinclusion;
  const inside = opens
    ? `, so that ${pattern.dialect.tool} looks inside them`
    : ', and everything in them';

  const shape = { entry, things, base: setting.base, endsInSlash };
  // A list whose items hold slashes is several patterns in one.
  const alternatives = alternativesOf(pattern.nodes, endsName) ?? [];
  const together = inOneFolder(alternatives, pattern);
  const several = together ? [together] : alternatives;
  const apart = several.length <= 2 ? several.map((nodes) => describePath(nodes, shape)) : [];
  const described =
    describePath(pattern.nodes, shape) ??
    describePartOfPath(pattern.nodes, things) ??
    (apart.length > 0 && apart.every((one) => one !== undefined)
      ? joined(apart, ', and ')
      : phrase`${like(things, samplePaths(entry, true), entry)}${entry.floating ? ', at any depth' : ''}`);
  return phrase`${described}${foldersOnly && entry.covers ? inside : ''}`;
}

/** Plain text that the tool extends with an unwritten `**`, as Codecov and Renovate do. */
function describePartOfPath(nodes: readonly Node[], things: string): Phrase | undefined {
  const isImplied = (node?: Node): boolean => node?.kind === 'globstar' && node.start === node.end;
  if (!isImplied(nodes.at(-1))) return undefined;
  const anywhere = isImplied(nodes[0]);
  const text = literalText(nodes.slice(Number(anywhere), -1));
  return text
    ? phrase`${things} whose path ${anywhere ? 'contains' : 'starts with'} ${code(text)}`
    : undefined;
}

/** `{a/b,a/c}` as `a/{b,c}`. */
function inOneFolder(alternatives: readonly Node[][], { text }: Pattern): Node[] | undefined {
  const names = alternatives.map((nodes) => segmentsOf(nodes).at(-1)!);
  const folders = alternatives.map((nodes, at) => nodes.slice(0, nodes.length - names[at]!.length));
  const written = folders.map((nodes) =>
    nodes.map(({ start, end }) => text.slice(start, end)).join(''),
  );
  return new Set(written).size === 1
    ? [...folders[0]!, { kind: 'braces', alternatives: names, start: 0, end: 0 }]
    : undefined;
}

/** Whether a `**` of the entry stands for at least one folder, as where it is any text. */
function needsFolder(nodes: readonly Node[], entry: Entry): boolean {
  const at = nodes.findIndex(
    (node, index) =>
      node.kind === 'globstar' &&
      node.reach === 'anything' &&
      nodes[index + 1]?.kind === 'separator',
  );
  const without = { ...entry, pattern: { ...entry.pattern, nodes: nodes.toSpliced(at, 2) } };
  return at >= 0 && !testOf(entry)(examplePath(without));
}

/** A place whose `**` stands for at least one folder. */
function inSubfolders(place: Phrase, base: Phrase): Phrase {
  return plain(place) === 'at any depth'
    ? phrase`in any subfolder but not directly in ${base}`
    : phrase`${place} (${code('**')} stands for at least one folder)`;
}

interface Shape {
  readonly entry: Entry;
  readonly things: string;
  readonly base: Phrase;
  readonly endsInSlash: boolean;
}

/** A name and a place, if the place can be told in words. */
function describePath(
  nodes: readonly Node[],
  { entry, things, base, endsInSlash }: Shape,
): Phrase | undefined {
  const segments = segmentsOf(nodes);
  if (endsInSlash) segments.pop();
  const last = segments.pop()!;
  // A `**` that crosses slashes from the start of a name is `**/*`.
  const isDeep = last[0]?.kind === 'globstar';
  if (isDeep) segments.push([last[0]!]);
  if (allNodes(last.slice(Number(isDeep))).some(endsName)) return undefined;
  const isCrossing = (segment: Node[]): boolean =>
    !isGlobstar(segment) && allNodes(segment).some(({ kind }) => kind === 'globstar');

  const samples = nodes === entry.pattern.nodes ? samplePaths(entry, true) : [];
  // In the first sample a star often stands for nothing, which would hide it.
  const telling = segments.flat().some(({ kind }) => kind === 'globstar')
    ? samples[0]
    : (samples[1] ?? samples[0]);
  const folder = telling?.slice(0, telling.lastIndexOf('/', telling.length - 2) + 1);
  const isTangled = segments.some(isCrossing);
  // `a/*` takes each folder in `a` with all that is in it, and so all at any depth.
  const takesAll =
    entry.covers &&
    !entry.negated &&
    !entry.foldersOnly &&
    isStar(last) &&
    !isGlobstar(segments.at(-1));
  const reach = takesAll ? [...segments, [ANY_FOLDERS]] : segments;
  const words = isTangled ? undefined : describePlace(reach, entry, base);
  const told = words && needsFolder(nodes, entry) ? inSubfolders(words, base) : words;
  const place = told ?? (folder && !isTangled ? placeLike(reach, entry, folder) : undefined);
  if (!place) return undefined;
  const matches = folder === undefined ? undefined : (name: string) => testOf(entry)(folder + name);
  const name = isGlobstar(last) ? [] : describeName(last, entry.pattern, 'named', matches);
  const isAll = name?.length === 0;
  if (isAll && !told && entry.foldersOnly)
    return phrase`${things} like ${code(`${telling!}/`)}${fixedParts(segments)}`;
  if (isAll)
    return phrase`${allOf(things, entry)} ${place}${matches?.('.hidden') === false ? ', except names that start with a dot' : ''}`;
  // "Files starting with `a`" could be about their contents.
  const link = name && /^(?:starting|containing) /.test(plain(name)) ? ' with names' : '';
  if (name) return phrase`${things}${link} ${name}, ${place}`;
  const names = samples.map((path) => nameOf(path.replace(/\/$/, '')));
  return names.length > 0 && told
    ? phrase`${like(things, names, entry, last)}, ${place}`
    : undefined;
}

// tinyglobby tidies each pattern as a path and hands it to picomatch. It walks once, from the
// folder that its patterns share, and stays out of a folder that an exclusion matches.
import { posix } from 'node:path';
import { tinyglobby as dialect } from '#shared/dialects/picomatch.js';
import { nodeTest } from '#shared/matching/compile.js';
import { ANYTHING, either, SEPARATOR, STAR, type Nodes } from '#shared/syntax/built-nodes.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import {
  complement,
  difference,
  NO_PATHS,
  stepOf,
  union,
  type PathSet,
} from '#shared/syntax/path-set.js';
import { allNodes, segmentsOf, whyNotEvaluated, type Pattern } from '#shared/syntax/tree.js';
import { getOrCreate } from '#shared/text/cache.js';
import { limits } from '#shared/text/limits.js';
import { commonFolder, isWithin, namesBetween, parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { hasAnswer, notEvaluated, unlessWholeDisk } from './entries.js';
import {
  builtPaths,
  libraryFacts,
  plainPath,
  exceptAncestors,
  withOpeningGroup,
  type LibraryOptions,
} from './library.js';
import { picomatchNotes, regexNodes } from './picomatch-entry.js';
import { orOwnText } from './picomatch-nodes.js';
import { defineFormat } from './read-entry.js';
import { liftParentSegments } from './rewritten.js';
import { fixedFolder } from './walk-root.js';

// `a/**/**` would match a file `a`, which is not tried if the walk starts there.
const MAY_END_EARLY = /\*\*\/(?:\*\*|[*?!@+]?[({])/;

export interface TinyglobbyOptions extends LibraryOptions {
  /** The library's option: whether `src` also means `src/**`. It is on by default. */
  readonly expandDirectories?: boolean;
}

/** The list of patterns. An entry with a `!` excludes, wherever it stands. */
export function tinyglobby(options: TinyglobbyOptions = {}): ListFormat {
  const { expandDirectories = true } = options;
  return defineFormat({
    ...libraryFacts(dialect, options),
    negation: 'first',
    leadingSlash: 'absolute',
    dotSegments: 'resolved',
    trailingSlash: 'dropped',
    precedence: 'negation',
    adjust: (entry) => readPattern(located(entry), expandDirectories),
    adjustList(entries) {
      const start = startOf(entries, [], expandDirectories);
      const entered = enteredBy(entries.filter(isFinder), expandDirectories);
      return entries.map((entry) => {
        const confined = entered(entry);
        return entry.negated || MAY_END_EARLY.test(entry.source.text)
          ? below(start, confined)
          : confined;
      });
    },
  });
}

/** The option `ignore`, in which an entry with a `!` is dropped. */
export function tinyglobbyIgnore(options: TinyglobbyOptions = {}): ListFormat {
  const { negatedEffect, ...patterns } = tinyglobby(options);
  return {
    ...patterns,
    role: 'ignores',
    negation: 'none',
    precedence: 'last',
    covers: true,
    effect: negatedEffect!,
    adjust: (entry) => readPattern(liftParentSegments(entry), options.expandDirectories ?? true),
    adjustList: undefined,
  };
}

/** The entries of `ignore`, as they apply in a walk for `patterns`. */
export function ignoredBeside(
  ignore: readonly Entry[],
  patterns: readonly Entry[],
  { expandDirectories = true }: TinyglobbyOptions,
): Entry[] {
  const start = startOf(patterns, ignore, expandDirectories);
  return ignore.map((entry) => below(start, entry));
}

/** The entry with its negation and its base as tinyglobby sees them. */
export function located(entry: Entry): Entry {
  return unlessWholeDisk(liftParentSegments(withOpeningGroup(entry)));
}

/** What is left after the entry's own `!` may not start with another, unless that opens a group. */
export function isDropped({ source, negated }: Entry): boolean {
  return /^(?:!(?!\()|$)/.test(source.text.slice(negated ? 1 : 0));
}

function isFinder(entry: Entry): boolean {
  return !entry.negated && !isDropped(entry);
}

/** What picomatch gets, from the entry's base. */
function handedOver({ source, negated, format }: Entry, expands: boolean): Pattern {
  const text = source.text.slice(negated ? 1 : 0).replace(/\/$/, '');
  const path = posix.normalize(expands && !text.endsWith('*') ? `${text}/**` : text);
  return parse(path.replace(/^\/?(?:\.\.(?:\/|$))*/, ''), format.dialect);
}

function nodesOf(pattern: Pattern): Nodes {
  return orOwnText(pattern, regexNodes(pattern));
}

function whyUnknown(pattern: Pattern): string | undefined {
  if (/^!(?!\()/.test(pattern.text))
    return 'tinyglobby tidies the path, which turns its `!` into a negation.';
  if (pattern.text.includes('\\/'))
    return 'tinyglobby takes an escaped slash for the end of a name in some steps only.';
  return whyNotEvaluated(pattern);
}

function readPattern(entry: Entry, expands: boolean): Entry {
  const { source, negated, covers, format } = entry;
  if (isDropped(entry)) {
    const note = sentence(`${format.dialect.tool} drops this entry, so it has no effect.`);
    return { ...entry, paths: NO_PATHS, notes: [note] };
  }
  if (!hasAnswer(entry)) return entry;
  const pattern = handedOver(entry, expands);
  const unknown = whyUnknown(pattern);
  if (unknown) return notEvaluated(entry, unknown);
  const expansion = sentence('If the pattern matches a folder, the files inside match too.');
  return {
    ...entry,
    covers: covers || negated,
    paths: difference(builtPaths(entry, nodesOf(pattern)), ...wayBack(entry)),
    notes: [
      ...picomatchNotes(entry.pattern),
      ...(expands && !negated && !covers && !/\*\/?$/.test(source.text) ? [expansion] : []),
    ],
  };
}

/**
 * Paths are tried in their shortest form from the list's folder, so no wildcard after a `../` leads
 * back towards it.
 */
function wayBack(entry: Entry): PathSet[] {
  const { base, listFolder = base } = entry;
  const fixed = fixedFolder(entry);
  if (fixed === listFolder || !isWithin(fixed, listFolder)) return [];
  const way = plainPath(
    namesBetween(base, listFolder).slice(0, namesBetween(base, fixed).length + 1),
  );
  return [builtPaths(entry, way), builtPaths(entry, [...way, SEPARATOR, ANYTHING])];
}

/** The folder that the walk starts in. For `a/b/**` that is `a`. An exclusion can lift it. */
function startOf(
  patterns: readonly Entry[],
  ignore: readonly Entry[],
  expands: boolean,
): string | undefined {
  const starts = patterns.filter(isFinder).map((entry) => {
    const names = handedOver(entry, expands).text.split('/');
    const wild = names.findIndex((name) => /[*?\\]|[[({]|^!/.test(name));
    const fixed = posix.join(entry.base, ...names.slice(0, wild));
    const endsThere = wild > 0 && wild === names.length - 1 && names[wild] === '**';
    return endsThere ? parentOf(fixed) : fixed;
  });
  for (const exclusion of [...ignore, ...patterns.filter(({ negated }) => negated)])
    if (exclusion.listFolder && !isDropped(exclusion)) starts.push(exclusion.base);
  return starts.length > 0 ? starts.reduce(commonFolder) : undefined;
}

function below(start: string | undefined, entry: Entry): Entry {
  if (start === undefined || !hasAnswer(entry) || isDropped(entry)) return entry;
  const passesBase = !entry.listFolder && start !== entry.base && isWithin(start, entry.base);
  const pattern = entry.covers && passesBase ? stepOf(entry.paths, 'pattern')?.pattern : undefined;
  return pattern && nodeTest(pattern.nodes, pattern.dialect)('.')
    ? notEvaluated(entry, 'In a walk from above, tinyglobby tries it on this folder as `.`.')
    : exceptAncestors(entry, start);
}

/** The files in the folders that are entered for a pattern, which is tried on them name by name. */
function filesInReach(entry: Entry, expands: boolean): PathSet {
  const { text, dialect, nodes } = handedOver(entry, expands);
  const ways: Nodes[] = [[STAR]];
  let way: Nodes = [];
  for (const segment of segmentsOf(nodes)) {
    const written = text.slice(segment[0]?.start ?? 0, segment.at(-1)?.end ?? 0);
    const name = written.replace(/^\*\*\/$/, '**');
    // An unclosed bracket or brace takes the rest of the pattern into its name.
    const spansFolders = /\/|(?<!\\)(?:\[[^[\]]*|\{[^{}]*)$/.test(name);
    if (spansFolders || ways.length > limits.nesting)
      return builtPaths(entry, [either(...ways, [...way, ANYTHING])]);
    way = [...way, ...nodesOf(parse(name.replace(/^\*\*+/, '*'), dialect)), SEPARATOR];
    if (name === '**') return builtPaths(entry, [either(...ways, [...way, ANYTHING])]);
    ways.push([...way, STAR]);
  }
  return builtPaths(entry, [either(...ways)]);
}

/**
 * Whether a pattern can match in a folder that is not entered for it, as a hidden one that stands
 * in the place of a `**`.
 */
function outrunsWalk({ text, dialect, nodes }: Pattern): boolean {
  const globstar = allNodes(nodes).find(({ kind }) => kind === 'globstar');
  if (!globstar) return false;
  const hidden =
    !dialect.wildcardsMatchLeadingDot && /\/[.{([@?*+!\\]/.test(text.slice(globstar.start));
  return hidden || /(?:^|\/)\*\*[^/]/.test(text);
}

/** Confines an entry to the folders that are entered for any of the finders. */
function enteredBy(finders: readonly Entry[], expands: boolean): (entry: Entry) => Entry {
  const unreached = new Map<string, PathSet>();
  return (entry) => {
    if (!isFinder(entry) || !hasAnswer(entry) || !outrunsWalk(handedOver(entry, expands)))
      return entry;
    const outside = getOrCreate(unreached, entry.base, () => {
      const beside = finders.filter((finder) => finder.base === entry.base && hasAnswer(finder));
      return complement(union(...beside.map((finder) => filesInReach(finder, expands))));
    });
    return { ...entry, paths: difference(entry.paths, outside) };
  };
}

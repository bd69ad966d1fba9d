// The edits that make an exclusion let go of some files: a slash that ties it to the top, or
// exceptions after it.
import { splitEntry } from '#server/formats/write-entry.js';
import { isProjectTop } from '#server/scan/build-output.js';
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { escapeText } from '#shared/syntax/escape.js';
import { memoize } from '#shared/text/cache.js';
import {
  ancestorsOf,
  commonFolder,
  isWithin,
  joinPath,
  nameOf,
  namesBetween,
  parentOf,
  relativePath,
} from '#shared/text/paths.js';
import { fixOf, replaceFix } from '../fixes.js';
import type { Fix } from '../rule.js';
import type { RuleContext } from './rule-context.js';

/** More exceptions than these would be harder to read than a new pattern. */
const MAX_EXCEPTIONS = 4;

interface Taken {
  readonly path: string;
  /** What the entry itself matches: the file, or a folder above it. */
  readonly place: string;
}

export function narrowingFixes(context: RuleContext, files: readonly Taken[]): (Fix | undefined)[] {
  const { entry } = context;
  const { source, base, floating, format } = entry;
  const canAnchor =
    floating &&
    format.leadingSlash === 'anchors' &&
    files.every(({ place }) => parentOf(place) !== base);
  const anchored = `/${source.text}`;
  const anchor = canAnchor
    ? replaceFix(entry, undefined, anchored, `Write ${anchored}`, 'guess')
    : undefined;
  const fixes = [anchor, exceptionFix(entry, files)];
  return isNeededBelow(context, files) ? fixes.reverse() : fixes;
}

/** Whether the entry has other work below the top, as it may in a repository of many projects. */
function isNeededBelow({ entry, matchSet, view }: RuleContext, files: readonly Taken[]): boolean {
  const { base, source } = entry;
  const places = new Set(files.map(({ place }) => place));
  const ignored = matchSet.marksOf(entry).filter(({ verdict }) => verdict.selected);
  return (
    source.text.startsWith('*') ||
    matchSet.firstMatches(ignored, 1000).some(({ path }) => {
      const place = matchedPlace(entry, path);
      return place !== undefined && parentOf(place) !== base && !places.has(place);
    }) ||
    ancestorsOf(parentOf(files[0]!.place)).some(
      (folder) => folder !== base && isWithin(base, folder) && isProjectTop(folder, view),
    )
  );
}

function exceptionFix(entry: Entry, files: readonly Taken[]): Fix | undefined {
  const { source, base, pattern, format } = entry;
  if (format.negation === 'none' || format.leadingSlash !== 'anchors') return undefined;
  const spelt = (path: string): string | undefined =>
    escapeText(relativePath(base, path), pattern.dialect);
  const folders = [...new Set(files.flatMap(({ path, place }) => (place === path ? [] : place)))];
  const parents = files.flatMap(({ path, place }) => (place === path ? parentOf(path) : []));
  const ways = folders.map((folder) => ({ way: spelt(folder), end: '' }));
  if (parents.length > 0) {
    const common = parents.reduce(commonFolder);
    const depth = parents.every((parent) => parent === common) ? '' : '**/';
    const way = common === base ? undefined : spelt(common);
    ways.push({ way, end: depth + nameOf(source.text) });
  }
  if (ways.length > MAX_EXCEPTIONS || ways.some(({ way }) => way === undefined)) return undefined;
  const exceptions = ways.map(({ way, end }) => `!/${way}/${end}`);
  const edit = splitEntry(entry, [source.text, ...exceptions]);
  return fixOf(`Add ${exceptions.join(' and ')}`, source.file, edit);
}

/** The outermost folder or file on the way to a path that the entry itself matches. */
export function matchedPlace(entry: Entry, path: string): string | undefined {
  if (!isWithin(entry.base, path)) return undefined;
  let cursor = matcherAlone(entry).cursorAt(entry.base);
  let place = entry.base;
  for (const name of namesBetween(entry.base, parentOf(path))) {
    [cursor, place] = [cursor.enter(name), joinPath(place, name)];
    if (cursor.own.last) return place;
  }
  return cursor.match(nameOf(path)).last ? path : undefined;
}

const matcherAlone = memoize((entry: Entry) => matcherOf([entry]));

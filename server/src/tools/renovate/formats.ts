// Renovate has minimatch 10 with hidden files on, and calls it in three ways.
import { notEvaluatedQuietly, wholeBase } from '#server/formats/entries.js';
import { minimatchWithExceptions } from '#server/formats/exceptions.js';
import { builtPaths, libraryFacts, plainPath } from '#server/formats/library.js';
import { minimatch } from '#server/formats/minimatch.js';
import { minimatch10 } from '#shared/dialects/minimatch.js';
import { ANYTHING, type Nodes } from '#shared/syntax/built-nodes.js';
import { vary, type Dialect } from '#shared/syntax/dialect.js';
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { union, type PathSet } from '#shared/syntax/path-set.js';

const anyCase = vary(minimatch10, { letterCase: 'insensitive' });

function adjusted(format: ListFormat, adjust: (entry: Entry) => Entry): ListFormat {
  return {
    ...format,
    adjust: (entry) =>
      entry.source.text.includes('{{')
        ? notEvaluatedQuietly(entry, 'Renovate may fill in this template.')
        : adjust(format.adjust!(entry)),
  };
}

function alone(takes: Effect, dialect: Dialect = minimatch10): ListFormat {
  const options = { tool: 'Renovate', dot: true, takes };
  return { ...minimatch(options), dialect: libraryFacts(dialect, options).dialect };
}

/** The entry's text as a plain path, with `around` on both sides. */
function textOf(entry: Entry, around: Nodes = []): PathSet {
  return builtPaths(entry, [...around, ...plainPath(entry.source.text.split('/')), ...around]);
}

export const plainFormat = (takes: Effect): ListFormat => adjusted(alone(takes), (entry) => entry);

export const includeFormat = adjusted(
  alone(including('Looks for dependencies in', 'searched by Renovate', 'included')),
  (entry) => ({ ...entry, paths: union(entry.paths, textOf(entry)) }),
);

/** Renovate also ignores each path that has an entry's text anywhere in it. */
function orPartOfPath(entry: Entry): Entry {
  const { pattern, source } = entry;
  const paths = textOf(entry, [ANYTHING]);
  const isPlain = !/[*?[{(\\]|^[!#]|^$|\/\/|\.\./.test(source.text);
  if (!isPlain) return { ...entry, paths: union(entry.paths, paths) };
  // The pattern itself is widened, so that the hover says that any part of a path matches.
  const nodes = [ANYTHING, ...pattern.nodes, { ...ANYTHING, start: pattern.end, end: pattern.end }];
  return { ...entry, pattern: { ...pattern, nodes }, paths };
}

export const ignoreFormat: ListFormat = {
  ...adjusted(alone(excluding('Ignores', 'ignored by Renovate', 'ignored')), orPartOfPath),
  role: 'ignores',
};

/** A lone `*` matches everything, and text between slashes is a regex. */
function regexOrGlob(entry: Entry): Entry {
  const { text } = entry.source;
  if (/^!?\//.test(text) && /\/i?$/.test(text))
    return notEvaluatedQuietly(entry, 'This is a regex, not a glob.');
  if (text.startsWith('!!')) return notEvaluatedQuietly(entry, 'A doubled `!` is not modelled.');
  return text === '*' ? wholeBase(entry) : entry;
}

/** Case does not count. */
export const singleFormat = (takes: Effect): ListFormat =>
  adjusted(alone(takes, anyCase), regexOrGlob);

/** One plain entry must match, if there is any, and no negated one. */
export function listFormat(takes: Effect): ListFormat {
  const options = { tool: 'Renovate', dot: true, takes };
  return adjusted(minimatchWithExceptions(anyCase, options), regexOrGlob);
}

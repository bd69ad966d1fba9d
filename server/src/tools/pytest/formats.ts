import { builtPaths } from '#server/formats/library.js';
import { asText, asWalked, fnmatchFormat, globFormat, onName } from '#server/formats/python.js';
import { onAbsolutePath } from '#server/formats/rewritten.js';
import { ANYTHING, STAR } from '#shared/syntax/built-nodes.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { pathsOf, union, type PathSet } from '#shared/syntax/path-set.js';
import { sentence } from '#shared/text/phrase.js';

const ON_PATH = sentence(
  'If a pattern contains a slash, pytest matches it against the end of the absolute path, and `*` also matches `/`.',
);

/** pytest's `fnmatch_ex` takes the name alone, unless the pattern holds a slash. */
function onNameOrPath(entry: Entry): Entry {
  const { text } = entry.source;
  if (!text.includes('/')) return onName(entry);
  if (text.startsWith('/')) return asText(entry);
  return { ...asText(onAbsolutePath({ ...entry, floating: true })), notes: [ON_PATH] };
}

const onPaths = { leadingSlash: 'absolute', adjust: onNameOrPath } as const;

export const testpathsFormat = globFormat(
  'pytest',
  including('Looks for tests in', 'searched for tests', 'included'),
  {
    covers: true,
    adjust(written) {
      const entry = asWalked(written);
      if (entry.source.text === '') return entry;
      if (entry.pattern.nodes.length === 0)
        return { ...entry, foldersOnly: false, paths: builtPaths(entry, [ANYTHING]) };
      return entry.pattern.nodes.at(-1)!.kind === 'globstar'
        ? { ...entry, paths: union(entry.paths, startOfGlobstar(entry)) }
        : entry;
    },
  },
);

/** A final `**` also gives the folder that it starts in. */
function startOfGlobstar(entry: Entry): PathSet {
  const { pattern } = entry;
  const last = pattern.nodes.findLastIndex(({ kind }) => kind === 'separator');
  return last < 0
    ? builtPaths(entry, [ANYTHING])
    : pathsOf({ ...pattern, nodes: pattern.nodes.slice(0, last) });
}

export const norecurseFormat = fnmatchFormat(
  'pytest',
  excluding('The search for tests skips', 'skipped in the search for tests', 'skipped'),
  {
    ...onPaths,
    covers: true,
    adjust: (entry) => ({ ...onNameOrPath(entry), foldersOnly: !entry.source.text.endsWith('/') }),
  },
);

export const modulesFormat = fnmatchFormat(
  'pytest',
  including('Collects tests from', 'a test module', 'matched'),
  onPaths,
);

/** A name is a test's if it starts with the entry, or matches it as a glob. */
export const namesFormat = fnmatchFormat('pytest', including('Collects', 'a test'), {
  adjust(entry) {
    const { pattern } = entry;
    if (/[*?[]/.test(pattern.text)) return entry;
    const rest = { ...STAR, start: pattern.end, end: pattern.end };
    return { ...entry, pattern: { ...pattern, nodes: [...pattern.nodes, rest] } };
  },
});

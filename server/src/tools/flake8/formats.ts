import { wholeBase } from '#server/formats/entries.js';
import { asText, fnmatchFormat, onName } from '#server/formats/python.js';
import { liftParentSegments } from '#server/formats/rewritten.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { pathsOf, union } from '#shared/syntax/path-set.js';
import { joinPath } from '#shared/text/paths.js';

/**
 * A pattern with a slash is resolved from the config's folder. Any other is tried on the name, and
 * on the absolute path, which only one that starts with a wildcard can match.
 */
function adjust(entry: Entry): Entry {
  const { source, pattern, base } = entry;
  if (source.text === '.' || source.text.includes('/'))
    return pattern.nodes.length === 0 && entry.covers
      ? wholeBase(entry)
      : asText(liftParentSegments(entry));
  const named = onName(entry);
  if (!/^[*?[]/.test(source.text) || /^\*+[^*?[]*$/.test(source.text)) return named;
  const onPath = { kind: 'prefixed', prefix: joinPath(base, ''), of: pathsOf(pattern) } as const;
  return { ...named, paths: union(named.paths, onPath) };
}

const facts = {
  leadingSlash: 'absolute',
  dotSegments: 'resolved',
  trailingSlash: 'dropped',
  adjust,
} as const;

export const excludeFormat = fnmatchFormat('Flake8', excluding('Skips', 'skipped', 'skipped'), {
  ...facts,
  covers: true,
});

export const perFileFormat = fnmatchFormat('Flake8', including('Ignores codes in', 'matched'), {
  ...facts,
  role: 'describes',
});

/** `flake8` with no arguments gives its files as `./a.py`. */
export const filenameFormat = fnmatchFormat(
  'Flake8',
  including('Checks the files at', 'checked', 'included'),
  {
    adjust: (entry) => ({
      ...entry,
      paths: { kind: 'prefixed', prefix: './', of: pathsOf(entry.pattern) },
    }),
  },
);

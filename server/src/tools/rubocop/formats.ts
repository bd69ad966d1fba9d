// RuboCop makes each `Exclude` absolute, and tries each `Include` on both the relative and the
// absolute path.
import { hasAnswer, notEvaluated, unlessWholeDisk } from '#server/formats/entries.js';
import { builtPaths } from '#server/formats/library.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { liftParentSegments } from '#server/formats/rewritten.js';
import { rubocop } from '#shared/dialects/rubocop.js';
import { ANY_FOLDERS, ANYTHING, exactly, HIDDEN, SEPARATOR } from '#shared/syntax/built-nodes.js';
import { vary } from '#shared/syntax/dialect.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { AS_WRITTEN, difference, pathsOf, union, type PathSet } from '#shared/syntax/path-set.js';
import { joinPath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';

const withDots = vary(rubocop, { wildcardsMatchLeadingDot: true });
const IN_HIDDEN_FOLDER = [ANY_FOLDERS, ...HIDDEN, SEPARATOR, ANYTHING];
const HIDDEN_FILES = sentence('Wildcards match hidden files, but not files inside hidden folders.');

/** A hidden file gets a second try with FNM_DOTMATCH, unless a folder on its path is hidden too. */
function withHiddenFiles(entry: Entry): PathSet {
  const dotted = pathsOf({ ...entry.pattern, dialect: withDots });
  return union(AS_WRITTEN, difference(dotted, builtPaths(entry, IN_HIDDEN_FOLDER)));
}

function withPaths(entry: Entry, paths: PathSet): Entry {
  return { ...entry, paths, notes: entry.source.text.includes('*') ? [HIDDEN_FILES] : undefined };
}

function asExclusion(read: Entry): Entry {
  const entry = unlessWholeDisk(liftParentSegments(read));
  const isInHiddenFolder = entry.base.includes('/.');
  return hasAnswer(entry) && !isInHiddenFolder ? withPaths(entry, withHiddenFiles(entry)) : entry;
}

function asInclusion(entry: Entry): Entry {
  if (/^\/|^\.\./.test(entry.source.text))
    return notEvaluated(
      entry,
      'What it matches depends on where RuboCop runs, and on its version.',
    );
  if (!hasAnswer(entry)) return entry;
  const paths = withHiddenFiles(entry);
  // On the relative path, RuboCop knows a hidden file only by the slash before its name.
  const relative = union(AS_WRITTEN, difference(paths, builtPaths(entry, HIDDEN)));
  const absolute: PathSet = { kind: 'prefixed', prefix: joinPath(entry.base, ''), of: paths };
  return withPaths(entry, union(relative, absolute));
}

export const copExclude = defineFormat({
  dialect: rubocop,
  role: 'ignores',
  leadingSlash: 'absolute',
  dotSegments: 'resolved',
  trailingSlash: 'dropped',
  effect: excluding('Makes this cop skip', 'skipped by this cop', 'skipped'),
  adjust: asExclusion,
});

export const copInclude = defineFormat({
  dialect: rubocop,
  role: 'selects',
  effect: including('Runs this cop on', 'checked by this cop', 'checked'),
  adjust: asInclusion,
});

export const allExclude: ListFormat = {
  ...copExclude,
  effect: excluding('Makes RuboCop skip', 'skipped by RuboCop', 'skipped'),
  adjust(read) {
    const entry = asExclusion(read);
    // The search stays out of the folders that such a pattern matches, hidden ones too.
    if (!hasAnswer(entry) || !/\/\*\*\/\*\/*$/.test(entry.source.text)) return entry;
    return {
      ...entry,
      pattern: { ...entry.pattern, dialect: withDots },
      paths: AS_WRITTEN,
      notes: undefined,
    };
  },
};

export const allInclude: ListFormat = {
  ...copInclude,
  effect: including('Makes RuboCop inspect', 'inspected by RuboCop', 'inspected'),
  adjust(entry) {
    // A plain name is also compared with the name of each file that is not hidden.
    if (!/^[^./*?[{\\][^/*?[{\\]*$/.test(entry.source.text)) return asInclusion(entry);
    const paths = difference(AS_WRITTEN, builtPaths(entry, IN_HIDDEN_FOLDER));
    return { ...entry, floating: true, paths };
  },
  adjustList(entries) {
    // A path that starts with a dot is not tried at all, unless some pattern names a hidden file.
    if (entries.some(({ source }) => /(?:^|\/)\./.test(source.text))) return entries;
    return entries.map((entry) => ({
      ...entry,
      paths: difference(entry.paths, builtPaths(entry, [exactly('.'), ANYTHING])),
    }));
  },
};

import { matchedAs } from '#server/formats/entries.js';
import { leavingOut } from '#server/formats/gitignore.js';
import { gitLine } from '#server/readers/lines.js';
import { gcloud } from '#shared/dialects/gcloud.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import type { Node } from '#shared/syntax/tree.js';
import { sentence } from '#shared/text/phrase.js';

const NO_FOLDER = sentence(
  'To gcloud, a first segment of just `*` may also stand for no folder at all.',
);

/** The final slash is taken off before spaces are trimmed, so `name /` is `name/`. */
function withoutSpacesBeforeSlash(entry: Entry): Entry {
  const { text, dialect, start, end } = entry.pattern;
  if (!entry.foldersOnly || text[end - 1] !== ' ') return entry;
  const trimmed = gitLine(text.slice(0, end))?.end ?? end;
  return { ...entry, pattern: parse(text, dialect, { start, end: Math.max(start, trimmed) }) };
}

/**
 * gcloud matches from the right, so that even `a/b` floats. A `**` segment roots a pattern, and so
 * does a first segment of just `*`. That `*` also matches no folder at all, and lets a top folder
 * of one character come before it.
 */
function adjust(written: Entry): Entry {
  const entry = withoutSpacesBeforeSlash(written);
  const { pattern, floating } = entry;
  const [first, slash, ...rest] = pattern.nodes;
  const rooted = { ...entry, floating: false };

  // The slash of a leading `\/` roots the pattern once its backslash is gone.
  if (floating && first?.kind === 'separator') return matchedAs(rooted, pattern.nodes.slice(1));
  if (!floating || pattern.nodes.some((node) => node.kind === 'globstar')) return rooted;
  if (first?.kind !== 'star' || (slash && slash.kind !== 'separator')) return entry;

  const span = { start: first.start, end: first.end };
  // Three stars or more match no folder too, but do not root the pattern.
  if (span.end - span.start > 1)
    return slash
      ? matchedAs(entry, [{ kind: 'globstar', reach: 'folders', ...span }, ...rest])
      : entry;
  const own = slash ? [first, slash] : [first];
  const alternatives: Node[][] = [
    own,
    [{ kind: 'any-character', ...span }, { kind: 'separator', ...span }, ...own],
    ...(slash ? [[]] : []),
  ];
  return {
    ...matchedAs(rooted, [{ kind: 'braces', alternatives, ...span }, ...rest]),
    notes: slash && [NO_FOLDER],
  };
}

export const gcloudFormat = leavingOut('the upload', gcloud, { anchoring: 'anywhere', adjust });

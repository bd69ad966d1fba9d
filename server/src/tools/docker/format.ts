import { defineFormat } from '#server/formats/read-entry.js';
import { linesBy, trimmedLine } from '#server/readers/lines.js';
import { docker } from '#shared/dialects/docker.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { relocate } from '#shared/syntax/relocate.js';
import { literalText, segmentsOf, withRejection, type Pattern } from '#shared/syntax/tree.js';
import { wholeOf } from '#shared/text/mapped-text.js';
import { sentence, type Phrase } from '#shared/text/phrase.js';

const KEEPS = including('The build context keeps', 'kept in the build context', 'kept');
const OUTSIDE = sentence('Nothing outside the build context is ever sent, so this has no effect.');
const BACKSLASH = sentence(
  'A backslash separates folders only on Windows. Elsewhere Docker reads it as part of a regex, as shown here.',
);
const BUILDAH = sentence(
  'Buildah and Podman look inside a left-out folder only for an exception that spells out its name, so they may miss these files.',
);

/** A comment starts in column one, and only then is the line trimmed. */
export const dockerLines = linesBy((line) =>
  line.startsWith('#') ? undefined : trimmedLine(line.replace('#', '_')),
);

/**
 * The offsets of the characters that remain of a path, from `start`, once it is cleaned as Go
 * cleans one.
 */
function cleanedOffsets(text: string, start: number): number[] {
  const kept: RegExpExecArray[] = [];
  for (const name of text.slice(start).matchAll(/[^/]+/g)) {
    if (name[0] === '..' && kept.length > 0 && kept.at(-1)![0] !== '..') kept.pop();
    else if (name[0] !== '.' && (name[0] !== '..' || text[start] !== '/')) kept.push(name);
  }
  return kept.flatMap(({ 0: name, index }, at) =>
    Array.from(
      { length: name.length + (at < kept.length - 1 ? 1 : 0) },
      (_, offset) => start + index + offset,
    ),
  );
}

function parseAt(text: string, offsets: readonly number[]): Pattern {
  const span = { start: offsets[0] ?? text.length, end: (offsets.at(-1) ?? text.length - 1) + 1 };
  if (offsets.length === span.end - span.start) return parse(text, docker, span);
  return {
    text,
    dialect: docker,
    ...span,
    ...relocate(parse(offsets.map((offset) => text[offset]).join(''), docker), offsets),
  };
}

function notesOn({ source, negated }: Entry, { nodes }: Pattern): Phrase[] {
  const segments = segmentsOf(nodes);
  const wildFolder = segments.slice(0, -1).some((segment) => literalText(segment) === undefined);
  return [
    ...(literalText(segments[0]!) === '..' ? [OUTSIDE] : []),
    ...(/\\\w/.test(source.text) ? [BACKSLASH] : []),
    ...(negated && wildFolder ? [BUILDAH] : []),
  ];
}

function clean(entry: Entry): Entry {
  const { text } = entry.source;
  const start = entry.negated ? text.length - text.slice(1).trimStart().length : 0;
  let offsets = cleanedOffsets(text, start);
  // The cleaned text is looked at again, so `/!a` is an exception too.
  const uncovered = !entry.negated && text[offsets[0] ?? -1] === '!';
  if (uncovered) offsets = offsets.slice(1);
  const negated = entry.negated || uncovered;
  let pattern = parseAt(text, offsets);
  if (negated && offsets.length === 0 && (uncovered || /^(?:\/|$)/.test(text.slice(start)))) {
    const detail = 'Docker rejects a `!` with no pattern after it, and the build fails.';
    pattern = withRejection(pattern, detail, wholeOf({ text }));
  }
  return {
    ...entry,
    pattern,
    negated,
    effect: negated ? KEEPS : entry.effect,
    notes: notesOn(entry, pattern),
  };
}

export const dockerignoreFormat = defineFormat({
  dialect: docker,
  role: 'ignores',
  standsAlone: true,
  negation: 'first',
  leadingSlash: 'anchors',
  dotSegments: 'leading',
  trailingSlash: 'dropped',
  covers: true,
  effect: excluding('The build context leaves out', 'left out of the build context', 'left out'),
  negatedEffect: KEEPS,
  adjust: clean,
});

// A map such as tsconfig's `paths` or a package's `exports`. A key matches import specifiers, and
// the text that its `*` took is put in the place of the `*` in a target.
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { AS_WRITTEN, NO_PATHS } from '#shared/syntax/path-set.js';
import { withProblem } from '#shared/syntax/tree.js';
import { quote, sentence } from '#shared/text/phrase.js';
import type { Span } from '#shared/text/span.js';
import { readEntry } from '../formats/read-entry.js';
import { fieldsOf, itemsOf, type Field, type StringValue, type Value } from '../readers/value.js';
import { skipping } from '../selection/filters.js';
import { unordered } from '../selection/selection.js';
import type { Candidate } from './context/candidate.js';
import type { ListDeclaration } from './declaration.js';

export interface StarMap {
  /** Its dotted path in a section. It is empty if the section is the map. */
  readonly field: string;
  readonly keyFormat: ListFormat;
  /** For a key whose value is `null`. */
  readonly nullFormat?: ListFormat;
  readonly targetFormat: ListFormat;
}

/** A fault that keeps the entry from ever applying, though the tool says nothing. */
export function neverApplies(
  entry: Entry,
  detail: string,
  { start, end }: Span = entry.pattern,
): Entry {
  const problem = {
    kind: 'unsupported-syntax',
    start,
    end,
    recovery: 'never-matches',
    detail,
  } as const;
  return { ...entry, paths: AS_WRITTEN, pattern: withProblem(entry.pattern, problem) };
}

/** From the first `*` to the last, if there are several. */
export function extraStars({ source: { text } }: Entry): Span | undefined {
  const [start, last] = [text.indexOf('*'), text.lastIndexOf('*')];
  return last > start ? { start, end: last + 1 } : undefined;
}

export const ONE_IS_ENOUGH = 'One `*` already matches slashes too.';

/** The strings under any conditions and fallbacks. */
function targetsOf(value: Value): StringValue[] {
  const found = [value];
  for (const outer of found) {
    for (const item of itemsOf(outer)) found.push(item);
    for (const field of fieldsOf(outer)) found.push(field.value);
  }
  return found.filter((inner) => inner.kind === 'string');
}

const hasStar = ({ text }: StringValue): boolean => text.includes('*');

function targetEntries(
  { key, value }: Field,
  targetFormat: ListFormat,
  startOf: (target: string) => string,
): Entry[] {
  const targets = targetsOf(value);
  const entries = targets
    .filter(hasStar)
    .map((target) => readEntry(target.mapped(), targetFormat, startOf(target.text)));
  if (hasStar(key)) return entries;
  const detail = `The key ${quote(key.text)} has no \`*\`, so ${targetFormat.dialect.tool} looks for a name with a star in it.`;
  // Beside a plain target that serves the key, it does no harm.
  return entries.map((entry) =>
    targets.every(hasStar)
      ? neverApplies(entry, detail)
      : { ...entry, paths: NO_PATHS, confidence: 'doubtful', notes: [sentence(detail)] },
  );
}

/** The map's keys. Those without a `*` are left out. */
export function starKeys({ field, keyFormat, nullFormat = keyFormat }: StarMap): ListDeclaration {
  return {
    fields: [field],
    format: keyFormat,
    strings: (map) =>
      fieldsOf(map)
        .map(({ key }) => key)
        .filter(hasStar),
    entries: ({ base }, _keys, map) =>
      fieldsOf(map?.value)
        .filter(({ key }) => hasStar(key))
        .map(({ key, value }) =>
          readEntry(key.mapped(), value.kind === 'other' ? nullFormat : keyFormat, base),
        ),
    subject: () => ({ kind: 'strings', noun: 'import path' }),
  };
}

/** The map's targets. Those without a `*` are left out. `startOf` gives the folder of each. */
export function starTargets<C extends Candidate>(
  { field, targetFormat }: StarMap,
  startOf: (target: string, context: C) => string = (_target, { base }) => base,
): ListDeclaration<string, C> {
  return {
    fields: [field],
    title: (path) => `${path} (mapped files)`,
    format: targetFormat,
    about: 'built',
    anyMatch: true,
    followsLinks: true,
    strings: (map) =>
      fieldsOf(map)
        .flatMap(({ value }) => targetsOf(value))
        .filter(hasStar),
    entries: ({ context }, _targets, map) =>
      fieldsOf(map?.value)
        .flatMap((one) => targetEntries(one, targetFormat, (target) => startOf(target, context)))
        .sort((a, b) => a.span.start - b.span.start),
    select: (own, { entries }) =>
      entries.some(({ source }) => source.text.includes('node_modules'))
        ? unordered(own)
        : skipping(['node_modules'], unordered(own)),
  };
}

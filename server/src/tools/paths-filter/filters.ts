// How paths-filter combines the patterns of one filter, by its `predicate-quantifier`.
import { notEvaluatedQuietly } from '#server/formats/entries.js';
import { picomatchWithExceptions } from '#server/formats/exceptions.js';
import { picomatch } from '#server/formats/picomatch.js';
import type { Candidate } from '#server/framework/context/candidate.js';
import type { ListDeclaration, Section } from '#server/framework/declaration.js';
import { fieldsOf, stringsOf, textAt, type Value } from '#server/readers/value.js';
import { committed } from '#server/selection/committed.js';
import { everyMatch } from '#server/selection/quantified.js';
import { unordered } from '#server/selection/selection.js';
import { picomatch2 } from '#shared/dialects/picomatch.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { memoize } from '#shared/text/cache.js';
import { unlessComputed } from '../github-actions/steps.js';
import { flattened } from '../github-actions/yaml-inputs.js';

const options = {
  tool: 'paths-filter',
  dot: true,
  takes: including('The filter matches changes to', 'watched by the filter', 'matched'),
  skips: excluding('The filter leaves out', 'left out of the filter', 'left out'),
};
const dialect = picomatch2(options.tool);
const alone = { ...picomatch(options), dialect };
const withExceptions = picomatchWithExceptions(dialect, options);

const SOME = {
  kind: 'any',
  advice: 'Set `predicate-quantifier: some-with-excludes`, which needs version 4.0.3.',
} as const;
const EVERY = {
  kind: 'every',
  advice: 'Join them in braces, or set `predicate-quantifier: some-with-excludes`.',
} as const;

/** A pattern that stands under change types, as in `added|modified: src/**`. */
interface Typed {
  readonly changeTypes?: string;
  /** Whether it is one of several there, of which any is enough. */
  readonly grouped?: boolean;
}

/** The filters as plain lists, whose strings know their change types. */
export function filtersIn(yaml: Value): Value {
  return flattened(yaml, (item) => (item.kind === 'map' ? typedIn(item) : [item]));
}

const typedIn = memoize((map: Value): (Value & Typed)[] =>
  fieldsOf(map).flatMap(({ key, value }) =>
    stringsOf(value).map((string, _, all) => ({
      ...string,
      changeTypes: key.text,
      grouped: all.length > 1,
    })),
  ),
);

export function quantifierOf(inputs: Value | undefined): string {
  return textAt(inputs, 'predicate-quantifier') ?? 'some';
}

function withChangeTypes(entry: Entry, { changeTypes, grouped }: Typed, quantifier: string): Entry {
  if (changeTypes === undefined) return entry;
  if (quantifier !== 'some' && (grouped || entry.negated))
    return notEvaluatedQuietly(
      entry,
      `How \`${quantifier}\` treats this under change types is not modelled.`,
    );
  const note = [
    `This pattern applies only to files that are ${changeTypes.replaceAll('|', ' or ')}.`,
  ];
  return { ...entry, notes: [...(entry.notes ?? []), note] };
}

export function filterList<C extends Candidate>(
  quantifierIn: (section: Section<C>) => string,
): ListDeclaration<string, C> {
  return {
    format: (section) => (quantifierIn(section) === 'some' ? alone : withExceptions),
    anyMatch: true,
    adjust(entries, section, value) {
      const quantifier = quantifierIn(section);
      const strings = stringsOf(value) as Typed[];
      return entries.map((entry, at) =>
        quantifier.includes('${{')
          ? notEvaluatedQuietly(
              entry,
              '`predicate-quantifier` is known only when the workflow runs.',
            )
          : unlessComputed(withChangeTypes(entry, strings[at]!, quantifier)),
      );
    },
    // An anchor can share an entry with a filter that needs it, so none is called redundant.
    select: (own, list) =>
      committed(quantifierIn(list) === 'every' ? everyMatch(list.entries) : unordered(own)),
    facts: (list) => ({ quantifier: { some: SOME, every: EVERY }[quantifierIn(list)] }),
  };
}

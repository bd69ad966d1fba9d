// actions/labeler tries each pattern alone with minimatch. A key says if any or all must match.
import { minimatchWithExceptions } from '#server/formats/exceptions.js';
import { libraryFacts } from '#server/formats/library.js';
import { minimatch } from '#server/formats/minimatch.js';
import type { Facts, ListDeclaration } from '#server/framework/declaration.js';
import { stringsOf } from '#server/readers/value.js';
import { committed } from '#server/selection/committed.js';
import { everyMatch } from '#server/selection/quantified.js';
import { unordered } from '#server/selection/selection.js';
import { minimatch10 } from '#shared/dialects/minimatch.js';
import { excluding, including } from '#shared/syntax/effect.js';
import { memoize } from '#shared/text/cache.js';
import { sentence } from '#shared/text/phrase.js';
import type { Caller } from './calling-steps.js';

const EVERY_FILE = [sentence('This condition is met only if every changed file matches.')];

const OUTDATED: Facts = {
  confidence: 'guessed',
  about: 'others',
  quantifier: undefined,
  assumption: sentence(
    'This pattern is shown as version 4 reads it. The workflow runs a later one.',
  ),
};

type LabelList = ListDeclaration<string, Caller>;

const formatsOf = memoize(({ dot }: Caller) => {
  const options = {
    tool: 'labeler',
    dot,
    takes: {
      ...including('For this label, looks for changes to', 'counted for this label', 'matched'),
      predicate: 'counts toward this label when changed',
    },
    skips: excluding(
      'This condition is not met by changes to',
      'not counted for this label',
      'left out',
    ),
  };
  return {
    any: { ...minimatch(options), dialect: libraryFacts(minimatch10, options).dialect },
    all: minimatchWithExceptions(minimatch10, options),
  };
});

/** A file has to match any of the patterns. */
function anyGlob(advice: string): LabelList {
  return {
    format: ({ context }) => formatsOf(context).any,
    strings: stringsOf,
    anyMatch: true,
    select: (own) => committed(own),
    quantifier: { kind: 'any', advice },
    ifEmpty: 'no change to the files here meets this condition',
  };
}

/** A file has to match all of the patterns. */
function allGlobs(advice: string): LabelList {
  return {
    format: ({ context }) => formatsOf(context).all,
    strings: stringsOf,
    select: (_, { entries }) => committed(everyMatch(entries)),
    quantifier: { kind: 'every', advice },
  };
}

/** Since version 5, a list stands in `changed-files`, which may be inside `any` or `all`. */
function current(key: string, list: LabelList): LabelList {
  const fields = ['', 'any.*.', 'all.*.'].map((group) => `*.*.${group}changed-files.*.${key}`);
  return { ...list, fields, when: ({ context }) => context.isCurrent };
}

/** Up to version 4, `any` and `all` are about the files. Each file must match every entry. */
function version4(list: LabelList): LabelList {
  return {
    ...list,
    when: ({ context }) => !context.isCurrent,
    facts: ({ context }) => (context.isOutdated ? OUTDATED : {}),
  };
}

const any = anyGlob('Write `all-globs-to-any-file` for exceptions.');
const all = allGlobs('Write `any-glob-to-…`, or join them in braces.');
const all4 = version4(allGlobs('List them directly under the label, or join them in braces.'));

export const labelLists: Record<string, LabelList> = {
  anyToAny: current('any-glob-to-any-file', any),
  // One entry has to match all the files, so each has a use of its own.
  anyToAll: current('any-glob-to-all-files', {
    ...any,
    select: (own) => committed(unordered(own)),
    quantifier: undefined,
    notes: [sentence('This condition is met only if one entry matches every changed file.')],
  }),
  allToAny: current('all-globs-to-any-file', all),
  allToAll: current('all-globs-to-all-files', { ...all, notes: EVERY_FILE }),
  '*': version4(anyGlob('Put both in one `any` list for exceptions.')),
  '*.*.any': all4,
  '*.*.all': { ...all4, notes: EVERY_FILE },
};

import { hasAnswer, notEvaluated } from '#server/formats/entries.js';
import { builtPaths } from '#server/formats/library.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { forSlashedFolders } from '#server/formats/slashed-folders.js';
import { minimatch10 } from '#shared/dialects/minimatch.js';
import { either } from '#shared/syntax/built-nodes.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { AS_WRITTEN, complement, pathsOf, stepOf } from '#shared/syntax/path-set.js';
import { isRejected, type Pattern } from '#shared/syntax/tree.js';
import { sentence } from '#shared/text/phrase.js';

/**
 * minimatch 11 no longer fails on a class beside a hyphen or a space, which is all that version 10
 * rejects.
 */
function revise(written: Pattern): Pattern {
  const pattern = minimatch10.revise?.(written) ?? written;
  return isRejected(pattern)
    ? { ...pattern, nodes: pattern.nodes.slice(0, -1), problems: written.problems }
    : pattern;
}

const eslint = defineDialect({ name: 'eslint', tool: 'ESLint', revise }, minimatch10);

const common = { dialect: eslint, negation: 'toggles', dotSegments: 'leading' } as const;

/** minimatch takes a leading `#` for a comment, and ESLint takes off only one `./`. */
function unlessVoid(entry: Entry): Entry {
  const { source, pattern } = entry;
  if (/^!?\.\/!/.test(source.text))
    return notEvaluated(entry, 'ESLint takes off the `./`, which turns the `!` into a negation.');
  const works =
    !/^(?:\.\/)?#/.test(source.text) && /^(?:!?\.\/|!*)$/.test(source.text.slice(0, pattern.start));
  return works ? entry : { ...entry, paths: builtPaths(entry, [either()]) };
}

const UNIVERSAL = sentence(
  'A pattern this broad does not make ESLint lint any extra files. It applies only to `.js`, `.mjs` and `.cjs` files and those that another `files` pattern names.',
);

export const filesFormat = defineFormat({
  ...common,
  role: 'describes',
  effect: including('Applies this configuration to', 'covered by this configuration'),
  adjust(entry) {
    const universal = /^\*$|^!|\/\*{1,2}$/.test(entry.source.text);
    const read = unlessVoid(entry);
    return {
      ...read,
      negated: false,
      paths: complement(read.paths, entry.negated && hasAnswer(read)),
      notes: universal ? [UNIVERSAL] : [],
    };
  },
});

/** In `ignores`, any number of `!` negates. */
function asIgnore(entry: Entry): Entry {
  const negated = entry.source.text.startsWith('!');
  return {
    ...unlessVoid(entry),
    negated,
    effect: negated ? entry.format.negatedEffect! : entry.effect,
  };
}

const negatedEffect = including('Keeps', 'kept', 'kept');

/** Beside other keys, `ignores` is tried on files only. */
export const localIgnoresFormat = defineFormat({
  ...common,
  role: 'ignores',
  effect: excluding(
    'This configuration object skips',
    'skipped by this configuration object',
    'left out',
  ),
  negatedEffect,
  adjust: asIgnore,
});

export const globalIgnoresFormat = defineFormat({
  ...common,
  role: 'ignores',
  trailingSlash: 'folders-only',
  covers: true,
  reinclusion: false,
  effect: excluding('Ignores', 'ignored', 'ignored'),
  negatedEffect,
  adjust: (entry) => forFolders(asIgnore(entry)),
});

/**
 * ESLint tries a folder with a slash after it, so that `d/**` ignores the folder `d` but not a file
 * of that name.
 */
function forFolders(entry: Entry): Entry {
  const pattern = stepOf(entry.paths, 'pattern')?.pattern ?? entry.pattern;
  return { ...entry, paths: pathsOf(forSlashedFolders(pattern, 'need-a-name')) };
}

/** A global ignore as it is tried on files. */
export function forFiles(entry: Entry): Entry {
  return unlessVoid({ ...entry, paths: AS_WRITTEN });
}

// minimatch tries patterns on a path, and walks no folders. Each pattern stands alone, so that
// `!a.js` matches all but `a.js` and takes nothing from the others.
import { plainMinimatch } from '#shared/dialects/minimatch.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { complement, NO_PATHS } from '#shared/syntax/path-set.js';
import { sentence } from '#shared/text/phrase.js';
import { hasAnswer } from './entries.js';
import { libraryFacts, type LibraryOptions } from './library.js';
import { defineFormat } from './read-entry.js';

const COMMENT = sentence('minimatch takes a pattern that starts with `#` for a comment.');

export function minimatch(options: LibraryOptions = {}): ListFormat {
  return defineFormat({
    ...libraryFacts(plainMinimatch, options),
    negatedEffect: undefined,
    negation: 'toggles',
    adjust(entry) {
      if (entry.source.text.startsWith('#')) return { ...entry, paths: NO_PATHS, notes: [COMMENT] };
      const paths = complement(entry.paths, entry.negated && hasAnswer(entry));
      return { ...entry, negated: false, paths };
    },
  });
}

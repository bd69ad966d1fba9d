// picomatch tries patterns on a path, and walks no folders. Each pattern stands alone, so that
// `!a.js` matches all but `a.js` and takes nothing from the others.
import { plainPicomatch } from '#shared/dialects/picomatch.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { notEvaluated } from './entries.js';
import { libraryFacts, type LibraryOptions } from './library.js';
import { independentEntries } from './picomatch-entry.js';
import { defineFormat } from './read-entry.js';

export function picomatch(options: LibraryOptions = {}): ListFormat {
  return defineFormat({
    ...independentEntries,
    ...libraryFacts(plainPicomatch, options),
    negatedEffect: undefined,
    anchoring: 'rooted',
    adjust(written) {
      const entry = independentEntries.adjust(written);
      return /^(?:!!)+(?:[^!(]|!\()/.test(entry.source.text)
        ? notEvaluated(entry, 'After two `!` that cancel out, picomatch misreads the first name.')
        : entry;
    },
  });
}

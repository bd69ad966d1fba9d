// Small changes to a regex over paths.
import { rereadEntry } from '#server/formats/read-entry.js';
import { escapeRegex } from '#server/formats/regex.js';
import { prefixOf } from '#shared/syntax/path-set.js';
import { quote } from '#shared/text/phrase.js';
import { isOwnFile, type Correction, type CorrectionContext } from './correction.js';
import { isSlipOf } from './misspellings.js';

export function* regexSlips(context: CorrectionContext): Iterable<Correction> {
  const { entry, empty, names } = context;
  const { text } = entry.source;
  if (text.includes('\n')) return;
  const shows = (path: string): boolean => isOwnFile(context, path);

  // Some tools try a regex on the absolute path, which has a slash before every name.
  const start =
    prefixOf(entry) === undefined ? /^(\^?\(?)(?:\\?\.)?\/(?=[\w(].*\/)/.exec(text) : null;
  if (start && !entry.partOf) {
    const [whole, lead] = start;
    const isAnywhere = !/[\^.]/.test(whole);
    yield {
      meant: rereadEntry(entry, lead + (isAnywhere ? '(^|/)' : '') + text.slice(whole.length)),
      cause: `${entry.pattern.dialect.tool} has nothing before the first name of a path`,
      shows,
      // `/tests/` may be for the folders of that name further down.
      weigh: () => (isAnywhere ? 'suspect' : 'witness'),
    };
  }

  for (const { 0: word, index } of empty ? text.matchAll(/(?<![\w\\.-])[\w-]{4,}(?=\/)/g) : [])
    for (const real of names.has(word) ? [] : names.nearby(word))
      if (isSlipOf(word, real))
        yield {
          meant: rereadEntry(
            entry,
            text.slice(0, index) + escapeRegex(real) + text.slice(index + word.length),
          ),
          cause: `it has ${quote(word)} for ${quote(real)}`,
          shows,
        };
}

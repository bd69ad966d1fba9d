// changed-files hands one list to micromatch, with hidden files on and extglobs off.
import { notEvaluatedQuietly } from '#server/formats/entries.js';
import { picomatchWithExceptions } from '#server/formats/exceptions.js';
import { rereadEntry } from '#server/formats/read-entry.js';
import type { Value } from '#server/readers/value.js';
import { picomatch2 } from '#shared/dialects/picomatch.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { flagAt, unlessComputed } from '../github-actions/steps.js';

const skips = excluding('Ignores changes to', 'never reported as changed', 'left out');
const library = picomatchWithExceptions(picomatch2('changed-files'), {
  dot: true,
  takes: including('Reports changes to', 'watched for changes', 'matched'),
  skips,
});

function adjust(entry: Entry): Entry {
  if (entry.source.text.includes('${{')) return unlessComputed(entry);
  return entry.source.text.includes('(')
    ? notEvaluatedQuietly(
        entry,
        'changed-files turns extglobs off, and parentheses then go into a regex.',
      )
    : library.adjust!(entry);
}

export const filesFormat: ListFormat = { ...library, precedence: 'last', adjust };

/** The action puts a `!` before each entry that has none. */
export const ignoreFormat: ListFormat = {
  ...filesFormat,
  role: 'ignores',
  effect: skips,
  adjust(entry) {
    const negation = entry.negated
      ? entry
      : rereadEntry(entry, `!${entry.source.text}`, filesFormat);
    const own = adjust(entry);
    const paths = negation.paths.kind === 'pattern' ? adjust(negation).paths : own.paths;
    return { ...own, paths, negated: false, effect: skips };
  },
};

/** The action puts `**` after a final slash. */
export function withContents(entry: Entry): Entry {
  const { source, pattern } = entry;
  if (!source.text.endsWith('/') || entry.confidence === 'doubtful') return entry;
  const whole = rereadEntry(entry, `${source.text}**`);
  const { end } = pattern;
  const contents = { kind: 'globstar', reach: 'anything', start: end, end } as const;
  const problems = whole.pattern.problems.map((problem) => ({
    ...problem,
    end: Math.min(problem.end, end),
  }));
  const nodes = [...pattern.nodes, contents];
  return { ...entry, paths: whole.paths, pattern: { ...pattern, nodes, problems } };
}

/** `**` goes first, and then the exceptions if `negation_patterns_first` is on. */
export function inActionOrder(entries: Entry[], inputs: Value | undefined): Entry[] {
  const exceptionsFirst = flagAt(inputs, 'negation_patterns_first', false) === true;
  const rank = ({ source, negated }: Entry): number =>
    source.text === '**' ? 0 : 2 - Number(exceptionsFirst && negated);
  return entries.toSorted((a, b) => rank(a) - rank(b));
}

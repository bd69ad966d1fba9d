// Codecov guesses whether an entry is the start of a path, a regex or a glob.
import { matchedAs, notEvaluatedQuietly } from '#server/formats/entries.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { codecov } from '#shared/dialects/codecov.js';
import { either, exactly, SEPARATOR } from '#shared/syntax/built-nodes.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { complement } from '#shared/syntax/path-set.js';
import type { Node } from '#shared/syntax/tree.js';
import { sentence } from '#shared/text/phrase.js';

const REGEX = 'Codecov takes it for a regex.';
const PREFIX = sentence('Without a wildcard, it matches every path that starts with this text.');
const NEEDS_FOLDER = sentence(
  'In Codecov, `**/` matches one or more folders, never zero. `**` with no slash after it can also match nothing.',
);

/** The regex's `.` matches a slash too. */
const ANY_CHARACTER = either([{ kind: 'any-character', start: 0, end: 0 }], [SEPARATOR]);

function isGlob(text: string): boolean {
  return /\*\*|\/\*/.test(text) || (text.includes('*') && !/[\].]\*/.test(text));
}

/** The text goes into a regex as it is. */
function asPrefix(entry: Entry): Entry {
  const { nodes, end } = entry.pattern;
  const rest: Node = { kind: 'globstar', reach: 'anything', start: end, end };
  const open = {
    ...entry,
    pattern: { ...entry.pattern, nodes: [...nodes, rest] },
    notes: [PREFIX],
  };
  const dotted = nodes.flatMap((node) =>
    node.kind === 'literal'
      ? node.text.split(/(\.)/).flatMap((part) => (part === '.' ? ANY_CHARACTER : exactly(part)))
      : node,
  );
  return matchedAs(open, [...dotted, rest]);
}

function read(entry: Entry): Entry {
  const { text, start, nodes } = entry.pattern;
  const body = text.slice(start);
  if (text.startsWith('!!') || (entry.negated && body.includes('!')))
    return notEvaluatedQuietly(entry, 'What Codecov makes of a second `!` is not modelled.');
  if (!isGlob(body))
    return /[*$[\]?+(){}|\\^]/.test(body) ? notEvaluatedQuietly(entry, REGEX) : asPrefix(entry);
  const crossing = nodes.map((node) => (node.kind === 'any-character' ? ANY_CHARACTER : node));
  const notes = /(?:^|\/)\*\*\//.test(body) ? [NEEDS_FOLDER] : undefined;
  return { ...(body.includes('?') ? matchedAs(entry, crossing) : entry), notes };
}

export const pathsFormat = defineFormat({
  dialect: codecov,
  role: 'selects',
  negation: 'first',
  precedence: 'negation',
  dotSegments: 'leading',
  effect: including('Counts the coverage of', 'counted for coverage', 'counted'),
  negatedEffect: excluding('Leaves out', 'left out', 'left out'),
  adjust: read,
});

/** A `!` entry is no exception here: Codecov then keeps only the files that it matches. */
export const ignoreFormat: ListFormat = {
  ...pathsFormat,
  role: 'ignores',
  precedence: 'last',
  effect: excluding('Coverage leaves out', 'ignored by Codecov', 'ignored'),
  negatedEffect: undefined,
  adjustList(entries) {
    const several = entries.filter(({ negated }) => negated).length > 1;
    return entries.map((entry) => {
      if (!entry.negated || entry.confidence === 'doubtful') return entry;
      return several
        ? notEvaluatedQuietly(
            entry,
            'Codecov ignores every file that none of the `!` entries matches.',
          )
        : { ...entry, negated: false, paths: complement(entry.paths) };
    });
  },
};

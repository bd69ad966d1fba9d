// Each command of a MANIFEST.in reads its patterns in a way of its own.
import { hasAnswer, matchedAs, notEvaluated, rejected } from '#server/formats/entries.js';
import { builtPaths } from '#server/formats/library.js';
import { asWalked, globFormat } from '#server/formats/python.js';
import { readEntry } from '#server/formats/read-entry.js';
import { pythonGlob } from '#shared/dialects/python.js';
import { ANY_FOLDERS, ANYTHING, SEPARATOR } from '#shared/syntax/built-nodes.js';
import { defineDialect, noGlobstar, type Dialect } from '#shared/syntax/dialect.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { NO_PATHS } from '#shared/syntax/path-set.js';
import { literalText, whyNotEvaluated } from '#shared/syntax/tree.js';
import type { MappedText } from '#shared/text/mapped-text.js';
import { resolvePath } from '#shared/text/paths.js';
import { code, phrase, quote, sentence } from '#shared/text/phrase.js';

/** setuptools walks the disk with its own copy of `glob`, which matches hidden names. */
const walked = defineDialect(
  { name: 'manifest-in', tool: 'setuptools', wildcardsMatchLeadingDot: true },
  pythonGlob,
);

/** `include` and `graft` call it without `recursive`. */
export const flat = defineDialect(
  { name: 'manifest-in-flat', tool: 'setuptools', globstar: noGlobstar },
  walked,
);

/** The other commands make a regex, in which all that stands between brackets is escaped. */
const translated = defineDialect(
  {
    name: 'manifest-in-regex',
    tool: 'setuptools',
    brackets: { ranges: 'none', matchesSlash: true },
  },
  walked,
);

const takes = including('The sdist includes', 'added to the sdist', 'added');
const drops = excluding('The sdist leaves out', 'removed from the sdist', 'removed');

function adding(dialect: Dialect, facts: Partial<ListFormat> = {}): ListFormat {
  return globFormat('setuptools', takes, { dialect, trailingSlash: 'dropped', ...facts });
}

function removing(format: ListFormat): ListFormat {
  const adjust = (entry: Entry): Entry => ({ ...format.adjust!(entry), negated: true });
  return { ...format, dialect: translated, effect: drops, adjust };
}

const graft = adding(flat, {
  covers: true,
  adjust(written) {
    const entry = asWalked(written);
    if (entry.pattern.nodes.length === 0)
      return { ...entry, foldersOnly: false, paths: builtPaths(entry, [ANYTHING]) };
    return { ...entry, foldersOnly: entry.pattern.nodes.at(-1)!.kind !== 'globstar' };
  },
});

function floating(entry: Entry): Entry {
  return /(?:^|\/)\.{1,2}(?:\/|$)|\/\//.test(entry.source.text.slice(entry.pattern.start))
    ? notEvaluated(entry, 'A `.`, `..` or doubled slash at any depth is not modelled.')
    : { ...entry, floating: true };
}

const anywhere = { leadingSlash: 'literal', dotSegments: 'leading', adjust: floating } as const;

export const includeFormat = adding(flat);

const COMMANDS = new Map<string, ListFormat>([
  ['include', includeFormat],
  ['exclude', removing(includeFormat)],
  ['global-include', adding(translated, anywhere)],
  ['global-exclude', removing(adding(translated, anywhere))],
  ['recursive-include', adding(walked, anywhere)],
  ['recursive-exclude', removing(adding(walked, anywhere))],
  ['graft', graft],
  ['prune', removing(graft)],
]);

const AS_DOT = sentence(
  'setuptools does not drop this `.`, and compares `./` with paths that do not start so. `global-exclude` reaches every folder.',
);

/** `recursive-include DIR PATTERN` is the folder, then any folders, then the pattern. */
function under(folder: Entry, format: ListFormat): ListFormat {
  const { text, nodes } = folder.pattern;
  const verb = phrase`Under ${literalText(nodes) === undefined ? 'folders that match ' : ''}${code(text)}, the sdist ${format.effect === drops ? 'leaves out' : 'includes'}`;
  const named = { ...format, effect: { ...format.effect, verb } };
  if (hasAnswer(folder) && literalText(nodes) !== undefined) return named;
  const above = nodes.at(-1)?.kind === 'globstar' ? nodes.slice(0, -1) : [...nodes, SEPARATOR];
  return {
    ...named,
    // What is known of a pattern is kept by its text and the name of its dialect.
    dialect: { ...format.dialect, name: `${format.dialect.name} ${text}` },
    adjust(written) {
      const entry = format.adjust!(written);
      const reason = whyNotEvaluated(folder.pattern);
      if (reason) return notEvaluated(entry, reason);
      return matchedAs(entry, [...above, ANY_FOLDERS, ...entry.pattern.nodes]);
    },
  };
}

function entriesUnder(folder: Entry, words: readonly MappedText[], format: ListFormat): Entry[] {
  const { base, pattern, source } = folder;
  const inner = under(folder, format);
  const entries = words.map((word) => readEntry(word, inner, base));
  const path = literalText(pattern.nodes);
  if (!path) return entries;
  const from = {
    kind: 'from-each',
    folders: [resolvePath(base, path)],
    name: source.text,
  } as const;
  return entries.map((entry) => ({ ...entry, paths: { ...from, of: entry.paths } }));
}

export interface Command {
  readonly entries: readonly Entry[];
  /** The first argument of `recursive-include` or `recursive-exclude`. */
  readonly folder?: Entry;
}

/** Why setuptools skips a line, with a warning of its own. */
function faultOf(name: string, count: number): string | undefined {
  if (!COMMANDS.has(name)) return `it has no command ${quote(name)}`;
  if (name.startsWith('recursive-'))
    return count < 2 ? `\`${name}\` takes a folder and then patterns` : undefined;
  if (name === 'graft' || name === 'prune')
    return count === 1 ? undefined : `\`${name}\` takes exactly one folder`;
  return count === 0 ? `\`${name}\` takes patterns` : undefined;
}

export function readCommand([command, ...words]: readonly MappedText[], base: string): Command {
  const name = command!.text;
  const fault = faultOf(name, words.length);
  if (fault) {
    const entry = readEntry(command!, includeFormat, base);
    return { entries: [rejected(entry, `setuptools skips this line, since ${fault}.`)] };
  }
  const format = COMMANDS.get(name)!;
  const isDot =
    format.effect === drops && /^(?:prune|recursive-)/.test(name) && /^\.\/*$/.test(words[0]!.text);
  const finished = (entry: Entry): Entry =>
    isDot ? { ...entry, paths: NO_PATHS, notes: [AS_DOT] } : entry;
  if (!name.startsWith('recursive-'))
    return { entries: words.map((word) => finished(readEntry(word, format, base))) };
  const searches = including('This line searches at any depth in', 'searched for matching files');
  const folder = readEntry(words[0]!, adding(format.dialect, { effect: searches }), base);
  return { folder, entries: entriesUnder(folder, words.slice(1), format).map(finished) };
}

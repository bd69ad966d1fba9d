// One list of Turborepo's globs. A negated entry wins wherever it stands.
import { notEvaluated, parsedFrom, rejected, wholeBase } from '#server/formats/entries.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import { deciding } from '#server/selection/deciding.js';
import { winnerOf } from '#server/selection/list.js';
import { hasExceptions, type Selection } from '#server/selection/selection.js';
import { verdictOf, type Verdict } from '#server/selection/verdict.js';
import { turbo } from '#shared/dialects/turbo.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { escapedByBrackets, literalText, type Node } from '#shared/syntax/tree.js';
import type { MappedText } from '#shared/text/mapped-text.js';
import { relativePath, resolvePath } from '#shared/text/paths.js';
import { counted } from '#shared/text/phrase.js';

const ROOT = '$TURBO_ROOT$';
const MANIFESTS = ['package.json', 'turbo.json', 'turbo.jsonc'];
const ALWAYS: Verdict = { selected: true, reason: 'always an input' };

/** A path without wildcards takes a folder's contents, and so does every negated entry. */
function adjust(entry: Entry): Entry {
  const { source, pattern, negated } = entry;
  if (source.text.startsWith('/'))
    return rejected(entry, 'Turborepo does not support an absolute path here.', {
      start: 0,
      end: 1,
    });
  if (source.text.includes('//'))
    return notEvaluated(entry, 'Turborepo rejects some doubled slashes and drops others.');
  if (/^!?\.\/?$/.test(source.text)) return wholeBase(entry);
  const isPath = literalText(pattern.nodes) !== undefined && !source.text.includes('\\');
  // Turborepo cleans a pattern that has dot segments, which also takes a slash off its end.
  const losesSlash =
    negated ||
    pattern.nodes.at(-1)?.kind === 'globstar' ||
    /(?:^|\/)\.\.?\/|^\$TURBO_ROOT/.test(source.text);
  return { ...entry, covers: negated || isPath, foldersOnly: entry.foldersOnly && !losesSlash };
}

export function globFormat(verb: string, negatedVerb: string, state: string): ListFormat {
  return defineFormat({
    dialect: turbo,
    role: 'selects',
    negation: 'first',
    dotSegments: 'resolved',
    trailingSlash: 'folders-only',
    precedence: 'negation',
    effect: including(verb, state, 'included'),
    negatedEffect: excluding(negatedVerb, `not ${state}`, 'left out'),
    adjust,
  });
}

/** `packages` are the folders that the list is tried in, and `root` is the repository's. */
export function readGlob(
  source: MappedText,
  format: ListFormat,
  packages: readonly string[],
  root: string,
): Entry {
  const [first = root] = packages;
  const read = readEntry(source, format, first);
  // A list often names `.env` files that only some checkouts have.
  const entry: Entry = /(?:^|\/)\.env/.test(source.text)
    ? { ...read, format: { ...format, role: 'describes' } }
    : read;
  const at = source.text.indexOf(ROOT);
  if (at >= 0) {
    const span = { start: at, end: at + ROOT.length };
    if (at > Number(entry.negated) || source.text[span.end] !== '/')
      return rejected(
        entry,
        `Turborepo takes \`${ROOT}\` only at the start, and with a slash after it.`,
        span,
      );
    return { ...adjust(parsedFrom(entry, span.end + 1)), base: root };
  }
  if (packages.length === 0) return notEvaluated(entry, 'No package that it applies to was found.');
  if (packages.length === 1) return entry;
  const folders = packages.map((folder) => resolvePath(folder, relativePath(first, entry.base)));
  if (folders.some((folder) => relativePath(root, folder).startsWith('..')))
    return notEvaluated(entry, 'From some packages it leads out of the repository.');
  return {
    ...entry,
    base: root,
    notes: [[`It is tried in each of ${counted(packages.length, 'package')}.`]],
    paths: {
      kind: 'from-each',
      of: entry.paths,
      folders: [...new Set(folders)],
      name: entry.base === first ? 'each package' : 'the folder that it leads to from each package',
    },
  };
}

/** Whether the nodes match one text only, as `{a}` and `[a]` do too. */
function isInvariant(nodes: readonly Node[]): boolean {
  return nodes.every((node) => {
    if (node.kind === 'braces')
      return node.alternatives.length === 1 && isInvariant(node.alternatives[0]!);
    if (node.kind === 'bracket') return escapedByBrackets(node) !== undefined;
    return node.kind === 'literal' || node.kind === 'separator';
  });
}

export interface GlobList {
  readonly entries: readonly Entry[];
  /** Whether a file that an entry names outright stays in, whatever is negated. */
  readonly namedSurvive: boolean;
  /** The folders whose manifests are always in. */
  readonly manifestsIn: readonly string[];
}

/** Without exceptions, the order is the plain one. */
export function globbed({ entries, namedSurvive, manifestsIn }: GlobList): Selection {
  const named = new Set(
    entries.filter((entry) => namedSurvive && !entry.negated && isInvariant(entry.pattern.nodes)),
  );
  const packages = new Set(manifestsIn);
  return deciding(
    [entries],
    {
      file({ cursors: [cursor], folder }, name) {
        const winner = winnerOf(cursor.reach(name), { precedence: 'negation' });
        if (!winner?.negated) return verdictOf(winner);
        if (MANIFESTS.includes(name) && packages.has(folder.path)) return ALWAYS;
        return verdictOf(
          cursor.match(name).entries.findLast((entry) => named.has(entry)) ?? winner,
        );
      },
    },
    hasExceptions(entries) ? [] : [entries],
  );
}

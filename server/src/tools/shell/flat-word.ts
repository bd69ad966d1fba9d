// A `**` that the shell reads as `*`, and the files that it misses for that.
import { hasAnswer } from '#server/formats/entries.js';
import { defineFormat, readEntry, rereadEntry } from '#server/formats/read-entry.js';
import { fixedFolder } from '#server/formats/walk-root.js';
import { describePaths } from '#server/rules/files/rule-context.js';
import { inspection, stage, type Inspection, type Report } from '#server/rules/rule.js';
import { gitViewOf } from '#server/scan/git-view.js';
import { scanTree } from '#server/scan/scan.js';
import { expandWord } from '#server/scan/shell-words.js';
import { committed } from '#server/selection/committed.js';
import { ANY_NAME } from '#server/selection/folder-matcher.js';
import { list } from '#server/selection/list.js';
import { treeOf } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { plainMinimatch } from '#shared/dialects/minimatch.js';
import { noGlobstar, vary } from '#shared/syntax/dialect.js';
import { including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { ancestorsOf, isWithin, joinPath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import type { Span } from '#shared/text/span.js';
import type { Work } from '#shared/text/work.js';
import { findBare, GLOBSTAR, type WrittenWord } from './written-word.js';

export interface FlatWord extends WrittenWord {
  readonly entry: Entry;
  readonly stars: Span;
  /** The absolute paths that only a recursive `**` reaches, and no other argument. */
  readonly missed: readonly string[];
  /** Whether the shell finds any file, and so does not hand the pattern on. */
  readonly matches: boolean;
  /** Whether the files show that nothing is missed, or are made by a build and so show nothing. */
  readonly missesNothing: boolean;
}

export const onFlatWord = stage<FlatWord>();

/** The stars of `lib/**.c`. */
const GLUED = /(?<=^|\/)\*\*(?=[^*/][^/]*$)/;

/** A word as it has to be written for a program whose `**` is recursive. */
export function asRecursive(text: string): string {
  return text.replace(GLUED, '**/*');
}

const recursive = defineFormat({
  dialect: vary(plainMinimatch, { tool: 'bash' }),
  role: 'selects',
  dotSegments: 'resolved',
  effect: { ...including('Matches', 'matched'), predicate: 'matches' },
});

/** The word by its text alone, if it holds such a `**`. */
export function flatWordOf(written: WrittenWord, entry: Entry): FlatWord | undefined {
  const isFlat = written.dialect.expansion && written.dialect.globstar === noGlobstar;
  if (!isFlat || !entry.source.text.includes('**')) return undefined;
  // In a script of its own, the rules advise the option `globstar`, which would not help `**.c`.
  const stars =
    findBare(written, GLOBSTAR) ?? (written.embedded ? findBare(written, GLUED) : undefined);
  return stars && { ...written, entry, stars, missed: [], matches: false, missesNothing: false };
}

/** The absolute paths that the shell finds for a word, or `undefined` if that is not known. */
export function* expandedPaths(entry: Entry, view: WorkspaceView): Work<string[] | undefined> {
  const found = yield* expandWord(entry, view, false);
  if (typeof found === 'string') return undefined;
  return found.flatMap(({ matches }) => matches.map(({ folder, name }) => joinPath(folder, name)));
}

/** Adds what the files show, for a word that is expanded among those of the workspace. */
export function globstarProbe(unknown: FlatWord, view: WorkspaceView): () => Promise<Inspection> {
  const { entry } = unknown;
  return async () => {
    const meant = rereadEntry(
      readEntry(entry.source, recursive, entry.base),
      asRecursive(entry.source.text),
    );
    const root = fixedFolder(meant);
    const isListed = hasAnswer(entry) && !/^[/~]/.test(entry.source.text);
    if (!isListed || !isWithin(view.rootOf(entry.source.file.path), root))
      return inspection(onFlatWord, unknown);

    const reached = new Set(await view.run(expandedPaths(entry, view)));
    const git = await gitViewOf(view.fork(), root);
    if (git.isIgnored(root, true) || git.isIgnored(joinPath(root, ANY_NAME), false))
      return inspection(onFlatWord, { ...unknown, matches: reached.size > 0, missesNothing: true });

    const tree = treeOf(committed(list([meant])), { root, view });
    const all = [...(await scanTree(tree, { entries: [meant] }, view)).matches()];
    const covered = new Set<string>();
    for (const other of unknown.command?.patterns() ?? []) {
      if (other.confidence === 'doubtful') continue;
      for (const path of (await view.run(expandedPaths(other, view))) ?? []) covered.add(path);
    }
    // A command that is handed a folder most often goes into it.
    const missed = all
      .map(({ path }) => path)
      .filter(
        (path) => !covered.has(path) && !ancestorsOf(path).some((above) => reached.has(above)),
      );
    const missesNothing = missed.length === 0 && reached.size + all.length > 0;
    return inspection(onFlatWord, { ...unknown, missed, matches: reached.size > 0, missesNothing });
  };
}

/** In a script of its own, only the files can clear the `**`. `lead` names the shell. */
export function scriptReport({ entry, stars, missed }: FlatWord, lead: string): Report {
  const result =
    missed.length > 0 ? `misses ${describePaths(entry, missed)}` : 'reaches exactly one level';
  return {
    evidence: missed.length > 0 ? 'witness' : 'text',
    span: stars,
    message: `${lead} reads \`**\` as \`*\`, so ${quote(entry.source.text)} ${result}.`,
  };
}

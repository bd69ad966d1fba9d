import { notEvaluated } from '#server/formats/entries.js';
import { gitignoreFormat } from '#server/formats/gitignore.js';
import { builtInEntries } from '#server/formats/read-entry.js';
import { minus } from '#server/selection/combinators.js';
import { skipping } from '#server/selection/filters.js';
import { list } from '#server/selection/list.js';
import type { List, Selection } from '#server/selection/selection.js';
import type { Entry } from '#shared/syntax/entry.js';
import { literalText } from '#shared/syntax/tree.js';
import { memoize } from '#shared/text/cache.js';
import { parentOf } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { commandsOf } from './commands.js';
import { readCommand } from './entries.js';

const DOTTED =
  'An earlier `recursive-include .` lists its files as `./…`, and what this takes out of those is not modelled.';

export interface Template {
  /** All patterns, in order. Each adds files, or takes out those that have been added so far. */
  readonly entries: List;
  /** The folders that `recursive-include` and `recursive-exclude` name by a glob. */
  readonly folders: List;
  /** The folders that `recursive-include` spells out. */
  readonly sources: List;
}

export const templateOf = memoize((file: SourceFile): Template => {
  const entries: Entry[] = [];
  const folders: Entry[] = [];
  const sources: Entry[] = [];
  let isDotted = false;
  for (const words of commandsOf(file)) {
    const { entries: own, folder } = readCommand(words, parentOf(file.path));
    const name = words[0]!.text;
    const inDoubt = isDotted && name !== 'global-exclude';
    for (const entry of own)
      entries.push(inDoubt && entry.negated ? notEvaluated(entry, DOTTED) : entry);
    if (!folder) continue;
    if (literalText(folder.pattern.nodes) === undefined)
      folders.push({ ...folder, confidence: 'doubtful' });
    else if (name === 'recursive-include') sources.push(folder);
    isDotted ||= name === 'recursive-include' && /^\.\/*$/.test(folder.source.text);
  }
  return { entries, folders, sources };
});

const PRUNED = [
  '/build/',
  '/.tox/',
  '/.nox/',
  '/.venv/',
  'RCS/',
  'CVS/',
  '.svn/',
  '.hg/',
  '.bzr/',
  '_darcs/',
];

/** The files that the commands leave in the sdist. Some folders are taken out after the last. */
export function templateFiles(file: SourceFile): Selection {
  const folder = parentOf(file.path);
  const pruned = builtInEntries(PRUNED, gitignoreFormat, folder, 'always left out of an sdist');
  return skipping(['.git'], minus(list(templateOf(file).entries), list(pruned)));
}

import { git } from '#shared/dialects/git.js';
import type { Dialect } from '#shared/syntax/dialect.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { sliceText, type MappedText } from '#shared/text/mapped-text.js';
import { capitalized } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Job } from '#shared/text/work.js';
import { gitLines } from '../readers/lines.js';
import { stringsOf, type Value } from '../readers/value.js';
import type { Repository } from '../workspace/git/repository.js';
import type { WorkspaceView } from '../workspace/view.js';
import { asInstalled } from './installed-git.js';
import { readLineList } from './line-list.js';
import { defineFormat, readEntry } from './read-entry.js';

export const gitignoreFormat = defineFormat({
  dialect: git,
  role: 'ignores',
  negation: 'first',
  anchoring: 'floating',
  leadingSlash: 'anchors',
  trailingSlash: 'folders-only',
  covers: true,
  reinclusion: false,
  effect: excluding('Ignores', 'ignored', 'ignored'),
  negatedEffect: including('Keeps', 'kept', 'kept'),
});

/** The entries of one of git's ignore files, which applies in `folder`. */
export function readGitignore(
  file: SourceFile,
  folder: string,
  { ignoreCase }: Repository,
  view: WorkspaceView,
): Job<Entry[]> {
  return readLineList(file, asInstalled(gitignoreFormat, view, ignoreCase, file), gitLines, folder);
}

/** Git's list rules for a tool that passes over files, such as a linter. */
export function skippedBy(dialect: Dialect, facts: Partial<ListFormat> = {}): ListFormat {
  const { tool } = dialect;
  const effect = excluding(`Makes ${tool} skip`, `skipped by ${tool}`, 'skipped');
  const negatedEffect = including(`Stops ${tool} from skipping`, 'not skipped', 'kept');
  return { ...gitignoreFormat, dialect, effect, negatedEffect, ...facts };
}

/** Git's list rules for a tool that packs files into a `bundle`: "the chart". */
export function leavingOut(
  bundle: string,
  dialect: Dialect,
  facts: Partial<ListFormat> = {},
): ListFormat {
  const effect = excluding(
    `${capitalized(bundle)} leaves out`,
    `left out of ${bundle}`,
    'left out',
  );
  const negatedEffect = including(`${capitalized(bundle)} keeps`, `kept in ${bundle}`, 'kept');
  return { ...gitignoreFormat, dialect, effect, negatedEffect, ...facts };
}

/**
 * Strings that a tool hands to its reader of gitignore lines, which passes over comments, empty
 * lines and white space at the end.
 */
export function asGitignoreLines(sources: Iterable<MappedText>): MappedText[] {
  return [...sources].flatMap((source) => {
    const { text, countAt } = source;
    if (text.startsWith('#') || text.trim() === '') return [];
    const end = text.endsWith('\\ ') ? text.length : text.trimEnd().length;
    return end < text.length ? { ...sliceText(source, 0, end), countAt } : source;
  });
}

/** A config's list whose strings are each one gitignore line. */
export function gitignoreEntriesIn(
  value: Value | undefined,
  format: ListFormat,
  root: string,
): Entry[] {
  return asGitignoreLines(stringsOf(value).map((string) => string.mapped())).map((text) =>
    readEntry(text, format, root),
  );
}

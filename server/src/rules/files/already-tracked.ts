import { quoteWord } from '#server/readers/shell/script-word.js';
import { looksSecret } from '#server/scan/well-known.js';
import { TRACKED } from '#server/selection/git.js';
import { literalText } from '#shared/syntax/tree.js';
import { joinPath, nameOf, parentOf, relativePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { onFiles } from '../stages.js';
import type { FilesRule } from './rule-context.js';

/** Names that belong to one person or one machine. */
const PERSONAL =
  /(?:^|\.)local(?:$|[._-])|^(?:\.DS_Store|Thumbs\.db|workspace\.xml)$|\.(?:log|db|sqlite3?|pyc|user|suo|pid|tsbuildinfo)$/;

export function isPersonal(path: string): boolean {
  return PERSONAL.test(nameOf(path));
}

/**
 * A bundler puts these variables into the page. An address with no user in it is no secret either.
 */
const PUBLIC_VALUE =
  /^(?:VITE|NEXT_PUBLIC|REACT_APP|EXPO_PUBLIC|PUBLIC)_\w+ *=|^\w+ *= *["']?https?:\/\/[^@?]*$/;

function holdsOnlyPublicValues(text: string): boolean {
  const lines = text.split(/\r?\n/).filter((line) => /^[^#\s]/.test(line));
  return lines.length > 0 && lines.every((line) => PUBLIC_VALUE.test(line));
}

export const alreadyTracked: FilesRule = {
  code: 'already-tracked',
  evidence: 'leak',
  on: onFiles,
  tools: 'git',
  mended: 'Run `git rm --cached local.ini`.',
  description:
    'Ignoring has no effect on a file that git already tracks. This is reported when a line names just that file: as a warning if it looks secret or personal, as a note if it is an `.env` with only public values, and otherwise as a hint, since it may well be shared on purpose. Under a wildcard or a folder, files are often added on purpose, so there only the count says so.',
  example: { '.gitignore': 'local.ini\n', 'local.ini': 'tracked' },
  *check(context) {
    const { entry, matchSet, view } = context;
    const name = context.empty || entry.negated ? undefined : literalText(entry.pattern.nodes);
    const path = name && joinPath(entry.base, name);
    if (
      !path ||
      !matchSet.marksOf(entry).some(({ verdict }) => verdict === TRACKED) ||
      !context.isTracked(path) ||
      context.verdictAt(path) !== TRACKED
    )
      return;
    // A symlink holds nothing secret or personal.
    if (view.folderUntracked(parentOf(path)).kindOf(nameOf(path)) === 'link') return;
    // Git finds its index in any case, but not the argument of a command.
    const tracked = relativePath(entry.base, context.inClone?.(path) ?? path);
    const isSecret = looksSecret(nameOf(path)) && !/\.(?:test|ci)/.test(nameOf(path));
    // Any other file may well be shared on purpose.
    const ifNoSecret = isPersonal(path) ? 'witness' : 'dead';
    const ifSecret = holdsOnlyPublicValues(view.fork().file(path)?.text ?? '') ? 'suspect' : 'leak';
    const evidence = isSecret ? ifSecret : ifNoSecret;
    const works = matchSet.marksOf(entry).some(({ verdict }) => verdict.selected);
    if (works && evidence === 'dead') return;
    yield {
      evidence,
      span: entry.span,
      message: `Git already tracks ${quote(name)}, so this line does not hide its changes. To stop tracking it, run in this folder: git rm --cached -- ${quoteWord(tracked, false)}`,
    };
  },
};

import { builtIn, listReader, matchingAll, skippedBy } from '#server/formats/ignore-list.js';
import type { LineSyntax } from '#server/readers/lines.js';
import { findingsOf } from '#server/rules/rule.js';
import { layeredJudge, layerOf } from '#server/selection/layers.js';
import type { FolderMatcher, Host } from '#server/selection/pattern-list.js';
import { nodeIgnore5 } from '#shared/dialects/node-ignore.js';
import { defineDialect, vary } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import { unreadEslintignore } from './unread-eslintignore.js';

const dialect = defineDialect({ name: 'eslintignore', tool: 'ESLint' }, nodeIgnore5);
const withParent = vary(dialect, { globstarMatchesParent: true });

/** A `!` with nothing after it takes back everything, and two stars before a final slash may stand for no folder. */
function adjust(written: Entry): Entry {
  const { pattern, source, foldersOnly, span } = written;
  // Anchoring is decided before white space is trimmed, so the slash of `name/ ` counts as an inner one.
  const entry = foldersOnly && /[ \t]/.test(source.file.text.charAt(span.end)) ? { ...written, floating: false } : written;
  // The final slash is part of the regular expression, so an open `[` runs into it.
  if (foldersOnly && pattern.problems.some(({ kind }) => kind === 'unclosed-bracket')) {
    return { ...entry, pattern: parse(source.text, dialect, { start: pattern.start, end: source.text.length }) };
  }
  if (source.text === '!') return matchingAll(entry);
  // Right after a leading slash, and with nothing to follow, two stars are one.
  if (/^!?\/\*\*$/.test(source.text))
    return { ...entry, pattern: { ...pattern, nodes: [{ kind: 'star', start: pattern.start, end: pattern.end }] } };
  return foldersOnly && source.text.endsWith('/**/') ? { ...entry, pattern: { ...pattern, dialect: withParent } } : entry;
}

const format = skippedBy(dialect, { adjust });

/** Any white space at the end goes, except for one character that a backslash holds. */
const eslintLine: LineSyntax = (line) => {
  const kept = line.trimEnd();
  return line.startsWith('#') ? undefined : { start: 0, end: Math.min(line.length, kept.length + Number(kept.endsWith('\\'))) };
};

const entriesOf = listReader(format, eslintLine);
const defaults = builtIn(['.*', '!.eslintrc.*', '**/node_modules/*'], format, 'skipped by ESLint by default');

export const host: Host = {
  formats: { eslintignore: format },

  read(file, view) {
    const root = parentOf(file.path);
    const entries = entriesOf(file, root);
    const judge = (): FolderMatcher => layeredJudge(view.folderUntracked(root), [layerOf(entries, root), defaults(root)]);
    // An exception may be aimed at the defaults, so it needs no line of this list to undo.
    const ownOrder = entries.some((entry) => entry.negated);
    return {
      lists: [{ title: nameOf(file.path), entries, ownOrder, subject: { kind: 'tree', root, judge } }],
      findings: entries[0] && findingsOf([unreadEslintignore], { first: entries[0], view }),
    };
  },
};

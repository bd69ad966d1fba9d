import { wholeBase } from '#server/formats/entries.js';
import { skippedBy } from '#server/formats/gitignore.js';
import { builtInEntries } from '#server/formats/read-entry.js';
import { textFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { linesBy } from '#server/readers/lines.js';
import { layers } from '#server/selection/layers.js';
import type { List, Selection } from '#server/selection/selection.js';
import { nodeIgnore5 } from '#shared/dialects/node-ignore.js';
import { defineDialect, vary } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { flatConfigOver, unreadEslintignore } from './unread-eslintignore.js';

const dialect = defineDialect({ name: 'eslintignore', tool: 'ESLint' }, nodeIgnore5);
const withParent = vary(dialect, { globstarMatchesParent: true });

/**
 * A `!` with nothing after it takes back everything, and two stars before a final slash may stand
 * for no folder.
 */
function adjust(written: Entry): Entry {
  const { pattern, source, foldersOnly, span } = written;
  // Anchoring is decided before white space is trimmed, so the slash of `name/ ` counts as an inner
  // one. A CR without an LF is such white space.
  const entry =
    foldersOnly && /^(?!\r?\n)\s/.test(source.file.text.slice(span.end, span.end + 2))
      ? { ...written, floating: false }
      : written;
  // The final slash is part of the regular expression, so an open `[` runs into it.
  if (foldersOnly && pattern.problems.some(({ kind }) => kind === 'unclosed-bracket')) {
    return {
      ...entry,
      pattern: parse(source.text, dialect, { start: pattern.start, end: source.text.length }),
    };
  }
  if (source.text === '!') return wholeBase(entry);
  // Right after a leading slash, and with nothing to follow, two stars are one.
  if (/^!?\/\*\*$/.test(source.text))
    return {
      ...entry,
      pattern: { ...pattern, nodes: [{ kind: 'star', start: pattern.start, end: pattern.end }] },
    };
  return foldersOnly && source.text.endsWith('/**/')
    ? { ...entry, pattern: { ...pattern, dialect: withParent } }
    : entry;
}

export const ignoreFormat = skippedBy(dialect, { adjust });

/** Any white space at the end goes, except for one character that a backslash holds. */
export const ignoreLines = linesBy((line) => {
  const kept = line.trimEnd();
  return line.startsWith('#')
    ? undefined
    : { start: 0, end: Math.min(line.length, kept.length + Number(kept.endsWith('\\'))) };
});

const DEFAULTS = ['.*', '!.eslintrc.*', '**/node_modules/*'];

/** What ESLint 8 skips with this list. With `hidden`, it takes names that start with a dot. */
export function overDefaults(entries: List, base: string, hidden: boolean = false): Selection {
  return layers([
    entries,
    builtInEntries(
      hidden ? DEFAULTS.slice(-1) : DEFAULTS,
      ignoreFormat,
      base,
      'skipped by ESLint by default',
    ),
  ]);
}

export const eslintignoreTool = defineTool({
  name: 'ESLint 8',
  sources: [textFile('.eslintignore')],
  dialects: { eslintignore: ignoreFormat },
  rules: [unreadEslintignore],
  about: 'any',
  confidence: 'exact',
  lists: {
    ignored: {
      format: ignoreFormat,
      lines: ignoreLines,
      facts: ({ base, view }) => ({
        unread: view.foldersUpFrom(base).some((top) => flatConfigOver(base, top, view)),
      }),
    },
  },
  select: (_, { entriesOf, base }) => overDefaults(entriesOf.ignored, base),
  example: { '.eslintignore': '*.min.js\n!keep.min.js\n/out/\n' },
  manual: {
    checkedAgainst: 'ESLint 8.57, 600 lists',
    differences: "Text that garbles ESLint 8's regex is not evaluated.",
  },
});

// Ruff tries a pattern on the path from the project's folder, and one without a slash on the name as well.
import { vary } from '../../../../../shared/src/dialects/dialect.js';
import { ruff } from '../../../../../shared/src/dialects/ruff.js';
import { sentence } from '../../../../../shared/src/explain/phrase.js';
import type { Entry, ListFormat } from '../../../../../shared/src/syntax/entry.js';
import { literalText } from '../../../../../shared/src/syntax/tree.js';
import { defineFormat } from '../../read-entry.js';
import { wholeBase } from '../entries.js';

const onNames = vary(ruff, { wildcardsMatchSlash: false });
const CROSSES = sentence('In Ruff, `*` matches a `/` too, so this also reaches into subfolders.');

function adjust(read: Entry): Entry {
  // `!` exists only among the per-file keys, where it picks every other file.
  const entry = read.negated ? { ...read, negated: false, inverted: true } : read;
  const { source, pattern } = entry;
  if (/^!?\.\/?$/.test(source.text)) return wholeBase(entry);
  if (source.text.includes('/'))
    return {
      ...entry,
      floating: false,
      notes: pattern.nodes.some(({ kind }) => kind === 'star') && !source.text.includes('**') ? [CROSSES] : [],
    };
  if (literalText(pattern.nodes) !== undefined) return entry;
  return { ...entry, pattern: { ...pattern, dialect: onNames }, also: [pattern] };
}

export function ruffFormat(facts: Pick<ListFormat, 'role' | 'effect'> & Partial<ListFormat>): ListFormat {
  return defineFormat({
    dialect: ruff,
    anchoring: 'floating',
    leadingSlash: 'absolute',
    dotSegments: 'resolved',
    trailingSlash: 'dropped',
    adjust,
    ...facts,
  });
}

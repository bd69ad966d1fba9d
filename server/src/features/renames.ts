// The edits that keep patterns pointing at a file or folder when it is renamed.
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { escapeEdges, escapeText } from '#shared/syntax/escape.js';
import { startsOf } from '#shared/syntax/path-set.js';
import { literalText, segmentsOf } from '#shared/syntax/tree.js';
import { isWithin, joinPath, nameOf, relativePath } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Edit } from '#shared/text/span.js';
import type { WorkspaceView } from '../workspace/view.js';
import { analysesNear } from './nearby.js';

export async function renameEdits(
  from: string,
  to: string,
  view: WorkspaceView,
): Promise<{ file: SourceFile; edit: Edit }[]> {
  const edits: { file: SourceFile; edit: Edit }[] = [];
  for (const analysis of await analysesNear(from, view)) {
    for (const { list, entry } of analysis.entries()) {
      const edit =
        list.subject.kind === 'tree' && !list.previewOnly && !startsOf(entry)
          ? editOf(entry, from, to)
          : undefined;
      if (edit) edits.push({ file: analysis.file, edit });
    }
  }
  return edits;
}

/** Where the plain names that lead to the path end, if the pattern starts with them. */
function endOfPath({ pattern, base, floating }: Entry, path: string): number | undefined {
  if (floating)
    return literalText(pattern.nodes) === nameOf(path) && isWithin(base, path)
      ? pattern.end
      : undefined;
  let way = base;
  for (const segment of segmentsOf(pattern.nodes)) {
    const name = literalText(segment);
    if (!name) return undefined;
    way = joinPath(way, name);
    if (way === path) return segment.at(-1)!.end;
  }
  return undefined;
}

function editOf(entry: Entry, from: string, to: string): Edit | undefined {
  const { pattern, base, source, format, floating } = entry;
  const end = endOfPath(entry, from);
  const escaped =
    isWithin(base, to) || format.dotSegments === 'resolved'
      ? escapeText(relativePath(base, to), pattern.dialect)
      : undefined;
  if (
    end === undefined ||
    escaped === undefined ||
    (floating && matcherOf([entry]).cursorAt(to).own.last)
  )
    return undefined;

  const [before, after] = [source.text.slice(0, pattern.start), source.text.slice(end)];
  // Without any slash, the new name would match at every depth.
  const anchor =
    format.anchoring !== 'rooted' &&
    !before.includes('/') &&
    (floating || !(escaped + after.replace(/\/$/, '')).includes('/'))
      ? '/'
      : '';
  const text = escapeEdges(anchor + escaped, pattern.dialect, {
    start: before === '',
    end: after === '',
  });
  if (text === undefined) return undefined;
  // A bare name holds for other files too, and an ignored name such as `.env` is likely to come
  // back. Both stay.
  const stays = floating || (format.role === 'ignores' && !entry.negated && end === pattern.end);
  return stays
    ? source.split?.([source.text, before + text + after])
    : source.rewrite({ start: pattern.start, end }, text);
}

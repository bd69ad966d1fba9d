// The edits that keep patterns pointing at a file or folder when it is renamed.
import { isWithin, joinPath, nameOf, relativePath } from '../../../shared/src/paths.js';
import type { Entry } from '../../../shared/src/syntax/entry.js';
import { escapeText } from '../../../shared/src/syntax/escape.js';
import type { SourceFile } from '../../../shared/src/syntax/source-file.js';
import type { Edit } from '../../../shared/src/syntax/span.js';
import { literalText, segmentsOf } from '../../../shared/src/syntax/tree.js';
import type { WorkspaceView } from '../workspace/view.js';
import type { Analysis, Spot } from './analysis.js';
import { analysesNear } from './nearby.js';

export async function renameEdits(from: string, to: string, view: WorkspaceView): Promise<{ file: SourceFile; edit: Edit }[]> {
  const edits: { file: SourceFile; edit: Edit }[] = [];
  for (const analysis of await analysesNear(from, view)) {
    for (const spot of analysis.spots()) {
      if (spot.list.subject.kind !== 'tree' || spot.list.previewOnly || spot.entry.starts) continue;
      const edit = spot.entry.floating ? await floatingEdit(analysis, spot, from, to) : rootedEdit(spot.entry, from, to);
      if (edit) edits.push({ file: analysis.file, edit });
    }
  }
  return edits;
}

/** Replaces the plain names at the start of the pattern, if they lead to the renamed path. */
function rootedEdit({ pattern, base, source, format }: Entry, from: string, to: string): Edit | undefined {
  let path = base;
  for (const segment of segmentsOf(pattern.nodes)) {
    const name = literalText(segment);
    if (!name) return undefined;
    path = joinPath(path, name);
    if (path !== from) continue;
    const text = isWithin(base, to) || format.dotSegments === 'resolved' ? escapeText(relativePath(base, to), pattern.dialect) : undefined;
    const span = { start: pattern.start, end: segment.at(-1)!.end };
    // Without any slash, such a pattern would start to match at every depth.
    const anchor = format.anchoring === 'floating' && !(source.text.slice(0, span.start) + text + source.text.slice(span.end, pattern.end)).includes('/') ? '/' : '';
    return text === undefined ? undefined : source.rewrite(span, anchor + text.replace(span.start === 0 && !anchor ? /^[#!]/ : /^$/, '\\$&'));
  }
  return undefined;
}

/** A bare name is changed only if the renamed path is all that it matches. */
async function floatingEdit(analysis: Analysis, { list, entry }: Spot, from: string, to: string): Promise<Edit | undefined> {
  const { pattern, source } = entry;
  if (literalText(pattern.nodes) !== nameOf(from) || nameOf(from) === nameOf(to) || !isWithin(entry.base, from)) return undefined;
  const survey = await analysis.survey(list).done;
  for (const { path } of survey.matches(survey.marksOf(entry))) if (!isWithin(from, path)) return undefined;
  const text = escapeText(nameOf(to), pattern.dialect);
  return text === undefined ? undefined : source.rewrite(pattern, pattern.start === 0 ? text.replace(/^[#!]/, '\\$&') : text);
}

// The edits that keep unwanted files out.
import type { Entry } from '#shared/syntax/entry.js';
import { escapeText } from '#shared/syntax/escape.js';
import { literalText } from '#shared/syntax/tree.js';
import { joinPath, nameOf, relativePath } from '#shared/text/paths.js';
import { counted } from '#shared/text/phrase.js';
import { SourceFile } from '#shared/text/source-file.js';
import { Analysis } from '../analysis/analysis.js';
import { ignoreLine } from '../edits/ignore-line.js';
import { appendEntries, splitEntry, type EntryEdit } from '../formats/write-entry.js';
import type { Leak } from '../rules/contradictions/leak.js';
import { fixOf, replaceFix } from '../rules/fixes.js';
import type { Fix } from '../rules/rule.js';
import type { PatternList, Unwanted } from '../selection/pattern-list.js';
import { WorkspaceView } from '../workspace/view.js';

const MAX_FIXED = 20;

export function isLineFile({ claims }: Analysis): boolean {
  return claims.every(({ source }) => source.section === undefined);
}

/** Writes an ignore file that leaves out some paths. */
export async function creating(
  ignoreFile: string,
  unwanted: readonly { readonly kind: Unwanted; readonly path: string }[],
  view: WorkspaceView,
): Promise<Fix | undefined> {
  const lines = await Promise.all(
    unwanted
      .slice(0, MAX_FIXED)
      .map(async ({ kind, path }) =>
        kind === 'secrets' ? ignoreLine(ignoreFile, path, false, view) : `**/${nameOf(path)}`,
      ),
  );
  if (!lines.every((line) => line !== undefined)) return undefined;
  const [file, texts] = [new SourceFile(ignoreFile, ''), [...new Set(lines)]];
  const title = `Create ${view.shownPath(ignoreFile)} with ${texts.join(', ')}`;
  return fixOf(title, file, appendEntries(file, texts));
}

/** Pins a name such as `README.md` to the top, if it matches at any depth and is a file there. */
function anchoring(entry: Entry, view: WorkspaceView): Fix | undefined {
  const name = literalText(entry.pattern.nodes);
  if (!entry.floating || entry.negated || name === undefined) return undefined;
  if (view.kindOf(joinPath(entry.base, name)) === undefined) return undefined;
  const text = `/${entry.source.text}`;
  return replaceFix(entry, undefined, text, `Write ${text}`, 'guess');
}

/** Narrows the entry that lets the paths in, or else adds exclusions to the end of the list. */
export async function keepingOut(
  analysis: Analysis,
  { entries, packs }: PatternList,
  { kind, entry, paths: all }: Pick<Leak, 'kind' | 'entry' | 'paths'>,
): Promise<Fix | undefined> {
  const { file, view } = analysis;
  const anchored = entry && kind === 'dependencies' ? anchoring(entry, view) : undefined;
  if (anchored) return anchored;
  const paths = all.slice(0, MAX_FIXED);
  const areFolders = kind !== 'secrets';
  const adding = (texts: readonly string[], edit: EntryEdit | undefined): Fix | undefined => {
    const what = texts.length === 1 ? texts[0]! : `${counted(texts.length, 'line')} for them`;
    return fixOf(`Add ${what}`, file, edit);
  };
  const last = entries.at(-1);
  const hasLines = isLineFile(analysis);
  if (last && packs?.removing) {
    const names = paths.map((path) => relativePath(last.base, path));

    const lines = names.map((name) => packs.removing!(name, areFolders));
    return adding(lines, { ...appendEntries(file, lines), intent: { texts: names } });
  }
  if (hasLines && !areFolders) {
    const lines = await Promise.all(paths.map((path) => ignoreLine(file.path, path, false, view)));
    return lines.every((line) => line !== undefined)
      ? adding(lines, appendEntries(file, lines))
      : undefined;
  }
  if (!last) return undefined;

  const { format, source, listFolder, base } = last;
  const mark = format.role === 'ignores' ? '' : '!';
  const isOnePlace = kind === 'output';

  const ending = areFolders && !(format.covers && format.role === 'ignores') ? '/**' : '';
  const anywhere = (format.anchoring === 'rooted' || ending !== '') && !isOnePlace ? '**/' : '';
  const written = (path: string): string =>
    isOnePlace ? relativePath(listFolder ?? base, path) : nameOf(path);
  const names = [...new Set(paths.map((path) => escapeText(written(path), format.dialect)))];
  if (names.includes(undefined)) return undefined;
  const texts = names.map((name) => mark + anywhere + name! + ending);
  return adding(
    texts,
    hasLines ? appendEntries(file, texts) : splitEntry(last, [source.text, ...texts]),
  );
}

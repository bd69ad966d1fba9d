import { matchedPlace } from '#server/rules/files/narrowing.js';
import { describePaths, type FilesRule } from '#server/rules/files/rule-context.js';
import { fixOf, replaceFix } from '#server/rules/fixes.js';
import { relatedTo } from '#server/rules/order/other-entry.js';
import type { Fix } from '#server/rules/rule.js';
import { onFiles } from '#server/rules/stages.js';
import { CascadeVerdict } from '#server/selection/cascade.js';
import type { Entry } from '#shared/syntax/entry.js';
import { literalPrefix, literalText, segmentsOf } from '#shared/syntax/tree.js';
import { ancestorsOf, isWithin, relativePath, resolvePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { EXPORT_IGNORE } from './entries.js';
export const blockedExport: FilesRule = {
  code: 'blocked-export',
  evidence: 'witness',
  on: onFiles,
  description:
    '`git archive` never enters a folder that has `export-ignore`, so `-export-ignore` on a file inside has no effect. Set the attribute on the folder’s contents instead.',
  example: {
    '.gitattributes': '/qa export-ignore\n/qa/shared.ini -export-ignore\n',
    'qa/shared.ini': '',
  },
  *check({ entry, matchSet }) {
    if (!entry.effect.keys?.includes(EXPORT_IGNORE)) return;
    for (const mark of matchSet.marksOf(entry)) {
      const { verdict } = mark;
      if (!(verdict instanceof CascadeVerdict) || verdict.inherited?.[1].entry !== entry) continue;
      const own = verdict.ownSettings.get(EXPORT_IGNORE);
      if (!own || own.value === 'set' || !isExceptionTo(entry, own.entry)) continue;
      const { path } = matchSet.firstMatches([mark], 1)[0]!;
      const folder = matchedPlace(entry, path);
      if (folder === undefined || folder === path) continue;
      yield {
        span: entry.span,
        message: `${quote(entry.source.text)} keeps \`git archive\` out of the folder ${describePaths(entry, [folder])}, so ${describePaths(entry, [path])} is left out in spite of its \`-export-ignore\`.`,
        related: relatedTo(own.entry, 'This has no effect there.'),
        fixes: [openingFix(entry, own.entry, folder)],
      };
      return;
    }
  },
};

/** A line for all folders, such as `*.php -export-ignore`, should yield to one for a folder. */
function isExceptionTo(closing: Entry, { source, span, floating }: Entry): boolean {
  if (source.file.path !== closing.source.file.path) return true;
  return span.start > closing.span.start && !floating && !source.text.startsWith('**');
}

/** Takes back each folder on the way to the exception, and leaves out its contents in its place. */
function openingFix(entry: Entry, exception: Entry, folder: string): Fix | undefined {
  const { source, base, pattern, span } = entry;
  const { file } = source;
  const names = literalPrefix(segmentsOf(exception.pattern.nodes).slice(0, -1));
  const levels = ancestorsOf(resolvePath(exception.base, names.join('/')))
    .filter((level) => isWithin(folder, level))
    .map((level) => `/${relativePath(base, level)}`)
    .reverse();
  if (levels.length === 0 || levels.some((level) => /[\s"*?[\\]/.test(level))) return undefined;
  const namesFolder = literalText(pattern.nodes) === relativePath(base, folder);
  if (namesFolder && levels.length === 1 && entry.effect.keys?.length === 1)
    return replaceFix(entry, undefined, `${levels[0]}/*`, `Write ${levels[0]}/*`, 'guess');
  const texts = levels.flatMap((level) => [level, `${level}/*`]);
  const lines = texts.map((text, at) => `${text} ${at % 2 === 0 ? '-' : ''}${EXPORT_IGNORE}`);
  const start = file.offsetAt({ line: file.positionAt(span.start).line + 1, character: 0 });
  const newText = lines.map((line) => line + file.lineEnd).join('');
  return fixOf('Open the folders on the way', file, {
    start,
    end: start,
    newText,
    intent: { texts },
  });
}

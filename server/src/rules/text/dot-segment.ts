import type { Entry } from '#shared/syntax/entry.js';
import { stepOf } from '#shared/syntax/path-set.js';
import { literalText, segmentsOf } from '#shared/syntax/tree.js';
import { replaceFix } from '../fixes.js';
import type { Rule } from '../rule.js';
import { onUnmatched } from '../stages.js';

export const dotSegment: Rule<Entry> = {
  code: 'dot-segment',
  evidence: 'misread',
  on: onUnmatched,
  description:
    'Git and many others compare a pattern with paths as text, and no path contains `./` or `../`.',
  example: { '.gitignore': './runner\n' },
  *check(entry) {
    const { pattern, format, source, paths } = entry;
    if (
      format.dotSegments === 'resolved' ||
      stepOf(paths, 'pattern') ||
      !source.text.includes('./')
    )
      return;
    const segment = segmentsOf(pattern.nodes)
      .slice(0, -1)
      .find((nodes) => /^\.\.?$/.test(literalText(nodes) ?? ''));
    if (!segment) return;
    const span = { start: segment[0]!.start, end: segment.at(-1)!.end + 1 };
    const written = source.text.slice(span.start, span.end);
    const anchor =
      span.start === pattern.start &&
      format.anchoring !== 'rooted' &&
      format.leadingSlash === 'anchors' &&
      source.text[span.start - 1] !== '/'
        ? '/'
        : '';
    yield {
      span: source.locate(span),
      message:
        written === './'
          ? `${pattern.dialect.tool} does not drop \`./\`, so this matches nothing.`
          : `${pattern.dialect.tool} does not follow \`../\`, so this matches nothing.`,
      fixes:
        written === './'
          ? [
              replaceFix(
                entry,
                span,
                anchor,
                anchor ? 'Start with / to mean this folder' : 'Remove ./',
                'safe',
              ),
            ]
          : [],
    };
  },
};

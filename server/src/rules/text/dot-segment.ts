import type { Entry } from '#shared/syntax/entry.js';
import { literalText, segmentsOf } from '#shared/syntax/tree.js';
import { replacing, type Rule } from '../rule.js';

export const dotSegment: Rule<Entry> = {
  code: 'dot-segment',
  description: 'Git and many others compare a pattern with paths as text, and no path holds `./` or `../`.',
  example: { '.gitignore': './runner\n' },
  *check(entry) {
    const { pattern, format, source, matchedAs } = entry;
    if (format.dotSegments === 'resolved' || matchedAs || !source.text.includes('./')) return;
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
      severity: 'warning',
      span: source.locate(span),
      message:
        written === './'
          ? `${pattern.dialect.tool} does not drop \`./\`, so this matches nothing.`
          : `${pattern.dialect.tool} does not follow \`../\`, so this matches nothing.`,
      fixes: written === './' ? [replacing(entry, span, anchor, anchor ? 'Start with / to mean this folder' : 'Remove ./', 'safe')] : [],
    };
  },
};

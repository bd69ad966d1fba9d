import { fixOf } from '#server/rules/fixes.js';
import type { Rule } from '#server/rules/rule.js';
import { onList } from '#server/rules/stages.js';
import type { PatternList } from '#server/selection/pattern-list.js';
import { quote } from '#shared/text/phrase.js';

export const severalPatterns: Rule<PatternList> = {
  code: 'several-patterns',
  evidence: 'text',
  on: onList,
  description:
    'Unlike the `path` of upload-artifact, the `pattern` of download-artifact is one glob. With a line break in it, it matches no artifact, and the step still passes. Join the lines in braces.',
  example: {
    '.github/workflows/release.yml':
      'jobs:\n  publish:\n    steps:\n      - uses: actions/download-artifact@v4\n        with:\n          pattern: |\n            bin-*\n            site\n',
  },
  *check({ subject, entries }) {
    if (subject.kind !== 'strings' || entries.length < 2) return;
    const texts = entries.map(({ source }) => source.text);
    // An expression of several lines may come out as one.
    if (texts.some((text) => text.includes('${{') !== text.includes('}}'))) return;
    const span = { start: entries[0]!.span.start, end: entries.at(-1)!.span.end };
    const joined = `{${texts.join(',')}}`;
    const isPlain = texts.every((text) => /^[\w.*?-]+$/.test(text));
    yield {
      span,
      message: `The action reads all lines of \`pattern\` as one glob, so ${quote(texts[0]!)} and what follows it match no artifact. ${isPlain ? `Write ${quote(joined)}.` : 'Write one pattern, with braces for a choice.'}`,
      fixes: isPlain
        ? [fixOf(`Write ${joined}`, entries[0]!.source.file, { ...span, newText: joined })]
        : [],
    };
  },
};

import { replacing } from '../rule.js';
import { onFiles } from '../stages.js';
import { endsOtherwise, patternOf, shown, type FilesRule } from './rule-context.js';
import { atAnyDepth, rewritten } from './variations.js';

/** Names that nobody wants at one level and not at the next. */
const UNWANTED_ANYWHERE = /^(?:node_modules|__pycache__|\.DS_Store|\*\.py[co]|\*\.py\[cod\])$/;

export const missedNestedCopies: FilesRule = {
  code: 'missed-nested-copies',
  severity: 'warning',
  on: onFiles,
  description:
    'In git a bare name matches at any depth. In this list it matches at the top only, and there are copies further down that git ignores or that nobody wants, such as `node_modules`.',
  example: { '.dockerignore': 'node_modules\n', 'ui/node_modules/b.js': '' },
  candidate({ entry }) {
    const { format, negated, pattern } = entry;
    const bare =
      format.role === 'ignores' &&
      format.anchoring === 'rooted' &&
      !negated &&
      pattern.start === 0 &&
      /^(?!\*+$)[^/]+$/.test(patternOf(entry));
    return bare && atAnyDepth(entry) ? rewritten(entry, `*/**/${entry.source.text}`) : undefined;
  },
  *check(context) {
    const { entry, list, hits } = context;
    const unwanted = (path: string): boolean =>
      UNWANTED_ANYWHERE.test(patternOf(entry)) ||
      (list.outcome?.ships === true &&
        context.isGitIgnored(path) &&
        !path.includes('/node_modules/'));
    const missed = hits.find(
      (path) =>
        endsOtherwise(context, path) &&
        !context.verdictAt(path)!.decider &&
        !context.isTracked(path) &&
        unwanted(path),
    );
    if (missed === undefined) return;
    const mended = atAnyDepth(entry)!.source.text;
    yield {
      span: entry.span,
      message: `Unlike git, ${entry.pattern.dialect.tool} matches this at the top only, so it misses ${shown(context, missed)}.`,
      fixes: [replacing(entry, undefined, mended, `Write ${mended}`, 'guess')],
    };
  },
};

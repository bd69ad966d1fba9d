import { likelyPath } from '#shared/matching/sample-path.js';
import { isRegex } from '#shared/syntax/tree.js';
import { resolvePath } from '#shared/text/paths.js';
import { counted, quote } from '#shared/text/phrase.js';
import { isSelection, mayComeLater, type RuleContext } from '../files/rule-context.js';
import type { Rule } from '../rule.js';
import { onEntries } from '../stages.js';
export const emptyList: Rule<readonly RuleContext[]> = {
  code: 'empty-list',
  evidence: 'witness',
  on: onEntries,
  tools:
    'lists without which something never happens, such as a workflow’s `paths`, a cache key or a hook’s `files`',
  description:
    'No entry of the list matches a file, so the whole list has no effect. It is not reported where the files may not be built yet, unless the tool sees only what is committed.',
  example: { '.github/workflows/ci.yml': "on:\n  push:\n    paths: ['backend/**']\n" },
  mended: { 'backend/main.go': '' },

  *check(contexts) {
    const selections = contexts.filter(({ entry }) => isSelection(entry) && !entry.partOf);
    const { list, entry } = selections[0] ?? {};
    if (!list?.ifEmpty || !entry || list.confidence !== 'exact') return;
    const isWhole = selections.length === list.entries.filter(({ negated }) => !negated).length;
    if (!isWhole || !selections.every((one) => one.empty && !mayBeBuilt(one))) return;
    const others =
      selections.length > 1
        ? ` and ${counted(selections.length - 1, 'more pattern')} match`
        : ' matches';
    yield {
      span: entry.span,
      message: `${quote(entry.source.text)}${others} no file, so ${list.ifEmpty}.`,
    };
  },
};

/** A tool that sees only committed files has no verdict on one that git ignores. */
function mayBeBuilt(context: RuleContext): boolean {
  const { entry } = context;
  const sample = resolvePath(entry.base, likelyPath(entry));
  const isNeverSeen =
    context.isGitIgnored(sample, false) && context.verdictAt(sample) === undefined;
  return !isRegex(entry.pattern) && mayComeLater(context) && !isNeverSeen;
}

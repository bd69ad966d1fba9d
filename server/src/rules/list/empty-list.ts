import { isRegex, literalText, segmentsOf } from '#shared/syntax/tree.js';
import { counted, quote } from '#shared/text/phrase.js';
import { namedPaths } from '../files/retarget.js';
import {
  isInEmptyFolder,
  isSelection,
  mayComeLater,
  type RuleContext,
} from '../files/rule-context.js';
import type { Rule } from '../rule.js';
import { onEntries } from '../stages.js';
export const emptyList: Rule<readonly RuleContext[]> = {
  code: 'empty-list',
  evidence: 'witness',
  on: onEntries,
  tools:
    'lists without which something never happens, such as a workflow’s `paths`, a cache key or a hook’s `files`',
  description:
    'No entry of the list matches a file, so the whole list has no effect. That is a warning if an entry names a file or folder that is not there, and a note if all are for kinds of file. It is not reported where the files may not be built yet, unless the tool sees only what is committed.',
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
      evidence: selections.some(namesWhatIsMissing) ? 'witness' : 'suspect',
      span: entry.span,
      message: `${quote(entry.source.text)}${others} no file, so ${list.ifEmpty}.`,
    };
  },
};

function mayBeBuilt(context: RuleContext): boolean {
  const { subject } = context.list;
  const seesBuilt = subject.kind !== 'tree' || !subject.selection.onlyCommitted;
  return seesBuilt ? mayComeLater(context) : isInEmptyFolder(context);
}

/** `*.spec.ts` may be there for files to come, and `yarn.lock` or `api/**` is for certain ones. */
function namesWhatIsMissing({ entry, view }: RuleContext): boolean {
  const { pattern, source } = entry;
  if (isRegex(pattern)) return /\w\//.test(source.text) && !source.text.includes('(?!');
  return (
    literalText(segmentsOf(pattern.nodes).at(-1)!) !== undefined ||
    namedPaths(entry).some((path) => !view.kindOf(path))
  );
}

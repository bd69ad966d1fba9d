import { seesOnlyCommitted } from '#server/selection/pattern-list.js';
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
import type { Evidence } from '../rule.js';
import { onEntries } from '../stages.js';
export const emptyList: Rule<readonly RuleContext[]> = {
  code: 'empty-list',
  evidence: 'witness',
  on: onEntries,
  tools:
    'lists without which something never happens, such as a workflow’s `paths`, a cache key or a hook’s `files`',
  description:
    'No entry of the list matches a file, so the whole list has no effect. That is a warning if an entry names a file that is not there, or a folder where the tool sees only what is committed. Otherwise it is a note, and nothing for tests that are yet to be written. It is not reported where the files may not be built yet, unless the tool sees only what is committed.',
  example: { '.github/workflows/ci.yml': "on:\n  push:\n    paths: ['backend/**']\n" },
  mended: { 'backend/main.go': '' },

  *check(contexts) {
    const selections = contexts.filter(({ entry }) => isSelection(entry) && !entry.partOf);
    const { list, entry } = selections[0] ?? {};
    if (!list?.ifEmpty || !entry || list.confidence !== 'exact') return;
    const isWhole = selections.length === list.entries.filter(({ negated }) => !negated).length;
    if (!isWhole || !selections.every((one) => one.empty && !mayBeBuilt(one))) return;
    const evidence = evidenceOf(selections);
    const others =
      selections.length > 1
        ? ` and ${counted(selections.length - 1, 'more pattern')} select`
        : ' selects';
    if (evidence)
      yield {
        evidence,
        span: entry.span,
        message: `${quote(entry.source.text)}${others} no file, so ${list.ifEmpty}.`,
      };
  },
};

function mayBeBuilt(context: RuleContext): boolean {
  return seesOnlyCommitted(context.list) ? isInEmptyFolder(context) : mayComeLater(context);
}

function evidenceOf(selections: readonly RuleContext[]): Evidence | undefined {
  const namesFile = selections.some(({ entry }) =>
    /\.\w+$/.test(literalText(segmentsOf(entry.pattern.nodes).at(-1)!) ?? ''),
  );
  const namesFolder = selections.some(namesMissingPath);
  // A tool that reads the disk may be run from another folder than its config's.
  if (namesFile || (namesFolder && seesOnlyCommitted(selections[0]!.list))) return 'witness';
  // A generator writes the patterns for tests before there are any.
  const isForTestsToCome = selections.some(
    ({ entry, departure }) => /\.(?:test|spec)\./.test(entry.source.text) && !departure,
  );
  return namesFolder || !isForTestsToCome ? 'suspect' : undefined;
}

function namesMissingPath({ entry, view }: RuleContext): boolean {
  const { pattern, source } = entry;
  if (isRegex(pattern)) return /\w\//.test(source.text) && !source.text.includes('(?!');
  return namedPaths(entry).some((path) => !view.kindOf(path));
}

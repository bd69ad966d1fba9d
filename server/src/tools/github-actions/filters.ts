// The `paths`, `branches` and `tags` filters of a workflow's events, and their `-ignore` forms.
import { defineFormat } from '#server/formats/read-entry.js';
import { committedFiles } from '#server/hosts/config/committed.js';
import { entriesOf, quotingFindings } from '#server/hosts/fields.js';
import { fieldsOf, itemsOf, select, stringsOf, type Value } from '#server/readers/value.js';
import { onlyNegations } from '#server/rules/list/only-negations.js';
import { findingsOf, type Finding } from '#server/rules/rule.js';
import { verdictOf } from '#server/selection/list.js';
import type { PatternList, Reading } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { workflowFilter } from '#shared/dialects/github-actions.js';
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Effect, Entry, ListFormat } from '#shared/syntax/entry.js';
import { sentence, type Phrase } from '#shared/text/phrase.js';
import { conflictingFilters } from './conflicting-filters.js';
import { fullRefName } from './full-ref-name.js';
import { refsOf, type Refs } from './refs.js';

interface Filter {
  readonly format: ListFormat;
  readonly refs?: 'branch' | 'tag';
  readonly notes?: readonly Phrase[];
}

function filterFormats(what: string): [ListFormat, ListFormat] {
  const runs: Effect = { verb: [`Runs the workflow for${what}`], state: 'a trigger of the workflow', participle: 'taken in' };
  const skips: Effect = { verb: [`Does not run the workflow for${what}`], state: 'no trigger of the workflow', participle: 'left out' };
  const facts = { dialect: workflowFilter, negation: 'first' } as const;
  return [
    defineFormat({ ...facts, standsAlone: true, role: 'selects', effect: runs, negatedEffect: skips }),
    defineFormat({ ...facts, role: 'ignores', effect: skips, negatedEffect: runs }),
  ];
}

export const [pathsFormat, ignoredPathsFormat] = filterFormats(' changes to');
const [refsFormat, ignoredRefsFormat] = filterFormats('');

const FILTERS = new Map<string, Filter>([
  ['paths', { format: pathsFormat }],
  ['paths-ignore', { format: ignoredPathsFormat, notes: [sentence('The run is skipped only when every changed file is left out.')] }],
  ['branches', { format: refsFormat, refs: 'branch' }],
  ['branches-ignore', { format: ignoredRefsFormat, refs: 'branch' }],
  ['tags', { format: refsFormat, refs: 'tag' }],
  ['tags-ignore', { format: ignoredRefsFormat, refs: 'tag' }],
]);

const UNDOCUMENTED = sentence('GitHub does not document `!` in an `-ignore` list. It is shown as it works in the other lists.');

function refList(title: string, entries: readonly Entry[], noun: 'branch' | 'tag', refs: Refs): PatternList {
  const note = refs.unread
    ? 'This repository keeps its refs in a reftable, which is not read, so the count leaves them out.'
    : `The count is of the ${noun} names that this clone knows.`;
  const subject = {
    kind: 'names',
    noun,
    names: refs[noun],
    verdict: (name: string) => verdictOf(matcherOf(entries).reach(name).last),
  } as const;
  return { title, entries, subject, speculative: true, notes: [[note]] };
}

export function readFilters(workflow: Value, root: string, view: WorkspaceView): Required<Reading> {
  const lists: PatternList[] = [];
  const findings: Finding[] = [];
  // Events often share one list through an anchor.
  const seen = new Set<Value>();
  let refs: Refs | undefined;
  for (const event of select(workflow, 'on.*')) {
    findings.push(...findingsOf([conflictingFilters], event.value));
    for (const { key, value } of fieldsOf(event.value)) {
      const filter = FILTERS.get(key.text);
      if (!filter || seen.has(value)) continue;
      seen.add(value);
      const { format, notes } = filter;
      const title = `${event.title}.${key.text}`;
      const strings = stringsOf(value);
      const entries = entriesOf(strings, format, root).map((entry) =>
        entry.negated && format.role === 'ignores' ? { ...entry, notes: [UNDOCUMENTED] } : entry,
      );
      // GitHub takes a number such as 2.0 as a name too.
      const ownOrder = itemsOf(value).length > strings.length;
      const list = filter.refs
        ? refList(title, entries, filter.refs, (refs ??= refsOf(view, root)))
        : { title, entries, subject: committedFiles(entries, format, root, view), notes };
      lists.push({ ...list, ownOrder });
      findings.push(...quotingFindings(strings), ...(filter.refs ? entries.flatMap((entry) => findingsOf([fullRefName], entry)) : []));
      if (format.role === 'selects' && !ownOrder && !strings.some(({ misread }) => misread))
        findings.push(...findingsOf([onlyNegations], { entries, everything: '**' }));
    }
  }
  return { lists, findings };
}

// The `paths`, `branches` and `tags` filters of a workflow's events, and their `-ignore` forms.
import type { ListDeclaration } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { regexInNames } from '#server/rules/list/regex-in-names.js';
import { committed } from '#server/selection/committed.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { conflictingFilters } from './conflicting-filters.js';
import { ignoredPathsFormat, ignoredRefsFormat, pathsFormat, refsFormat } from './formats.js';
import { fullRefName } from './full-ref-name.js';
import { misplacedQuantifier } from './misplaced-quantifier.js';
import { refFiltersIn, regexAfterVersion, shallowBranchFilter } from './missed-refs.js';
import { refsOf } from './refs.js';
import { unexpandedVariable } from './unexpanded-variable.js';

const UNDOCUMENTED = sentence(
  'GitHub does not document `!` in an `-ignore` list. It is shown as it works in the other lists.',
);

const ALL_OR_NOTHING = sentence('The run is skipped only when every changed file is left out.');

function filter(format: ListFormat): ListDeclaration {
  if (format.role === 'selects') return { format, everything: '**' };
  return {
    format,
    everything: '**',
    adjust: (entries) =>
      entries.map((entry) => (entry.negated ? { ...entry, notes: [UNDOCUMENTED] } : entry)),
  };
}

function refFilter(format: ListFormat, noun: 'branch' | 'tag'): ListDeclaration {
  return {
    ...filter(format),
    subject: ({ base, view }) => ({ kind: 'names', noun, names: refsOf(view, base)[noun] }),
    facts({ base, view }) {
      const note = refsOf(view, base).unread
        ? 'This repository keeps its refs in a reftable, which is not read, so the count leaves them out.'
        : `Only the ${noun} names in your local clone are counted, including fetched ones.`;
      return { notes: [[note]] };
    },
  };
}

export const workflowFiltersTool = defineTool({
  name: 'GitHub Actions',
  sources: [configFile('.github/workflows/*.{yml,yaml}')],
  dialects: { 'github-actions': pathsFormat },
  rules: [
    conflictingFilters,
    unexpandedVariable,
    fullRefName,
    misplacedQuantifier,
    regexInNames,
    regexAfterVersion,
    shallowBranchFilter,
  ],
  context: ({ folder }) => ({ base: parentOf(parentOf(folder)) }),
  about: 'any',
  confidence: 'exact',
  lists: {
    // GitHub sees commits, and not the work tree.
    'on.*.paths': {
      ...filter(pathsFormat),
      select: (own) => committed(own),
      about: 'existing',
      ifEmpty: 'no change to the files here starts this workflow',
    },
    'on.*.paths-ignore': {
      ...filter(ignoredPathsFormat),
      select: (own) => committed(own),
      notes: [ALL_OR_NOTHING],
    },
    'on.*.branches': refFilter(refsFormat, 'branch'),
    'on.*.branches-ignore': refFilter(ignoredRefsFormat, 'branch'),
    'on.*.tags': refFilter(refsFormat, 'tag'),
    'on.*.tags-ignore': refFilter(ignoredRefsFormat, 'tag'),
  },
  inspections: refFiltersIn,
  example: {
    '.github/workflows/a.yml':
      "on:\n  push:\n    branches: ['main']\n    paths:\n      - src/**\n      - '!src/a.ts'\n",
  },
  manual: {
    fields: '`paths`, `branches`, `tags` and their `-ignore` forms',
    checkedAgainst: 'documentation only',
    differences:
      "Counts are of files that are or could be committed, and of the refs in this clone (a reftable is not read). Limits on a diff's size are not modelled. `!` in an `-ignore` list is undocumented, and shown as a negation.",
  },
});

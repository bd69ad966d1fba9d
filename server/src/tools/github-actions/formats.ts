import { defineFormat } from '#server/formats/read-entry.js';
import { workflowFilter } from '#shared/dialects/github-actions.js';
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';

function filterFormats(what: string): [ListFormat, ListFormat] {
  const runs: Effect = including(
    `Runs the workflow for${what}`,
    'a trigger of the workflow',
    'taken in',
  );
  const skips: Effect = excluding(
    `Does not run the workflow for${what}`,
    'no trigger of the workflow',
    'left out',
  );
  const facts = { dialect: workflowFilter, negation: 'first' } as const;
  return [
    defineFormat({
      ...facts,
      standsAlone: true,
      role: 'selects',
      effect: runs,
      negatedEffect: skips,
    }),
    defineFormat({ ...facts, role: 'ignores', effect: skips, negatedEffect: runs }),
  ];
}

export const [pathsFormat, ignoredPathsFormat] = filterFormats(' changes to');
export const [refsFormat, ignoredRefsFormat] = filterFormats('');

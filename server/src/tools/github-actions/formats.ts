import { defineFormat } from '#server/formats/read-entry.js';
import { refFilter, workflowFilter } from '#shared/dialects/github-actions.js';
import type { Dialect } from '#shared/syntax/dialect.js';
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';

/** The effects of an entry that starts the workflow and of one that does not. */
export function triggerEffects(what: string, when: string = ''): [Effect, Effect] {
  return [
    {
      ...including(`Runs the workflow for${what}`, 'a trigger of this workflow', 'included'),
      predicate: `starts this workflow${when}`,
    },
    {
      ...excluding(
        `The workflow is not started by${what}`,
        'not a trigger of this workflow',
        'left out',
      ),
      predicate: `does not start this workflow${when}`,
    },
  ];
}

function filterFormats(
  [runs, skips]: [Effect, Effect],
  dialect: Dialect,
): [ListFormat, ListFormat] {
  const facts = { dialect, negation: 'first' } as const;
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

export const [pathsFormat, ignoredPathsFormat] = filterFormats(
  triggerEffects(' changes to', ' when changed'),
  workflowFilter,
);
export const [refsFormat, ignoredRefsFormat] = filterFormats(triggerEffects(''), refFilter);

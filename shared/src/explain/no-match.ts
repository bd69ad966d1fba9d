import type { Dialect } from '../syntax/dialect.js';

/** What a shell does with a pattern that matches nothing, as a clause. */
export function noMatchClause({ tool, expansion }: Dialect): string {
  const outcomes = {
    keeps: 'keeps the word as it is',
    drops: 'drops the word',
    fails: 'fails the command',
    'fails-alone': 'fails the command, unless another of its patterns matches',
  };
  return `${tool} ${outcomes[expansion?.noMatch ?? 'keeps']}`;
}

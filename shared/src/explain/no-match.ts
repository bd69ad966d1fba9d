import type { Dialect } from '../syntax/dialect.js';

/** What a shell does with a pattern that matches nothing, as a clause. */
export function noMatchClause({ tool, expansion }: Dialect): string {
  const outcomes = {
    keeps: 'passes the pattern on as plain text',
    drops: 'expands the pattern to nothing',
    fails: 'reports an error and does not run the command',
    'fails-alone': 'reports an error, unless another pattern in the command matches',
  };
  return `${tool} ${outcomes[expansion?.noMatch ?? 'keeps']}`;
}

import { defineDialect } from '../syntax/dialect.js';
import { globset } from './globset.js';

/** Ruff leaves globset's `literal_separator` off, so `*` and `?` match a slash too. */
export const ruff = defineDialect(
  {
    name: 'ruff',
    tool: 'Ruff',
    wildcardsMatchSlash: true,
    exceptions: [
      ...(globset.exceptions ?? []),
      {
        syntax: /\\\/\.{0,2}\/|\\\/\.\.?$|\{[^{}]*\/\.{0,2}\//,
        recovery: 'unknown',
        reason: 'Ruff resolves `.`, `..` and doubled slashes before it reads escapes and braces.',
      },
    ],
  },
  globset,
);

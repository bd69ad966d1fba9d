import { defineDialect, noGlobstar } from '../syntax/dialect.js';

/** Go's `filepath.Match`, behind Helm's own ban on `**`. */
export const helm = defineDialect({
  name: 'helmignore',
  tool: 'Helm',
  trailingBackslash: 'rejected',
  globstar: noGlobstar,
  brackets: { negation: ['^'], closingFirst: 'rejected', unclosed: 'rejected', matchesSlash: true },
  exceptions: [
    {
      syntax: /\*{2,}/,
      recovery: 'rejected',
      reason:
        'Helm does not support `**`, and refuses to load the chart. A pattern without a slash already matches at any depth.',
    },
    {
      syntax: [
        /(?<!\\)\[(?:\^?-|(?:[^[\]]|(?<=\\)\[)*(?:(?<!\\)-(?=[\]-])|(?<=[^\\]-[^\]\\])-))/,
        /\]/,
      ],
      recovery: 'rejected',
      reason:
        'Helm rejects a hyphen in brackets that is not part of a range. Write `\\-` for the character.',
    },
  ],
});

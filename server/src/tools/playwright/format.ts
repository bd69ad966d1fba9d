// Playwright puts `**/` before a pattern, and has minimatch try it on the absolute path, ignoring
// case. So no pattern is anchored, and a leading `!` or `#` is part of a name.
import { parsedFrom } from '#server/formats/entries.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { plainMinimatch } from '#shared/dialects/minimatch.js';
import { vary } from '#shared/syntax/dialect.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { union } from '#shared/syntax/path-set.js';
import { namesBetween, rootOf } from '#shared/text/paths.js';

export const playwrightDialect = vary(plainMinimatch, { tool: 'Playwright' });

/** The folders above the base count too: `e2e/**` matches every file if one is named `e2e`. */
function onAbsolutePath(entry: Entry): Entry {
  const prefix = namesBetween(rootOf(entry.base), entry.base)
    .map((name) => `${name}/`)
    .join('');
  // With the pattern as written first, it is explained as a path and not as a plain string.
  const paths = union(entry.paths, { kind: 'prefixed', prefix, of: entry.paths });
  const slashes = /^\/*/.exec(entry.source.text)![0].length;
  return { ...(slashes > 0 ? parsedFrom(entry, slashes) : entry), paths };
}

export const testMatchFormat = defineFormat({
  dialect: vary(playwrightDialect, { letterCase: 'insensitive' }),
  role: 'selects',
  effect: including('Looks for tests in', 'run as a test', 'run'),
  anchoring: 'anywhere',
  adjust: onAbsolutePath,
});

export const testIgnoreFormat: ListFormat = {
  ...testMatchFormat,
  role: 'ignores',
  effect: excluding('Skips', 'skipped', 'skipped'),
};

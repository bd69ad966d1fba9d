// Playwright puts `**/` before a pattern, and has minimatch try it on the absolute path, ignoring
// case. So no pattern is anchored, and a leading `!` or `#` is part of a name.
import { defineFormat } from '#server/formats/read-entry.js';
import { onAbsolutePath } from '#server/formats/rewritten.js';
import { plainMinimatch } from '#shared/dialects/minimatch.js';
import { vary } from '#shared/syntax/dialect.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';

export const playwrightDialect = vary(plainMinimatch, { tool: 'Playwright' });

export const testMatchFormat = defineFormat({
  dialect: vary(playwrightDialect, { letterCase: 'insensitive' }),
  role: 'selects',
  effect: including('Looks for tests in', 'run as a test', 'run'),
  anchoring: 'anywhere',
  leadingSlash: 'dropped',
  adjust: onAbsolutePath,
});

export const testIgnoreFormat: ListFormat = {
  ...testMatchFormat,
  role: 'ignores',
  effect: excluding('Skips', 'skipped', 'skipped'),
};

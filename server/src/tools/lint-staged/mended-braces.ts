import { replaceFix } from '#server/rules/fixes.js';
import type { Rule } from '#server/rules/rule.js';
import { onEntry } from '#server/rules/stages.js';
import { findSyntax } from '#server/rules/text/plain-syntax.js';
import { singleBraces } from '#server/rules/text/single-braces.js';
import type { Entry } from '#shared/syntax/entry.js';
import { quote } from '#shared/text/phrase.js';

/** From version 11 on, lint-staged takes the braces off `*.{js}`, and complains. */
export const mendedBraces: Rule<Entry> = {
  ...singleBraces,
  evidence: 'odd',
  on: onEntry,
  *check(entry) {
    const { braces } = entry.pattern.dialect;
    if (braces === 'literal' || braces.single !== 'list') return;
    const found = findSyntax(entry, /(?<![${])\{(?![^{}]*\.\.)[^{},|]+\}(?!\})/);
    if (!found) return;
    const mended = found.text.slice(1, -1);
    yield {
      span: entry.source.locate(found),
      message: `lint-staged prints a warning about braces without a comma at every commit, and reads them as ${quote(mended)}.`,
      fixes: [replaceFix(entry, found, mended, `Write ${mended}`, 'safe')],
    };
  },
};

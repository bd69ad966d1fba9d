import { hasAnswer, notEvaluated, parsedFrom, rejected } from '#server/formats/entries.js';
import { asGitignoreLines } from '#server/formats/gitignore.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { joining } from '#server/framework/context/merge.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { minus } from '#server/selection/combinators.js';
import { skipping } from '#server/selection/filters.js';
import { minimatch10 } from '#shared/dialects/minimatch.js';
import { expandBraces } from '#shared/syntax/braces.js';
import { vary } from '#shared/syntax/dialect.js';
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { complement } from '#shared/syntax/path-set.js';
import { ignoreFormat, overDefaults } from './eslintignore.js';

const dialect = vary(minimatch10, {
  tool: 'ESLint',
  exceptions: [
    {
      syntax: /\[:|\[\^?\]|\[!\]|\\\//,
      recovery: 'unknown',
      reason: 'ESLint 8 has minimatch 3, whose reading of this is not modelled.',
    },
    ...minimatch10.exceptions!,
  ],
});

/** Each pattern stands alone, and one without a slash is tried on the name. */
function overrideFormat(role: ListFormat['role'], effect: Effect): ListFormat {
  return defineFormat({
    dialect,
    role,
    effect,
    negation: 'toggles',
    anchoring: 'floating',
    adjust(written) {
      const { text } = written.source;
      const entry = text.startsWith('./') ? parsedFrom(written, 2) : written;
      if (/^\/|\.\./.test(text))
        return rejected(
          entry,
          'ESLint rejects an override whose pattern is absolute or holds `..`.',
        );
      if (!hasAnswer(entry)) return entry;
      if (/^\.(?:\\|\/[!#])|^#/.test(text))
        return notEvaluated(entry, 'ESLint or minimatch takes its start for a mark.');
      const words = expandBraces(text, entry.pattern, dialect) ?? [];
      if (
        !text.startsWith('./') &&
        !entry.floating &&
        words.some((word) => !word.text.includes('/'))
      )
        return notEvaluated(
          entry,
          'Of its alternatives, some are tried on the name and some on the path.',
        );
      return { ...entry, negated: false, paths: complement(entry.paths, entry.negated) };
    },
  });
}

export const eslintrcTool = defineTool({
  name: 'ESLint 8’s config',
  sources: [
    configFile('package.json', 'eslintConfig'),
    configFile(['.eslintrc.json', '.eslintrc.*.json'], '', { comment: '//' }),
    configFile(['.eslintrc', '.eslintrc.{js,cjs,yaml,yml}', '.eslintrc.*.{js,cjs,yaml,yml}']),
  ],
  sections: ['', 'overrides.*', 'overrides.*.overrides.*'],
  inherits: { standard: /^\.eslintrc(?:\.\w+)?$/, extends: { key: 'extends', merge: joining } },
  about: 'any',
  confidence: 'exact',
  lists: {
    ignorePatterns: {
      format: ignoreFormat,
      split: (text) => asGitignoreLines([text]),

      select: (_, { entries, base }) => overDefaults(entries, base),
    },
    files: {
      format: overrideFormat(
        'describes',
        including('Applies this override to', 'covered by this override'),
      ),
      anyMatch: true,
    },
    excludedFiles: {
      format: overrideFormat(
        'ignores',
        excluding('This override skips', 'skipped by this override', 'left out'),
      ),
    },
  },
  select: ({ files, excludedFiles }) => skipping(['node_modules'], minus(files, excludedFiles)),
  example: {
    '.eslintrc.json':
      '{ "ignorePatterns": ["out/"], "overrides": [{ "files": ["*.ts"], "excludedFiles": "b.ts" }] }',
    'package.json': '{ "eslintConfig": { "ignorePatterns": ["*.min.js", "!keep.min.js"] } }',
  },
  manual: {
    fields: '`ignorePatterns`, and `files` and `excludedFiles` of `overrides`',
    checkedAgainst: 'ESLint 8.57, 300 overrides and 300 lists',
    differences:
      'A list is counted without `.eslintignore`, the configs of other folders that it does not extend, and an override around it. ESLint is taken to run in the folder of the config. From a folder above, it tries an ignore pattern with an inner slash at any depth.',
  },
});

// The package test-exclude, behind nyc, c8 and Vitest 3. It hands each pattern to minimatch as it
// is and with a `/**` after it. An entry with a `!` wins wherever it stands.
import { minimatch10 } from '#shared/dialects/minimatch.js';
import { vary } from '#shared/syntax/dialect.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { notEvaluated, notEvaluatedQuietly } from './entries.js';
import { defineFormat } from './read-entry.js';

function testExclude(
  tool: string,
  facts: Pick<ListFormat, 'role' | 'effect' | 'negatedEffect'>,
): ListFormat {
  return defineFormat({
    ...facts,
    dialect: vary(minimatch10, { tool }),
    negation: 'first',
    trailingSlash: 'folders-only',
    covers: true,
    precedence: 'negation',
    adjust(entry) {
      const { text } = entry.source;
      if (/^(?:!|!?\*\*\/)[!#]|^#/.test(text))
        return notEvaluated(entry, 'minimatch takes this `!` or `#` for a negation or a comment.');
      if (facts.role === 'ignores' && text.startsWith('./'))
        return notEvaluatedQuietly(
          entry,
          'With a `./`, it leaves out only the files that no test loads.',
        );
      // `a/**/` becomes `a/**/**`.
      return text.endsWith('/**/') || /^!?\*\*\/$/.test(text)
        ? { ...entry, foldersOnly: false }
        : entry;
    },
  });
}

export const coverageEffects = {
  takes: including('Measures the coverage of', 'measured for coverage', 'measured'),
  skips: excluding('Coverage leaves out', 'left out of coverage', 'left out'),
};

export function testExcludeFormats(tool: string): Record<'include' | 'exclude', ListFormat> {
  const { takes, skips } = coverageEffects;
  const kept = including('Coverage keeps', 'kept in coverage', 'kept');
  return {
    include: testExclude(tool, { role: 'selects', effect: takes, negatedEffect: skips }),
    exclude: testExclude(tool, { role: 'ignores', effect: skips, negatedEffect: kept }),
  };
}

// Dependabot tries an entry of `exclude-paths` as the name of a file or a folder, and then with
// `File.fnmatch?`, both with and without FNM_PATHNAME. Any match is enough.
import { notEvaluatedQuietly } from '#server/formats/entries.js';
import { builtPaths, plainPath } from '#server/formats/library.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { dependabotPaths } from '#shared/dialects/dependabot.js';
import { ANYTHING, exactly } from '#shared/syntax/built-nodes.js';
import { forStrings, vary } from '#shared/syntax/dialect.js';
import { excluding } from '#shared/syntax/effect.js';
import { parse } from '#shared/syntax/parse.js';
import { difference, inside, pathsOf, union } from '#shared/syntax/path-set.js';
import { sentence } from '#shared/text/phrase.js';

const CROSSES = sentence(
  'Dependabot also lets `*` match `/`, so matching files in subfolders are skipped as well.',
);
const crossing = vary(forStrings(dependabotPaths), { braces: dependabotPaths.braces });
const braceless = vary(dependabotPaths, { braces: 'literal', wildcardsMatchLeadingDot: false });

export const excludeFormat = defineFormat({
  dialect: dependabotPaths,
  role: 'ignores',
  effect: excluding(
    'Dependabot skips',
    'skipped in the search for dependencies to update',
    'skipped',
  ),
  adjust(entry) {
    const { text } = entry.source;
    if (/^\.?\//.test(text) || /^\{[^}]*[*?[]|^\{,|^\{[^}]*,\}/.test(text))
      return notEvaluatedQuietly(entry, 'What Dependabot makes of this start is not modelled.');
    if (!/[*?[{\\]/.test(text)) {
      const end = text.length - Number(text.endsWith('/'));
      return { ...entry, pattern: parse(text, dependabotPaths, { start: 0, end }), covers: true };
    }
    const named = builtPaths(entry, plainPath(text.replace(/\/(?:\*\*)?$/, '').split('/')));
    // Without FNM_DOTMATCH, a wildcard does not match a dot at the start of the whole path.
    const hidden = /^[*?[]/.test(text) ? [builtPaths(entry, [exactly('.'), ANYTHING])] : [];
    const anyDepth = difference(pathsOf(parse(text, crossing)), ...hidden);
    const others = union(anyDepth, pathsOf(parse(text, braceless)), named, inside(named));
    const last = entry.pattern.nodes.at(-1);
    if (last?.kind !== 'star' || !/(?:^|\/)\*+$/.test(text))
      return {
        ...entry,
        paths: union(entry.paths, others),
        notes: /(?<!\*)\*(?!\*)/.test(text) ? [CROSSES] : undefined,
      };
    // The explanation says what the final star comes to.
    const rest = { ...last, kind: 'globstar', reach: 'anything' } as const;
    return {
      ...entry,
      pattern: { ...entry.pattern, nodes: [...entry.pattern.nodes.slice(0, -1), rest] },
      paths: union(pathsOf(entry.pattern), others),
    };
  },
});

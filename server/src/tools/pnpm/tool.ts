// pnpm-workspace.yaml. pnpm puts a manifest's name after each pattern, and version 12 has another glob engine.
import { picomatchNotes } from '#server/formats/picomatch-entry.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { climbed, readAs } from '#server/formats/rewritten.js';
import { entriesOf, quotingFindings } from '#server/hosts/fields.js';
import { manifestIn } from '#server/hosts/javascript/manifest.js';
import { hasAnswer, notEvaluated, unlessWholeDisk } from '#server/hosts/javascript/reach.js';
import { decidedBy } from '#server/hosts/javascript/verdicts.js';
import { get, stringsOf, textAt } from '#server/readers/value.js';
import { readYaml } from '#server/readers/yaml.js';
import { winnerOf } from '#server/selection/list.js';
import type { Host, Verdict } from '#server/selection/pattern-list.js';
import { namingBase, workspaceEffects, workspacesIn } from '#server/selection/workspaces.js';
import { builtPattern, either } from '#shared/dialects/built-nodes.js';
import { picomatchNodes } from '#shared/dialects/picomatch-matching.js';
import { tinyglobby } from '#shared/dialects/picomatch.js';
import { wax } from '#shared/dialects/wax.js';
import { nodeTest } from '#shared/matching/compile.js';
import { defineDialect, vary } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { segmentsOf } from '#shared/syntax/tree.js';
import { isWithin, parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';

const common = {
  ...workspaceEffects,
  role: 'selects',
  negation: 'first',
  dotSegments: 'resolved',
  trailingSlash: 'dropped',
  precedence: 'negation',
} as const;

const HIDDEN_AFTER_GLOBSTAR = /^(?:(?!\*\*).)*\*\*.*(?:[/{,(|[]\.|[{,]\*\*)/;

const format10 = defineFormat({
  ...common,
  dialect: tinyglobby,
  leadingSlash: 'absolute',
  adjust(written) {
    const { source, base, format } = written;
    // A leading `!(` opens a group, and a pattern that starts with `!!` is otherwise dropped.
    const read = source.text.startsWith('!(') ? { ...readAs(source, source.text, { ...format, negation: 'none' }, base), format } : written;
    const entry = namingBase(unlessWholeDisk(climbed(read)));
    const { pattern } = entry;
    if (!hasAnswer(entry)) return entry;
    if (!entry.negated && HIDDEN_AFTER_GLOBSTAR.test(source.text))
      return notEvaluated(entry, 'After a `**`, pnpm finds a hidden folder only at some depths.');
    return {
      ...entry,
      matchedAs: builtPattern(pattern, /^!!(?!\()/.test(source.text) ? [either()] : picomatchNodes(pattern, true)),
      notes: picomatchNotes(pattern),
    };
  },
});

const doubledGlobstar = { syntax: /\*\*\/\*\*/, recovery: 'rejected', reason: 'pnpm does not support two `**` in a row.' } as const;
const hiddenInBraces = {
  syntax: /(?<=^|\/)\{(?:(?:[^{}]|(?<!\/)\{)*,)?\.|\{[^{}]*\/\./,
  recovery: 'unknown',
  reason: 'pnpm does not find a hidden folder by a name in braces. Give it a pattern of its own.',
} as const;
const finding12 = defineDialect(
  {
    name: 'pnpm-12',
    tool: 'pnpm',
    wildcardsMatchLeadingDot: false,
    exceptions: [doubledGlobstar, hiddenInBraces, ...(wax.exceptions ?? [])],
  },
  wax,
);
const excepting12 = vary(finding12, { wildcardsMatchLeadingDot: true });

const format12 = defineFormat({
  ...common,
  dialect: finding12,
  adjust(written) {
    const entry = namingBase(climbed(written));
    // An exception with a leading slash is dropped before it is parsed.
    if (entry.source.text.startsWith('!/'))
      return { ...entry, pattern: { ...entry.pattern, problems: [] }, matchedAs: builtPattern(entry.pattern, [either()]) };
    return entry.negated ? { ...entry, pattern: { ...entry.pattern, dialect: excepting12 } } : entry;
  },
});

const ROOT: Verdict = { selected: true, reason: 'always a project, as the root' };

/** In pnpm 10, the `**` of its own exclusions matches neither a hidden name nor `..`. */
const SKIPPED_10 = /^(?:[^./][^/]*\/)*(?:node_modules|bower_components)$/;
const SKIPPED_12 = /(?:^|\/)(?:node_modules|bower_components)$/;

/** pnpm 12 tries an exception on a path such as `../a`, and lets a wildcard match the `..`. */
function unlessMatchingParent(entries: Entry[]): Entry[] {
  const finders = entries.filter(({ negated }) => !negated);
  return entries.map((entry) => {
    if (!entry.negated || !hasAnswer(entry) || finders.every(({ base }) => isWithin(entry.base, base))) return entry;
    const first = segmentsOf(entry.pattern.nodes)[0]!;
    const canClimb = first.some(({ kind }) => kind === 'globstar') || nodeTest(first, excepting12)('..');
    return canClimb ? notEvaluated(entry, 'pnpm lets its first wildcard match the `..` of a project outside this folder.') : entry;
  });
}

export const host: Host = {
  formats: { 'pnpm-10': format10, 'pnpm-12': format12 },

  read(file, view) {
    const folder = parentOf(file.path);
    const texts = stringsOf(get(readYaml(file), 'packages'));
    if (texts.length === 0) return { lists: [] };
    const manifest = manifestIn(folder, view);
    const major = /^pnpm@(\d+)/.exec(textAt(manifest, 'packageManager') ?? '')?.[1];
    const is12 = Number(major) >= 12;
    const format = is12 ? format12 : format10;
    const written = entriesOf(texts, format, folder);
    const entries = is12 ? unlessMatchingParent(written) : written;
    const subject = workspacesIn(
      folder,
      entries,
      {
        manifests: ['package.json', 'package.yaml', 'package.json5'],
        skipped: is12 ? SKIPPED_12 : SKIPPED_10,
        decide: (matched, { path }) =>
          path === folder && matched.entries.some(({ negated }) => negated) ? ROOT : decidedBy(winnerOf(matched, format)!),
      },
      view,
    );
    const notes = major
      ? []
      : [
          sentence(
            '`packageManager` in package.json names no version of pnpm, so this is how pnpm 10 reads it. Version 12 rejects extglobs.',
          ),
        ];
    return { lists: [{ title: 'packages', entries, subject, notes }], findings: quotingFindings(texts) };
  },
};

import { defineFormat } from '#server/formats/read-entry.js';
import type { ListDeclaration } from '#server/framework/declaration.js';
import { unlessAtTop } from '#server/framework/repository-config.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { get, textAt, type Value } from '#server/readers/value.js';
import { regexInNames } from '#server/rules/list/regex-in-names.js';
import { committed } from '#server/selection/committed.js';
import { skipping } from '#server/selection/filters.js';
import { treeOf } from '#server/selection/pattern-list.js';
import { dependabotCooldown, dependabotNames } from '#shared/dialects/dependabot.js';
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import { parentOf, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { directories, directoriesFormat, MANIFESTS } from './directories.js';
import { excludeFormat } from './exclude-paths.js';

const BELOW_TOP = sentence(
  'This pattern is relative to `directory`, or to the repository’s root if the update uses `directories`.',
);
const WITH_MANIFEST = sentence('Only folders with a manifest of this ecosystem are counted.');

function names(effect: Effect, dialect = dependabotNames): ListDeclaration {
  return {
    format: defineFormat({ dialect, role: 'selects', effect }),
    subject: () => ({ kind: 'strings', noun: 'package' }),
  };
}

function manifestOf(update: Value | undefined): RegExp | undefined {
  return MANIFESTS.get(textAt(update, 'package-ecosystem') ?? '');
}

const grouped = names(including('The group includes', 'in the group'));

export const dependabotTool = defineTool({
  name: 'Dependabot',
  sources: [configFile('.github/dependabot.{yml,yaml}')],
  sections: ['updates.*'],
  context: ({ settings, folder }) => ({
    base: resolvePath(parentOf(folder), `./${textAt(settings, 'directory') ?? ''}`),
  }),
  rules: [regexInNames],
  about: 'any',
  confidence: 'exact',
  lists: {
    directories: {
      format: directoriesFormat,
      // `/` is the top folder, and no pattern.
      adjust: (entries) => entries.filter(({ pattern }) => pattern.nodes.length > 0),
      subject({ entries, settings, base, view }) {
        const found = committed(directories(entries, manifestOf(settings)), { submodules: false });
        const tree = treeOf(skipping(['.git'], found), { root: base, view });
        return { kind: 'tree', noun: 'folder', ...tree };
      },
      // Without the manifest's name, no folder can be named as the one that was meant.
      facts: (list) => ({
        ...(manifestOf(list.settings) ? { notes: [WITH_MANIFEST] } : { matters: () => false }),
        ...unlessAtTop(parentOf(list.folder), list),
      }),
      about: 'existing',
    },
    'exclude-paths': {
      format: excludeFormat,
      anyMatch: true,
      select: (own) => committed(own, { submodules: false }),
      facts: (list) =>
        list.base === parentOf(list.folder) && !get(list.settings, 'directories')
          ? unlessAtTop(list.base, list)
          : { confidence: 'guessed', assumption: BELOW_TOP },
    },
    patterns: grouped,
    'groups.*.patterns': grouped,
    'groups.*.exclude-patterns': names(excluding('The group leaves out', 'not in the group')),
    'allow.*.dependency-name': names(including('Allows updates of', 'updated')),
    'ignore.*.dependency-name': names(excluding('Ignores updates of', 'ignored')),
    'cooldown.include': names(including('Delays updates of', 'delayed'), dependabotCooldown),
    'cooldown.exclude': names(
      excluding('Does not delay updates of', 'not delayed'),
      dependabotCooldown,
    ),
  },
  example: {
    '.github/dependabot.yml':
      "updates:\n  - directories: ['/', '/s*']\n    exclude-paths: ['src/*.ts']\n    groups:\n      a: { patterns: ['@a/*'], exclude-patterns: [b] }\n    ignore:\n      - dependency-name: 'c*'\n    cooldown: { include: ['*'] }\n",
  },
  manual: {
    checkedAgainst: 'Ruby 3.1 as dependabot-core calls it, 1,000 lists',
    differences:
      'Ecosystems apply `exclude-paths` in ways of their own, and it is counted among all files that are or could be committed. Of the `.` that Ruby lets a wildcard in `directories` match, only that of a final `*` is modelled.',
  },
});

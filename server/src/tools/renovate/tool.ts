import type { ListDeclaration } from '#server/framework/declaration.js';
import { topFolder, unlessAtTop } from '#server/framework/repository-config.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { regexInNames } from '#server/rules/list/regex-in-names.js';
import { committed } from '#server/selection/committed.js';
import { anyMatchOrRest } from '#server/selection/quantified.js';
import { including } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { ignoreFormat, includeFormat, listFormat, plainFormat, singleFormat } from './formats.js';

const top = topFolder(['.github', '.gitlab', '.gitea', '.forgejo']);
const applies = including('Applies the rule to', 'matched by the rule', 'matched');
const NO_EXCEPTIONS = {
  kind: 'any',
  advice: 'This list has no exceptions. Narrow the other entry, as with `dir/!(name)/**`.',
} as const;

function files(format: ListFormat): ListDeclaration {
  const hasExceptions = format.precedence === 'negation';
  return {
    format,
    anyMatch: true,
    quantifier: hasExceptions ? undefined : NO_EXCEPTIONS,
    select: (own, { entries }) =>
      committed(hasExceptions ? anyMatchOrRest(entries) : own, { submodules: false }),
    // A regex may deal with the files that a glob misses.
    facts: (list) => ({
      confidence: list.entries.some((entry) => entry.confidence === 'doubtful')
        ? 'guessed'
        : 'exact',
      ...unlessAtTop(list.base, list),
    }),
  };
}

const [nameList, oneName] = [listFormat(applies), singleFormat(applies)];

function names(noun: string, format: ListFormat = nameList): ListDeclaration {
  return { format, subject: () => ({ kind: 'strings', noun }) };
}

export const renovateTool = defineTool({
  name: 'Renovate',
  sources: [
    configFile(['renovate.{json,jsonc,json5}', '.renovaterc', '.renovaterc.{json,jsonc,json5}']),
    configFile('package.json', 'renovate'),
  ],
  // `*` is a manager, or another group of settings such as `postUpgradeTasks`.
  sections: ['', '*', 'packageRules.*', 'packageRules.*.*', '*.packageRules.*', 'customManagers.*'],
  rules: [regexInNames],
  context: (document) => ({ base: top(document) }),
  about: 'any',
  confidence: 'exact',
  lists: {
    ignorePaths: { ...files(ignoreFormat), vetoes: true },
    includePaths: files(includeFormat),
    matchFileNames: files(nameList),
    managerFilePatterns: files(
      singleFormat(including('Makes this manager read', 'read by this manager', 'matched')),
    ),
    excludeCommitPaths: files(plainFormat(including('Never commits', 'never committed'))),
    fileFilters: {
      ...files(plainFormat(including('Commits changes to', 'committed when changed'))),
      about: 'built',
    },
    'bumpVersions.*.filePatterns': files(
      listFormat(including('Bumps the version in', 'included in the version bump')),
    ),
    matchPackageNames: names('package'),
    matchDepNames: names('package'),
    matchDepTypes: names('dependency type'),
    matchManagers: names('manager'),
    matchDatasources: names('datasource'),
    matchBaseBranches: names('branch'),
    matchRepositories: names('repo'),
    matchSourceUrls: names('source URL'),
    matchRegistryUrls: names('registry URL'),
    matchCurrentValue: names('current version', oneName),
    matchNewValue: names('new version', oneName),
    cloneSubmodulesFilter: names('submodule', listFormat(including('Clones', 'cloned'))),
  },
  example: {
    'renovate.json5':
      "{ ignorePaths: ['src'], includePaths: ['**'], npm: { managerFilePatterns: ['*.ts'] },\n  packageRules: [{ matchFileNames: ['src/**', '!a'], matchPackageNames: ['@a/**', '/b/'] }] }",
  },
  manual: {
    checkedAgainst: 'the matchers of Renovate 39, 1,500 lists, and the source of 44',
    differences:
      'Counts are of all files that are or could be committed, and not only of package files. Each list is counted alone, without presets. Regexes and templates are not evaluated. Presets, and the config of a self-hosted bot, are not read.',
  },
});

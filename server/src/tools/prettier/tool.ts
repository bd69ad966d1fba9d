// Prettier's `overrides`. A `files` pattern without a slash is tried on a file's name and one with
// a slash on its path, and `excludeFiles` is tried in the same way as the pattern that found the
// file.
import { hasAnswer } from '#server/formats/entries.js';
import { builtPaths } from '#server/formats/library.js';
import { independentEntries, triedOn } from '#server/formats/picomatch-entry.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { configFile, javascript, scriptNames } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { parenthesesAsGroup } from '#server/rules/text/parentheses-as-group.js';
import { deciding } from '#server/selection/deciding.js';
import { skipping, untilNestedConfig } from '#server/selection/filters.js';
import type { List, Selection } from '#server/selection/selection.js';
import { opposite, sharedVerdictOf, verdictOf, type Verdict } from '#server/selection/verdict.js';
import { prettier } from '#shared/dialects/picomatch.js';
import { either } from '#shared/syntax/built-nodes.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { complement, isInverted } from '#shared/syntax/path-set.js';
import { excludeTriedOnName } from './exclude-tried-on-name.js';
import { VERSION_CONTROL } from './prettierignore.js';

const RC_NAMES = ['', '.json', '.json5', '.yaml', '.yml', '.toml'].map(
  (extension) => `.prettierrc${extension}`,
);
const CONFIG_NAMES = [...RC_NAMES, ...scriptNames('.prettierrc', 'prettier.config')];
const SKIPPED = ['node_modules', ...VERSION_CONTROL];

const filesFormat = defineFormat({
  ...independentEntries,
  dialect: prettier,
  effect: including('Applies these options to', 'formatted with these options'),
});
const excludeFormat = defineFormat({
  ...filesFormat,
  role: 'ignores',
  effect: excluding('This override skips', 'left out of this override', 'left out'),
});

const BY_NAME: Verdict = {
  selected: false,
  reason: 'kept: after a `files` pattern without a slash, only the name is compared',
};
const BY_PATH: Verdict = {
  selected: false,
  reason: 'kept: after a `files` pattern with a slash, the whole path is compared',
};

type Part = 'name' | 'path';

function triedAs(entry: Entry, ...parts: readonly Part[]): Entry {
  if (!hasAnswer(entry)) return entry;
  const paths = builtPaths(entry, [either(...parts.map((part) => triedOn(entry, part).nodes))]);
  return { ...entry, paths: complement(paths, isInverted(entry)) };
}

/** What one of an override's two lists is counted by. */
function override(
  counted: 'files' | 'excludeFiles',
  { files, excludeFiles }: Readonly<Record<'files' | 'excludeFiles', List>>,
): Selection {
  const tried = (part: Part): List => excludeFiles.map((entry) => triedAs(entry, part));
  const selection = deciding(
    [files, tried('name'), tried('path')],
    {
      enters: ({ cursors: [found] }) => !found.dead,
      file({ cursors: [found, byName, byPath] }, name) {
        const { entries, last } = found.match(name);
        if (!last) return undefined;
        const excluderFor = ({ floating }: Entry): Entry | undefined =>
          (floating ? byName : byPath).match(name).last;
        const keeper = entries.findLast((entry) => !excluderFor(entry));
        if (counted === 'files')
          return keeper ? sharedVerdictOf(keeper) : opposite(verdictOf(excluderFor(last)));
        if (!keeper) return verdictOf(excluderFor(last));
        return keeper.floating ? BY_NAME : BY_PATH;
      },
    },
    excludeFiles.length === 0 ? [files] : [],
  );
  return untilNestedConfig(CONFIG_NAMES, 'prettier', skipping(SKIPPED, selection));
}

export const prettierTool = defineTool({
  name: 'Prettier',
  sources: [
    configFile('package.{json,yaml}', 'prettier'),
    configFile(RC_NAMES),
    javascript('{.prettierrc,prettier.config}'),
  ],
  dialects: { prettier: filesFormat },
  rules: [parenthesesAsGroup, excludeTriedOnName],
  sections: ['overrides.*'],
  about: 'any',
  confidence: 'exact',
  lists: {
    files: { format: filesFormat, select: (_, { entriesOf }) => override('files', entriesOf) },
    excludeFiles: {
      format: excludeFormat,
      // An exclusion is counted wherever it could apply in either way, and the verdict says whether
      // it does.
      adjust: (entries) =>
        entries.map((entry) => (isInverted(entry) ? entry : triedAs(entry, 'name', 'path'))),
      select: (_, { entriesOf }) => override('excludeFiles', entriesOf),
    },
  },
  example: {
    '.prettierrc': 'overrides:\n  - files: [\'*.ts\']\n    excludeFiles: "a.ts"\n',
    'prettier.config.js': "export default { overrides: [{ files: '*.md' }] };",
  },
  manual: {
    fields: '`files` and `excludeFiles` of `overrides`',
    checkedAgainst: 'Prettier 3.10, 600 lists',
  },
});

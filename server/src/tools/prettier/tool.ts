// Prettier's `overrides`. A `files` pattern without a slash is tried on a file's name and one with a slash on its
// path, and `excludeFiles` is tried in the same way as the pattern that found the file.
import { independentEntries, triedOn } from '#server/formats/picomatch-entry.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { entriesOf, quotingFindings } from '#server/hosts/fields.js';
import { isManifest, readConfig, scriptNames, untilNearerConfig } from '#server/hosts/javascript/config-file.js';
import { decidedBy, excludedBy } from '#server/hosts/javascript/verdicts.js';
import { get, select, stringsOf, type Value } from '#server/readers/value.js';
import { findingsOf } from '#server/rules/rule.js';
import { parenthesesAsGroup } from '#server/rules/text/parentheses-as-group.js';
import { skipping, verdictOf } from '#server/selection/list.js';
import type { FolderMatcher, Host, PatternList, Reading, Verdict } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { builtPattern, either } from '#shared/dialects/built-nodes.js';
import { prettier } from '#shared/dialects/picomatch.js';
import { matcherOf, type Cursor } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parentOf } from '#shared/text/paths.js';
import { excludeTriedOnName } from './exclude-tried-on-name.js';

const CONFIG_NAMES = new Set([
  '.prettierrc',
  ...['json', 'json5', 'yaml', 'yml', 'toml'].map((extension) => `.prettierrc.${extension}`),
  ...scriptNames('.prettierrc', 'prettier.config'),
]);
const SKIPPED = ['node_modules', '.git', '.sl', '.svn', '.hg', '.jj'];

const filesFormat = defineFormat({
  ...independentEntries,
  dialect: prettier,
  effect: { verb: ['Applies these options to'], state: 'given these options' },
});
const excludeFormat = defineFormat({
  ...independentEntries,
  dialect: prettier,
  role: 'ignores',
  effect: { verb: ['Keeps this override from'], state: 'left out', participle: 'left out' },
});

const BY_NAME: Verdict = { selected: false, reason: 'kept: after a `files` pattern without a slash, only the name is compared' };
const BY_PATH: Verdict = { selected: false, reason: 'kept: after a `files` pattern with a slash, the whole path is compared' };

type Cursors = readonly [files: Cursor, byName: Cursor, byPath: Cursor];

function overrideJudge(cursors: Cursors, list: 'files' | 'excludeFiles'): FolderMatcher {
  const [files, byName, byPath] = cursors;
  return {
    file(name) {
      const { entries } = files.match(name);
      if (entries.length === 0) return undefined;
      const [onName, onPath] = [byName.match(name).last, byPath.match(name).last];
      const keeper = entries.findLast(({ floating }) => !(floating ? onName : onPath));
      if (keeper) return list === 'files' ? decidedBy(keeper) : keeper.floating ? BY_NAME : BY_PATH;
      const excluder = (entries.at(-1)!.floating ? onName : onPath)!;
      return list === 'files' ? excludedBy(excluder) : verdictOf(excluder);
    },
    folder: ({ name }) => (files.dead ? undefined : overrideJudge([files.enter(name), byName.enter(name), byPath.enter(name)], list)),
  };
}

function readOverride(title: string, override: Value, folder: string, view: WorkspaceView): Required<Reading> {
  const [fileTexts, excludeTexts] = [stringsOf(get(override, 'files')), stringsOf(get(override, 'excludeFiles'))];
  const files = entriesOf(fileTexts, filesFormat, folder);
  const written = entriesOf(excludeTexts, excludeFormat, folder);
  const [byName, byPath] = (['name', 'path'] as const).map((part) =>
    written.map((entry): Entry => ({ ...entry, matchedAs: triedOn(entry, part) })),
  ) as [Entry[], Entry[]];
  // An exclusion is counted wherever it could apply in either way, and the verdict says whether it does.
  const exclusions = written.map((entry, at): Entry => {
    const [name, path] = [byName[at]!.matchedAs!, byPath[at]!.matchedAs!];
    return entry.inverted ? entry : { ...entry, matchedAs: builtPattern(entry.pattern, [either(name.nodes, path.nodes)]) };
  });
  const list = (name: 'files' | 'excludeFiles', entries: readonly Entry[]): PatternList => {
    const cursorOf = (some: readonly Entry[]): Cursor => matcherOf(some).cursorAt(folder);
    const judge = (): FolderMatcher =>
      untilNearerConfig(
        skipping(SKIPPED, overrideJudge([cursorOf(files), cursorOf(byName), cursorOf(byPath)], name)),
        folder,
        'prettier',
        CONFIG_NAMES,
        view,
      );
    return { title: `${title}.${name}`, entries, subject: { kind: 'tree', root: folder, judge }, ownOrder: written.length > 0 };
  };
  return {
    lists: [list('files', files), ...(written.length > 0 ? [list('excludeFiles', exclusions)] : [])],
    findings: [
      ...quotingFindings([...fileTexts, ...excludeTexts]),
      ...[...files, ...written].flatMap((entry) => findingsOf([parenthesesAsGroup], entry)),
      ...written.flatMap((entry) => findingsOf([excludeTriedOnName], { entry, files })),
    ],
  };
}

export const host: Host = {
  formats: { prettier: filesFormat },

  async read(file, view) {
    const lead = isManifest(file) ? 'prettier.' : '';
    const readings = select(await readConfig(file, 'prettier'), 'overrides.*').map(({ title, value }) =>
      readOverride(lead + title, value, parentOf(file.path), view),
    );
    return { lists: readings.flatMap(({ lists }) => lists), findings: readings.flatMap(({ findings }) => findings) };
  },
};

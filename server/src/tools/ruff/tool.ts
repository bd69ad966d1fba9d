import { builtInEntries } from '#server/formats/entries.js';
import { readEntry } from '#server/formats/read-entry.js';
import { combined, unlessHidden } from '#server/hosts/config/judges.js';
import { entriesOf } from '#server/hosts/fields.js';
import { readToml } from '#server/readers/toml.js';
import { fieldsOf, get, scalarAt, select, stringsOf, type Field } from '#server/readers/value.js';
import { listJudge, opposite, settledJudge, skipping, UNDECIDED, verdictOf } from '#server/selection/list.js';
import type { FolderMatcher, Host, PatternList, Verdict } from '#server/selection/pattern-list.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import { code, joined } from '#shared/text/phrase.js';
import { ignoreCrateJudge, type WalkOptions } from '../ripgrep/tool.js';
import { ruffFormat } from './format.js';

const DEFAULT_EXCLUDE = (
  '.bzr .direnv .eggs .git .git-rewrite .hg .ipynb_checkpoints .mypy_cache .nox .pants.d .pyenv .pytest_cache .pytype .ruff_cache ' +
  '.svn .tox .venv .vscode __pypackages__ _build buck-out dist node_modules site-packages venv'
).split(' ');

/** Ruff reads hidden files and symlinks, and skips an ignored file even if git tracks it. */
const WALK: WalkOptions = { readsRgignore: false, otherwise: () => UNDECIDED, sees: () => true };

const exclude = ruffFormat('path and name', {
  role: 'ignores',
  covers: true,
  reinclusion: false,
  effect: { verb: ['Keeps Ruff away from'], state: 'excluded from Ruff', participle: 'excluded' },
});
const include = ruffFormat('path', { role: 'selects', effect: { verb: ['Lets Ruff work on'], state: 'read by Ruff' } });
const perFile = ruffFormat('name', {
  role: 'describes',
  negation: 'first',
  effect: { verb: ['Switches rules off in'], state: 'spared some of Ruff’s rules' },
});

/** Only the first two are tried on folders. The others see each file's own path. */
const FIELDS: readonly (readonly [string, ListFormat])[] = [
  ['exclude', exclude],
  ['extend-exclude', exclude],
  ['include', include],
  ['extend-include', include],
  ['lint.exclude', ruffFormat('path and name', { role: 'ignores', effect: { verb: ['Does not lint'], state: 'not linted by Ruff' } })],
  [
    'format.exclude',
    ruffFormat('path and name', { role: 'ignores', effect: { verb: ['Does not format'], state: 'not formatted by Ruff' } }),
  ],
];
const PER_FILE_FIELDS = ['per-file-ignores', 'extend-per-file-ignores'].flatMap((key) => [`lint.${key}`, key]);

function perFileEntry({ key, value }: Field, root: string): Entry {
  const entry = readEntry(key.mapped(), perFile, root);
  const keys = stringsOf(value).map(({ text }) => text);
  if (keys.length === 0) return entry;
  return {
    ...entry,
    effect: {
      verb: [
        'Switches off ',
        ...joined(
          keys.map((rule) => [code(rule)]),
          ', ',
          ' and ',
        ),
        ' in',
      ],
      state: `spared ${keys.join(', ')}`,
      keys,
    },
  };
}

/** Every per-file entry that matches adds its rules, so none overrules another. */
function additive(judge: FolderMatcher, entries: readonly Entry[]): FolderMatcher {
  const verdicts = new Map(
    entries.map((decider): [Entry | undefined, Verdict] => [decider, { selected: true, decider, seenBy: verdictOf }]),
  );
  return combined(judge, settledJudge(UNDECIDED), (own) => verdicts.get(own.decider) ?? own);
}

export const host: Host = {
  formats: { ruff: exclude },

  read(file, view) {
    const prefix = nameOf(file.path) === 'pyproject.toml' ? 'tool.ruff.' : '';
    const config = prefix ? get(readToml(file), 'tool', 'ruff') : readToml(file);
    const root = parentOf(file.path);
    const found = [
      ...FIELDS.flatMap(([path, format]) =>
        select(config, path).map(({ title, value }) => ({ title, format, entries: entriesOf(stringsOf(value), format, root) })),
      ),
      ...PER_FILE_FIELDS.flatMap((path) =>
        select(config, path).map(({ title, value }) => ({
          title,
          format: perFile,
          entries: fieldsOf(value).map((field) => perFileEntry(field, root)),
        })),
      ),
    ];
    if (found.length === 0) return { lists: [] };
    const defaults = builtInEntries(get(config, 'exclude') ? [] : DEFAULT_EXCLUDE, exclude, root);
    const excluded = found.filter(({ format }) => format === exclude).flatMap(({ entries }) => entries);

    const lists = found.map(({ title, format, entries }): PatternList => {
      function judge(): FolderMatcher {
        let own = listJudge(entries, format, root);
        if (format === perFile) own = additive(own, entries);
        if (format === include)
          own = combined(own, listJudge(excluded, exclude, root), (verdict, outer) =>
            verdict.selected && outer.selected ? opposite(outer) : verdict,
          );
        // This setting switches off .ignore files too.
        const ignored = scalarAt(config, 'respect-gitignore') === false ? undefined : ignoreCrateJudge(view, root, WALK);
        return skipping(['.git'], unlessHidden(unlessHidden(own, listJudge(defaults, exclude, root)), ignored));
      }
      // These lists name kinds of files, which a project need not have yet.
      return { title: prefix + title, entries, subject: { kind: 'tree', root, judge }, speculative: format === include };
    });
    return { lists };
  },
};

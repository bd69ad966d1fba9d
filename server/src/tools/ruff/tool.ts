import { builtInEntries } from '#server/formats/read-entry.js';
import type { ListDeclaration, Section } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { fieldsOf, get, scalarAt, stringsOf, type Value } from '#server/readers/value.js';
import { hiddenBy, minus } from '#server/selection/combinators.js';
import { ignoreFiles, type WalkOptions } from '#server/selection/ignore-crate.js';
import { list } from '#server/selection/list.js';
import type { Selection } from '#server/selection/selection.js';
import { UNDECIDED } from '#server/selection/verdict.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { code, joined, phrase } from '#shared/text/phrase.js';
import { ruffFormat } from './format.js';

const DEFAULT_EXCLUDE = (
  '.bzr .direnv .eggs .git .git-rewrite .hg .ipynb_checkpoints .mypy_cache .nox .pants.d .pyenv .pytest_cache .pytype .ruff_cache ' +
  '.svn .tox .venv .vscode __pypackages__ _build buck-out dist node_modules site-packages venv'
).split(' ');

/** Ruff reads hidden files and symlinks, and skips an ignored file even if git tracks it. */
const WALK: WalkOptions = { readsRgignore: false, otherwise: () => UNDECIDED };

const exclude = ruffFormat('path and name', {
  role: 'ignores',
  covers: true,
  reinclusion: false,
  effect: excluding('Makes Ruff skip', 'excluded from Ruff', 'excluded'),
});
const include = ruffFormat('path', {
  role: 'selects',
  effect: including('Lets Ruff work on', 'read by Ruff'),
});
const perFile = ruffFormat('name', {
  role: 'describes',
  negation: 'first',
  effect: including('Switches rules off in', 'exempt from some of Ruff’s rules'),
});

function sparing(entry: Entry, value: Value | undefined): Entry {
  const keys = stringsOf(value).map(({ text }) => text);
  if (keys.length === 0) return entry;
  const rules = keys.map((rule) => [code(rule)]);
  const verb = phrase`Switches off ${joined(rules, ', ', ' and ')} in`;
  const state = `exempt from ${keys.join(', ')}`;
  return { ...entry, effect: { id: `spares ${keys.join()}`, keys, values: keys, verb, state } };
}

/** Among the files that Ruff's walk reaches. `respect-gitignore` switches off .ignore files too. */
function reached(own: Selection, { settings, base }: Section): Selection {
  const defaults = builtInEntries(
    get(settings, 'exclude') ? [] : DEFAULT_EXCLUDE,
    exclude,
    base,
    'excluded by default',
  );
  const seen = hiddenBy(list(defaults), own);
  return scalarAt(settings, 'respect-gitignore') === false
    ? seen
    : hiddenBy(ignoreFiles(WALK), seen);
}

/** These lists name kinds of files, which a project need not have yet. */
const included: ListDeclaration = {
  format: include,
  select: (own, context) =>
    reached(
      minus(own, list(['exclude', 'extend-exclude'].flatMap((key) => context.entriesOf[key]!))),
      context,
    ),
};

/** Every per-file key that matches adds its rules, so none overrules another. */
const perFileIgnores: ListDeclaration = {
  format: perFile,
  keys: true,
  anyMatch: true,
  adjust: (entries, _, value) =>
    entries.map((entry, at) => sparing(entry, fieldsOf(value)[at]?.value)),
  select: reached,
};

/** Unlike `exclude`, this sees only each file's own path. */
function notApplying(verb: string, state: string): ListDeclaration {
  return {
    format: ruffFormat('path and name', { role: 'ignores', effect: excluding(verb, state) }),
    select: reached,
  };
}

export const ruffTool = defineTool({
  name: 'Ruff',
  sources: [configFile('pyproject.toml', 'tool.ruff'), configFile(['ruff.toml', '.ruff.toml'])],
  dialects: { ruff: exclude },
  about: 'any',
  confidence: 'exact',
  lists: {
    exclude: { format: exclude, select: reached },
    'extend-exclude': { format: exclude, select: reached },
    include: included,
    'extend-include': included,
    'lint.exclude': notApplying('Makes Ruff’s linter skip', 'not linted by Ruff'),
    'format.exclude': notApplying('Makes Ruff’s formatter skip', 'not formatted by Ruff'),
    'lint.per-file-ignores': perFileIgnores,
    'per-file-ignores': perFileIgnores,
    'lint.extend-per-file-ignores': perFileIgnores,
    'extend-per-file-ignores': perFileIgnores,
  },
  example: {
    'ruff.toml':
      'extend-exclude = ["out"]\ninclude = ["*.py"]\n[lint.per-file-ignores]\n"a.py" = ["E1"]\n',
  },
  manual: {
    fields: '`exclude`, `include`, `per-file-ignores` and their `extend-` forms',
    checkedAgainst: 'Ruff 0.16, 1,600 lists, where it is on `PATH`',
    differences:
      "`extend` and nested configurations are not followed. With `force-exclude`, Ruff skips everything if an exclusion matches the project's own folder, as `.` does; that is not counted. Files in `.git` are never counted. A `.`, `..` or doubled slash inside braces or after `\\/` is not evaluated.",
  },
});

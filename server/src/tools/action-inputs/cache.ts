import { notEvaluatedQuietly } from '#server/formats/entries.js';
import type { ListDeclaration } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { get } from '#server/readers/value.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { actionsGlobFormat, hashing } from '../github-actions/actions-glob.js';
import { inWorkspace, searched, STEP_FILES, stepInputs, using } from '../github-actions/steps.js';

const SETUPS = ['node', 'go', 'python', 'java', 'dotnet'].map((name) => `actions/setup-${name}`);

/** setup-uv resolves each line as a path before it searches. */
const uvKey: ListDeclaration = {
  ...searched,
  when: using('astral-sh/setup-uv'),
  format: actionsGlobFormat('setup-uv', { ...hashing, trailingSlash: 'dropped' }),
  adjust: (entries, section) =>
    inWorkspace(entries, section).map((entry) =>
      get(section.settings, 'working-directory') || /\.\.|\/\.(?:\/|$)/.test(entry.source.text)
        ? notEvaluatedQuietly(
            entry,
            'How setup-uv resolves `working-directory` and dots is not modelled.',
          )
        : entry,
    ),
};

/** `.` and `**` match the workspace itself. */
function unlessAllIsPacked(entries: Entry[]): Entry[] {
  const packsAll = entries.some(({ source }) =>
    /^(?:!!)*(?:\.\/?)?(?:\*\*\/?)*$/.test(source.text),
  );
  const reason = 'The list matches the workspace itself, which actions/cache packs whole.';
  return entries.map((entry) =>
    packsAll && entry.negated ? notEvaluatedQuietly(entry, reason) : entry,
  );
}

export const actionsCacheTool = defineTool({
  name: 'actions/cache and the setup actions',
  sources: [configFile(STEP_FILES)],
  ...stepInputs,
  about: 'any',
  confidence: 'exact',
  lists: {
    path: {
      ...searched,
      when: using('actions/cache', 'actions/cache/restore', 'actions/cache/save'),
      // Each match goes to tar, which packs a folder with all that is in it.
      format: actionsGlobFormat('actions/cache', {
        reinclusion: false,
        effect: including('Caches', 'cached', 'included'),
        negatedEffect: excluding('The cache leaves out', 'not cached', 'left out'),
      }),
      adjust: (entries, section) => unlessAllIsPacked(inWorkspace(entries, section)),
      about: 'built',
    },
    'cache-dependency-path': {
      ...searched,
      when: using(...SETUPS),
      format: actionsGlobFormat('the setup action', hashing),
      ifEmpty: 'the action has nothing to make its cache key from',
    },
    'cache-dependency-glob': uvKey,
  },
  example: {
    'cache/action.yml':
      "runs:\n  steps:\n    - uses: actions/cache@v4\n      with:\n        path: |\n          src/*\n          !src/a.ts\n    - uses: actions/setup-go@v5\n      with: { cache-dependency-path: '**/go.sum' }\n    - uses: astral-sh/setup-uv@v6\n      with: { cache-dependency-glob: '*.lock' }\n",
  },
  manual: {
    checkedAgainst: '@actions/glob 0.7 as actions/cache calls it, 500 lists',
    differences:
      'Counts are of the files that are here, on a Linux runner. Expressions and absolute paths are not evaluated, nor are backslashes where the runner may be Windows. Symlinks to folders are not followed.',
  },
});

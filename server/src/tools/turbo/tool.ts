import type { Candidate, Place } from '#server/framework/context/candidate.js';
import { packageFolders, packageName } from '#server/framework/context/packages.js';
import type { ListDeclaration } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { readJson } from '#server/readers/json.js';
import { fieldsOf, get, stringsOf, type Value } from '#server/readers/value.js';
import { WorkspaceView } from '#server/workspace/view.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { getOrCreate, memoize } from '#shared/text/cache.js';
import { ancestorsOf, joinPath } from '#shared/text/paths.js';
import { globbed, globFormat, readGlob } from './globs.js';

const inputs = globFormat(
  'Runs the task again after a change to',
  'The task’s inputs leave out',
  'an input of the task',
);
const outputs = globFormat('Caches', 'The cache leaves out', 'cached by Turborepo');
const globalInputs = globFormat(
  'Runs every task again after a change to',
  'The global inputs leave out',
  'an input of every task',
);

const DEFAULT = '$TURBO_DEFAULT$';
/** These stand for other lists, and Turborepo 1 named environment variables so. */
const KEYWORD = /^\$(?:TURBO_DEFAULT\$|TURBO_EXTENDS\$|\w+)$/;

/** Its `base` is the top of the repository. */
interface Packages extends Candidate {
  /** The folders that the section's lists are tried in. */
  readonly folders: readonly string[];
}

const hasDefault = (field: Value | undefined): boolean =>
  stringsOf(field).some(({ text }) => text === DEFAULT);

function globs(format: ListFormat): ListDeclaration<string, Packages> {
  return {
    format,
    strings: (field) => stringsOf(field).filter(({ text }) => !KEYWORD.test(text)),
    entries: ({ base, context }, strings) =>
      strings.map((string) => readGlob(string.mapped(), format, context.folders, base)),
    select: (_own, { entries, value, context }) =>
      globbed({
        entries,
        namedSurvive: !hasDefault(value),
        manifestsIn: format === inputs ? context.folders : [],
      }),
    unwanted: { kinds: ['dependencies'], where: 'the hash of Turborepo’s inputs' },
  };
}

const isTask = ({ outer }: Place): boolean => outer.length > 0;

/** The nearest folder, from this one up, whose configuration extends no other. */
function turboRoot(folder: string, view: WorkspaceView): string | undefined {
  return ancestorsOf(folder).find((above) => {
    const file =
      view.file(joinPath(above, 'turbo.json')) ?? view.file(joinPath(above, 'turbo.jsonc'));
    return file && !get(readJson(file), 'extends');
  });
}

/** Each task needs the packages, and one walk finds them for all. */
const packagesByRoot = memoize(() => new Map<string, Promise<string[]>>());

/** A task runs in every package, unless its name gives one, as `web#build` and `//#lint` do. */
async function packagesOf(place: Place): Promise<Packages> {
  const { config, settings, outer, folder, view } = place;
  const base = turboRoot(folder, view) ?? folder;
  const name = fieldsOf(outer[0]).find(({ value }) => value === settings)?.key.text ?? '';
  const owner = /^(.+)#/.exec(name)?.[1];
  if (!isTask(place) || owner === '//') return { base, folders: [base] };
  const all = get(config, 'extends')
    ? [folder]
    : await getOrCreate(packagesByRoot(view), base, () => packageFolders(base, view));
  return { base, folders: all.filter((one) => !owner || packageName(one, view) === owner) };
}

export const turboTool = defineTool({
  name: 'Turborepo',
  sources: [configFile('turbo.{json,jsonc}', '', { comment: '//' })],
  dialects: { turbo: inputs },
  sections: ['', 'tasks.*', 'pipeline.*'],
  context: packagesOf,
  about: 'existing',
  confidence: 'exact',
  lists: {
    global: { ...globs(globalInputs), fields: ['globalDependencies', 'global.inputs'] },
    inputs: {
      ...globs(inputs),
      when: isTask,
      facts: ({ config }) => ({
        everything: get(config, 'global', 'inputs') ? undefined : DEFAULT,
      }),
    },
    // These files may come into being only when tasks run.
    'inputs.*.globs': { ...globs(inputs), when: isTask, about: 'any' },
    outputs: {
      ...globs(outputs),
      when: isTask,
      about: 'built',
      unwanted: { kinds: ['dependencies', 'secrets'], where: 'Turborepo’s cache' },
    },
  },
  example: {
    'turbo.json':
      '{ "tasks": { "a": { "inputs": ["src/**"], "outputs": ["out/**", "!out/cache"] } } }',
  },
  manual: {
    fields: '`inputs`, `outputs`, `globalDependencies`',
    checkedAgainst: 'turbo 2.11, 300 lists',
    differences:
      '`(?i)` and `<…>` are not evaluated. One verdict stands for all packages that share a list, which can be wrong for a negated file in another package.',
  },
});

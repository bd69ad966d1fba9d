import type { Place } from '#server/framework/context/candidate.js';
import type { ListDeclaration } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import {
  get,
  itemsOf,
  scalarAt,
  stringsOf,
  valuesAt,
  type StringValue,
  type Value,
} from '#server/readers/value.js';
import { skipping } from '#server/selection/filters.js';
import { notIgnoredByGit } from '#server/selection/git.js';
import { PLAIN } from '#server/selection/pattern-list.js';
import { hasExceptions } from '#server/selection/selection.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { literalText } from '#shared/syntax/tree.js';
import { isWithin, nameOf } from '#shared/text/paths.js';
import {
  dependentOutputs,
  inputs,
  isForProjects,
  outputs,
  readGlob,
  type Places,
} from './globs.js';
import { nxRoot, projectFolders } from './projects.js';

const TARGETS = ['targetDefaults.*', 'targetDefaults.*.*', 'targets.*'];
const INPUTS = ['namedInputs.*', ...TARGETS.map((path) => `${path}.inputs`)];
const OUTPUTS = TARGETS.map((path) => `${path}.outputs`);

/** A string that looks like no path is the name of another list. */
function filesetsOf(item: Value): StringValue[] {
  if (item.kind !== 'string') return stringsOf(get(item, 'fileset'));
  return /[/*{]/.test(item.text) ? [item] : [];
}

const seesIgnored = (field: Value | undefined): boolean =>
  itemsOf(field).some((item) => scalarAt(item, 'includeIgnored'));

function globs(format: ListFormat): ListDeclaration<string, Places> {
  return {
    format,
    anyMatch: true,
    entries: ({ context }, strings) =>
      strings.map((string) => readGlob(string.mapped(), format, context)),
  };
}

/** Nx matches the inputs of a project and those of the workspace apart, each with its negations. */
function filesets(of: 'projects' | 'workspace'): ListDeclaration<string, Places> {
  return {
    ...globs(inputs),
    fields: INPUTS,
    strings: (field) =>
      itemsOf(field)
        .flatMap(filesetsOf)
        .filter(({ text }) => isForProjects(text) === (of === 'projects')),
    select: (own, { value }) =>
      skipping(['node_modules'], seesIgnored(value) ? own : notIgnoredByGit(own)),
    facts({ value, base, context }) {
      const hasOthers = itemsOf(value).some((item) => filesetsOf(item).length === 0);
      return {
        confidence: hasOthers || seesIgnored(value) ? 'partial' : 'exact',
        // A named input such as `default` takes the files of a project.
        matters: (path) =>
          !hasOthers ||
          !context.projects.some((folder) => folder !== base && isWithin(folder, path)),
      };
    },
  };
}

/** Beside a negation, Nx copies single files, and not the folders that a wildcard matches. */
function besideNegations(entries: Entry[]): Entry[] {
  if (!hasExceptions(entries)) return entries;
  return entries.map((entry) => ({
    ...entry,
    covers: entry.negated || literalText(entry.pattern.nodes) !== undefined,
  }));
}

/** The lists of nx.json hold for every project, and those of a project for itself. */
async function placesOf({ file, folder, settings, view }: Place): Promise<Places | Places[]> {
  if ([...INPUTS, ...OUTPUTS].every((path) => valuesAt(settings, path).length === 0)) return [];
  if (nameOf(file.path) === 'nx.json')
    return { base: folder, projects: await projectFolders(folder, view) };
  const base = nxRoot(folder, view);
  return base === undefined ? [] : { base, projects: [folder] };
}

export const nxTool = defineTool({
  name: 'Nx',
  sources: [
    configFile(['nx.json', 'project.json'], '', { comment: '//' }),
    configFile('package.json', 'nx'),
  ],
  // Titles start below the `nx` of a package.json.
  sections: ({ config, source }) =>
    valuesAt(config, source.section || []).map(({ value }) => ({ title: '', value })),
  context: placesOf,
  ...PLAIN,
  lists: {
    projects: filesets('projects'),
    workspace: { ...filesets('workspace'), title: (path) => `${path} (workspace root)` },
    dependent: {
      fields: INPUTS,
      title: (path) => `${path} from other tasks`,
      format: dependentOutputs,
      strings: (field) =>
        itemsOf(field).flatMap((item) => stringsOf(get(item, 'dependentTasksOutputFiles'))),
      subject: () => ({ kind: 'strings', noun: 'output path' }),
    },
    outputs: {
      ...globs(outputs),
      fields: OUTPUTS,
      strings: stringsOf,
      adjust: besideNegations,
      about: 'built',
    },
  },
  example: {
    'nx.json': `{
      "namedInputs": { "a": ["{projectRoot}/**/*", "!{projectRoot}/**/?(*.)+(spec|test).ts"] },
      "targetDefaults": { "b": { "inputs": ["a", "{workspaceRoot}/*.json"], "outputs": ["{projectRoot}/out"] } }
    }`,
  },
  manual: {
    fields: '`namedInputs`, and `inputs` and `outputs` of targets',
    checkedAgainst: 'Nx 24.1, 200 lists of inputs and 200 of outputs',
    differences:
      'Each list is counted without the named inputs in it. Projects that only a plugin finds are missed, a project’s files include those of a project inside it, and `.nxignore` is not applied. Not evaluated: `!(…)`, an optional group in a folder’s name, `{options.…}` and `{projectName}`.',
  },
});

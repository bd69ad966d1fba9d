import { walkRoot } from '#server/formats/walk-root.js';
import type { Candidate, Place } from '#server/framework/context/candidate.js';
import { together } from '#server/framework/context/candidate.js';
import type { ListDeclaration } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { fieldsOf, get, stringsOf, type Value } from '#server/readers/value.js';
import { inspection } from '#server/rules/rule.js';
import { treeOf, type Outcome } from '#server/selection/pattern-list.js';
import { unordered } from '#server/selection/selection.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { whyNotEvaluated } from '#shared/syntax/tree.js';
import { commonFolder, joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { code, phrase, quote, sentence } from '#shared/text/phrase.js';
import { folderTakenForFile, onInclude } from './folder-taken-for-file.js';
import { CONFIG_DIR, excludeFormat, formatsFor, includeFormat } from './formats.js';
import { hasConfigDir, usersOf, type User } from './heirs.js';
import { projectFiles } from './matcher.js';
import { LISTS, projectOf, specsIn, type ListName, type Project } from './project.js';

const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];

const EXCLUDE_NOTE = sentence(
  '`exclude` only narrows `include`, so only files that `include` finds are counted. An excluded file is still compiled if another file imports it.',
);
const CONFIG_DIR_NOTE = sentence(
  `\`${CONFIG_DIR}\` is the folder of the project that extends this file. It is shown for this folder.`,
);

const INPUTS = { title: 'TypeScript inputs', selected: true, use: 'local' } as const;

interface InProject extends Candidate {
  readonly project: Project;
}

function rootOfInputs({ files, folder, include }: Project, view: WorkspaceView): string {
  const listed = files.filter((path) => view.kindOf(path) === 'file').map(parentOf);
  return listed.reduce(commonFolder, walkRoot(folder, include, view));
}

function inputsOf(project: Project, view: WorkspaceView): Outcome {
  const scope = { root: rootOfInputs(project, view), view };
  return { ...treeOf(projectFiles(project, 'include'), scope, true), ...INPUTS };
}

function whyUnknown({ missing, include, exclude }: Project): string | undefined {
  if (missing !== undefined) return `the project extends ${quote(missing)}, which was not found.`;
  const entry = [...include, ...exclude].find(({ pattern }) => whyNotEvaluated(pattern));
  return entry && `${quote(entry.source.text)} is not evaluated. ${whyNotEvaluated(entry.pattern)}`;
}

async function projectsOf(place: Place): Promise<InProject[]> {
  const { file, settings, view } = place;
  const written = LISTS.filter((name) => get(settings, name)?.kind === 'list');
  const users = await usersOf(place, written);
  const inProject = ({ file: config, names, source }: User): InProject => ({
    base: parentOf(config.path),
    project: projectOf(config, view),
    source,
    settings: config === file ? undefined : onlyFields(settings!, names),
  });
  const joint = together(users.map(inProject));
  // What looks like a base may still be run by a command that is not seen, so a finding must hold
  // for the file by itself too.
  const isBase = users.every((user) => user.file !== file);
  return isBase && !hasConfigDir(file, settings!)
    ? [...joint, inProject({ file, names: written })]
    : joint;
}

function onlyFields(map: Value, names: readonly string[]): Value {
  const fields = fieldsOf(map).filter(({ key }) => names.includes(key.text));
  return { kind: 'map', span: map.span, fields };
}

function specs(name: ListName): ListDeclaration<string, InProject> {
  return {
    format: formatsFor(false)[name],
    when: ({ settings }) => get(settings, name)?.kind === 'list',
    entries: ({ file, context }, strings) => specsIn(file, name, strings, context.project),
  };
}

function patterns(name: 'include' | 'exclude'): ListDeclaration<string, InProject> {
  return {
    ...specs(name),
    root: ({ context, view }) => rootOfInputs(context.project, view),
    select: (_own, { context }) => projectFiles(context.project, name),
    facts({ context: { project, source }, entries, entriesOf, settings, view }) {
      const { missing } = project;
      const inherited = entries.some((entry) => entry.source.text.startsWith(CONFIG_DIR));
      const notes = name === 'exclude' ? [EXCLUDE_NOTE] : [];
      if (inherited && !source) notes.push(CONFIG_DIR_NOTE);
      if (missing !== undefined)
        notes.push(
          phrase`${code(missing)} in ${code('extends')} was not found, so its settings are not applied to the counts.`,
        );
      const isAlone = !inherited && !entriesOf.files?.length && !get(settings, 'references');
      // Many a config is only for an editor or a bundler, and its `outDir` is never written.
      const output = project.output.filter(({ path }) => view.kindOf(path));
      const outcome = name === 'include' ? INPUTS : inputsOf(project, view);
      return {
        outcome: whyUnknown(project) ? undefined : outcome,
        about: inherited ? 'any' : 'existing',
        ifEmpty: name === 'include' && isAlone ? 'TypeScript finds no input' : undefined,
        foldsCaseHere: () => project.foldsCase,
        unwanted:
          name === 'exclude' && !source && !whyUnknown(project)
            ? { kinds: ['output'], where: 'TypeScript’s inputs', output }
            : undefined,
        notes,
      };
    },
  };
}

/** These are plain paths, so they go without a count. */
const files: ListDeclaration<string, InProject> = {
  ...specs('files'),
  strings: stringsOf,
  about: 'names',
  anyMatch: true,
  select: (own) => unordered(own),
  root: ({ base, entriesOf }) =>
    entriesOf.files!.map((entry) => entry.base).reduce(commonFolder, base),
  facts: ({ context }) => ({ foldsCaseHere: () => context.project.foldsCase }),
};

export const typescriptTool = defineTool({
  name: 'TypeScript',
  sources: [
    configFile(['tsconfig*.json', 'jsconfig.json'], '', { readsUtf16: true, comment: '//' }),
  ],
  dialects: { tsconfig: includeFormat, 'tsconfig-exclude': excludeFormat },
  rules: [folderTakenForFile],
  context: projectsOf,
  about: 'existing',
  confidence: 'exact',
  followsLinks: true,
  lists: { include: patterns('include'), exclude: patterns('exclude'), files },
  inspections: ({ entriesOf: { include = [] }, view }) =>
    include.map((entry) => inspection(onInclude, { entry, view })),

  outcomeOf(file, view) {
    const project = projectOf(file, view);
    const isBase = !project.hasLists || file.text.includes(CONFIG_DIR);
    if (isBase && !CONFIG_NAMES.includes(nameOf(file.path))) return undefined;
    return { outcome: inputsOf(project, view), doubt: whyUnknown(project)?.replace(/\.$/, '') };
  },
  listing: {
    outcome(folder, view) {
      const file = CONFIG_NAMES.map((name) => view.decodedFile(joinPath(folder, name))).find(
        (found) => found !== undefined,
      );
      if (!file) return 'there is no tsconfig.json or jsconfig.json in this folder.';
      const project = projectOf(file, view);
      return whyUnknown(project) ?? inputsOf(project, view);
    },
  },
  example: {
    'tsconfig.json': '{ "extends": "./base", "include": ["src", "*.ts"], "exclude": ["src/b.ts"] }',
  },
  manual: {
    fields: '`include`, `exclude`, `files`',
    checkedAgainst: 'TypeScript 5.9 and 6.0, 2,000 lists',
    differences:
      'The inputs are the root files, since sources are not read for imports. A folder that is also reached through a symlink is listed under both paths, where tsc keeps the first. A config that is run itself, and has inputs but no `${configDir}`, is counted without the projects that extend it. A base without `${configDir}` that lies beside a tsconfig.json is counted only in the projects under its folder.',
  },
});

// An input or output starts with a token for its folder. A negated one wins wherever it stands.
import {
  hasAnswer,
  notEvaluated,
  parsedFrom,
  rejected,
  wholeBase,
} from '#server/formats/entries.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import type { Candidate } from '#server/framework/context/candidate.js';
import { nx } from '#shared/dialects/nx.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import type { MappedText } from '#shared/text/mapped-text.js';
import { relativePath, resolvePath } from '#shared/text/paths.js';
import { counted } from '#shared/text/phrase.js';

/** Captures the token, and the plain folders between `{workspaceRoot}` and a `{projectRoot}`. */
const START =
  /^\^?!?(?:\{workspaceRoot\}\/(?:([\w./-]*)\{projectRoot\}(?:\/|$))?|\{projectRoot\}\/)/;
const VARIABLE = /\{(?:projectRoot|workspaceRoot|projectName|(?:options|project|args|env)\.)/;

/** Its `base` is the top of the workspace. */
export interface Places extends Candidate {
  /** The folders of the projects that a list applies to. */
  readonly projects: readonly string[];
}

/** `undefined` for a text that has no token in the place of its folder. */
function afterToken(written: Entry): Entry | undefined {
  const { text } = written.source;
  const start = START.exec(text)?.[0].length;
  if (start === undefined) return undefined;
  const entry = parsedFrom(written, start);
  return VARIABLE.test(text.slice(start))
    ? notEvaluated(entry, 'The pattern contains a variable of each project or task.')
    : entry;
}

/** With `tokens`, an entry must start with one. */
function inputFormat(tokens: boolean): ListFormat {
  return defineFormat({
    dialect: nx,
    role: 'selects',
    negation: 'first',
    trailingSlash: 'folders-only',
    precedence: 'negation',
    effect: including('Runs the task again after a change to', 'an input of the task', 'included'),
    negatedEffect: excluding('The task’s inputs leave out', 'not an input of the task', 'left out'),
    adjust(written) {
      const { text } = written.source;
      const entry = tokens ? afterToken(written) : written;
      if (!entry)
        return /^\^?!?\{(?:project|workspace)Root\}/.test(text)
          ? notEvaluated(written, 'Nx takes the token for a folder only with a slash after it.')
          : rejected(
              written,
              'Nx rejects an input that starts with neither `{projectRoot}` nor `{workspaceRoot}`.',
            );
      if (text.endsWith('/**/')) return { ...entry, foldersOnly: false };
      if (!entry.foldersOnly) return entry;
      return entry.pattern.nodes.length === 0 && hasAnswer(entry)
        ? wholeBase(entry, entry.pattern)
        : { ...entry, covers: true };
    },
  });
}

export const inputs = inputFormat(true);
/** Tried on the outputs of other tasks. */
export const dependentOutputs = inputFormat(false);

/** An output that matches a folder takes all that is in it. */
export const outputs = defineFormat({
  dialect: nx,
  role: 'selects',
  negation: 'first',
  trailingSlash: 'dropped',
  covers: true,
  precedence: 'negation',
  effect: including('Caches', 'cached by Nx', 'cached'),
  negatedEffect: excluding('The cache leaves out', 'not cached by Nx', 'left out'),
  adjust(written) {
    const { text } = written.source;
    const entry = afterToken(written);
    if (!entry)
      return /^!?\{/.test(text)
        ? notEvaluated(written, 'It is a variable of each project or task.')
        : rejected(
            written,
            'Nx rejects an output that starts with neither `{projectRoot}` nor `{workspaceRoot}`.',
          );
    if (!hasAnswer(entry)) return entry;
    if (/\/\.{0,2}\/|\/\.\.?$/.test(text))
      return notEvaluated(entry, 'Nx tidies the path for each project, which is not modelled.');
    return entry.pattern.nodes.length === 0 ? wholeBase(entry, entry.pattern) : entry;
  },
});

export function isForProjects(text: string): boolean {
  return /^\^?!?\{projectRoot\}/.test(text);
}

export function readGlob(
  source: MappedText,
  format: ListFormat,
  { base: root, projects }: Places,
): Entry {
  const between = START.exec(source.text)?.[1];
  const entry = readEntry(source, format, root);
  if (!hasAnswer(entry) || (between === undefined && !isForProjects(source.text))) return entry;
  if (source.text.startsWith('^'))
    return notEvaluated(entry, 'It is tried in the projects that this one depends on.');
  const folders = projects.map((project) =>
    resolvePath(root, `./${between ?? ''}${relativePath(root, project)}`),
  );
  if (folders.length === 0) return notEvaluated(entry, 'No Nx project was found.');
  if (folders.length === 1) return { ...entry, base: folders[0]! };
  return {
    ...entry,
    notes: [[`It is tried for each of ${counted(folders.length, 'project')}.`]],
    paths: {
      kind: 'from-each',
      of: entry.paths,
      folders,
      name: between ? `each project’s folder under ${between}` : 'each project',
    },
  };
}

import { reportUnanswered } from '#server/formats/unanswered.js';
import { contextJudge } from '#server/hosts/packaging/docker/judge.js';
import type { Host, Outcome } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import { literalText, segmentsOf } from '#shared/syntax/tree.js';
import { ancestorsOf, isWithin, joinPath, nameOf, parentOf, relativePath } from '#shared/text/paths.js';
import { code, phrase, sentence, type Phrase } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { dockerEntries, dockerignoreFormat } from './format.js';

/** What a build with no `-f` reads: Docker's choices in its order, then Buildah's. */
const DEFAULT_FILES = [
  'Dockerfile.dockerignore',
  '.dockerignore',
  'Containerfile.containerignore',
  'Containerfile.dockerignore',
  '.containerignore',
];
/** So many of a file's names are enough to tell which folder it was written for. */
const MAX_CLUES = 40;

/** The Dockerfile that an ignore file is named after. It is empty for a context's own ignore file. */
function dockerfileOf({ path }: SourceFile): string {
  return nameOf(path).replace(/\.\w+$/, '');
}

/**
 * Only the command line names the context. A Dockerfile's own ignore file serves any context, so the guess is
 * the nearest folder that holds the most of the names that its patterns start with.
 */
function contextOf(file: SourceFile, view: WorkspaceView): string {
  const folder = parentOf(file.path);
  const root = view.rootOf(file.path);
  if (dockerfileOf(file) === '' || folder === root) return folder;
  const firstNames = dockerEntries(file, folder).map(({ pattern }) => literalText(segmentsOf(pattern.nodes)[0]!));
  const clues = [...new Set(firstNames)].filter((name) => name !== undefined && name !== '' && name !== '..').slice(0, MAX_CLUES);
  const candidates = ancestorsOf(folder).filter((above) => isWithin(root, above));
  const scores = candidates.map((above) => clues.filter((name) => view.kindOf(joinPath(above, name!))).length);
  return candidates[scores.indexOf(Math.max(...scores))] ?? folder;
}

function assumptionOn(file: SourceFile, context: string, view: WorkspaceView): Phrase {
  if (context === parentOf(file.path)) return ['The build context is assumed to be this folder.'];
  const path = relativePath(view.rootOf(file.path), context);
  return phrase`The build context is assumed to be ${path === '' ? 'the top folder' : code(`${path}/`)}, which holds the names listed here.`;
}

/** Says which builds read the file. */
function notesOn(file: SourceFile, view: WorkspaceView): Phrase[] {
  const dockerfile = dockerfileOf(file);
  if (dockerfile !== '') return [phrase`Builds of ${code(dockerfile)} read this file instead of the context’s ${code('.dockerignore')}.`];
  const folder = view.folder(parentOf(file.path));
  const named = folder.files
    .filter((name) => /.\.(?:docker|container)ignore$/.test(name))
    .sort()
    .slice(0, 3);
  const notes = named.map((name) => phrase`Builds of ${code(name.replace(/\.\w+$/, ''))} read ${code(name)} instead.`);
  if (folder.path !== view.rootOf(file.path))
    notes.unshift(sentence('A build whose context is another folder does not read this file, even if its Dockerfile is here.'));
  if (nameOf(file.path) === '.containerignore') notes.push(sentence('Podman and Buildah read this file. Docker does not.'));
  else if (folder.hasFile('.containerignore')) notes.push(sentence('Podman and Buildah read `.containerignore` instead.'));
  return notes;
}

function outcomeOf(entries: readonly Entry[], root: string, view: WorkspaceView): Outcome {
  return {
    title: 'Docker build context',
    root,
    selected: false,
    ships: true,
    judge: () => contextJudge(reportUnanswered(entries, view), root),
  };
}

export const host: Host = {
  formats: { dockerignore: dockerignoreFormat },

  read(file, view) {
    const root = contextOf(file, view);
    const entries = dockerEntries(file, root);
    const subject = { kind: 'tree', root, judge: () => contextJudge(entries, root) } as const;
    return {
      lists: [
        {
          title: nameOf(file.path),
          entries,
          subject,
          outcome: outcomeOf(entries, root, view),
          assumption: assumptionOn(file, root, view),
          notes: notesOn(file, view),
        },
      ],
    };
  },

  outcome(folder, view) {
    const file = DEFAULT_FILES.map((name) => view.file(joinPath(folder, name))).find((found) => found !== undefined);
    return outcomeOf(file ? dockerEntries(file, folder) : [], folder, view);
  },
};

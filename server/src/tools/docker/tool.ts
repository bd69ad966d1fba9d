import { reportUnanswered } from '#server/formats/unanswered.js';
import { textFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { asOneItem } from '#server/selection/filters.js';
import { list } from '#server/selection/list.js';
import { PLAIN, treeOf } from '#server/selection/pattern-list.js';
import type { List, Selection } from '#server/selection/selection.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { ancestorsOf, isWithin, joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { code, phrase, sentence, type Phrase } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { copySources } from './copy-sources.js';
import { dockerignoreFormat, dockerLines } from './format.js';
import { contextsOfIgnoreFile, dockerfileOf, entriesIn } from './ignore-files.js';
import { sweptByAny } from './swept-up.js';

/** What a build with no `-f` reads: Docker's choices in its order, then Buildah's. */
const DEFAULT_FILES = [
  'Dockerfile.dockerignore',
  '.dockerignore',
  'Containerfile.containerignore',
  'Containerfile.dockerignore',
  '.containerignore',
];

/** Whether a folder between a context and a path has an ignore file, and so is built alone. */
function isInOwnContext(path: string, context: string, view: WorkspaceView): boolean {
  return ancestorsOf(parentOf(path)).some(
    (folder) => !isWithin(folder, context) && view.folderUntracked(folder).hasFile('.dockerignore'),
  );
}

/** Says which builds read the file. */
function notesOn(file: SourceFile, view: WorkspaceView): Phrase[] {
  const dockerfile = dockerfileOf(file);
  if (dockerfile !== '')
    return [
      phrase`Builds of ${code(dockerfile)} read this file instead of the context’s ${code('.dockerignore')}.`,
    ];
  const folder = view.folder(parentOf(file.path));
  const named = folder.files
    .filter((name) => /.\.(?:docker|container)ignore$/.test(name))
    .sort()
    .slice(0, 3);
  const notes = named.map(
    (name) => phrase`Builds of ${code(name.replace(/\.\w+$/, ''))} read ${code(name)} instead.`,
  );
  if (folder.path !== view.rootOf(file.path))
    notes.unshift(
      sentence(
        'A build whose context is another folder does not read this file, even if its Dockerfile is here.',
      ),
    );
  if (nameOf(file.path) === '.containerignore')
    notes.push(sentence('Podman and Buildah read this file. Docker does not.'));
  else if (folder.hasFile('.containerignore'))
    notes.push(sentence('Podman and Buildah read `.containerignore` instead.'));
  return notes;
}

/**
 * The last matching line wins, also inside a folder that is left out. Docker sends `.git` like any
 * folder.
 */
function leftOutBy(entries: List, view: WorkspaceView): Selection {
  return asOneItem('.git', list(reportUnanswered(entries, view)));
}

const SENT = { title: 'Docker build context', selected: false, use: 'ship' } as const;

export const dockerTool = defineTool({
  name: 'Docker',
  sources: [textFile(['*.{dockerignore,containerignore}', '.{dockerignore,containerignore}'])],
  dialects: { dockerignore: dockerignoreFormat },

  context: contextsOfIgnoreFile,
  ...PLAIN,
  lists: {
    ignored: {
      lines: dockerLines,
      format: dockerignoreFormat,
      select: (_own, { entries, view }) => leftOutBy(entries, view),
      outcome: SENT,
      facts: ({ file, base, context: { dockerfiles }, view }) => ({
        notes: notesOn(file, view),
        needs: () => copySources(dockerfiles, base, view),
        unwanted: { kinds: ['dependencies'], sweeps: () => sweptByAny(dockerfiles, base, view) },
        matters: (path) => dockerfiles.length > 0 || !isInOwnContext(path, base, view),
      }),
    },
  },
  seesGit: true,

  listing: {
    async outcome(folder, view) {
      const name = DEFAULT_FILES.find((one) => view.kindOf(joinPath(folder, one)) === 'file');
      const file = name === undefined ? undefined : view.file(joinPath(folder, name));
      const entries = file ? await entriesIn(file, folder, view) : [];
      return { ...treeOf(leftOutBy(entries, view), { root: folder, view }), ...SENT };
    },
  },
  example: { '.dockerignore': '*.log\n!keep.log\n**/out\n' },
  manual: {
    checkedAgainst:
      "moby/patternmatcher 0.5 with BuildKit's line reader, 5,000 lists; Buildah is not run",
    differences:
      'The context of a Dockerfile’s own ignore file is found as for that Dockerfile. If no build is found, it is assumed to be the nearest folder that holds the most of the listed names. `.git/` is one item, without a size. Regex syntax that leaks through (`\\b`, `[*]`) is not evaluated. `[]a]` after a star is called an error, though Go lets it pass.',
  },
});

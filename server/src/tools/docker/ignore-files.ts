// Which ignore file a build reads, and which builds read an ignore file.
import { readLineList } from '#server/formats/line-list.js';
import type { Candidate, Place } from '#server/framework/context/candidate.js';
import { shownFolder } from '#server/framework/context/invocations.js';
import { onePerBase } from '#server/framework/context/working-folder.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import { literalText, segmentsOf } from '#shared/syntax/tree.js';
import { joinPath, nameOf } from '#shared/text/paths.js';
import { phrase, sentence } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { buildsAbove, type Build } from './builds.js';
import { dockerignoreFormat, dockerLines } from './format.js';

const ENDINGS = ['.dockerignore', '.containerignore'];
/** So many of a file's names are enough to tell which folder it was written for. */
const MAX_CLUES = 40;
const MAX_LINES = 2000;
const THIS_FOLDER = sentence('The build context is assumed to be this folder.');

export function entriesIn(
  file: SourceFile,
  context: string,
  view: WorkspaceView,
): Promise<Entry[]> {
  return view.run(readLineList(file, dockerignoreFormat, dockerLines, context).wait());
}

/**
 * The Dockerfile that an ignore file is named after. It is empty for a context's own ignore file.
 */
export function dockerfileOf({ path }: SourceFile): string {
  return nameOf(path).replace(/\.\w+$/, '');
}

export function isDockerfile(name: string): boolean {
  return (
    /^(?:Docker|Container)file(?:[.-][\w.-]+)?$|\.[Dd]ockerfile$/.test(name) &&
    !/(?:ignore|\.md|\.j2|\.tpl)$/.test(name)
  );
}

/** The file that keeps files out of a Dockerfile's build. */
export function ignoreFileFor(
  dockerfile: SourceFile,
  context: string,
  view: WorkspaceView,
): SourceFile | undefined {
  const names = [
    ...ENDINGS.map((ending) => dockerfile.path + ending),
    ...ENDINGS.map((name) => joinPath(context, name)),
  ];
  return names.map((path) => view.file(path)).find(Boolean);
}

/** The nearest folder that holds the most of the names that a file's patterns start with. */
async function guessedContext({ file, folder, view }: Place): Promise<Candidate> {
  const firstNames = (await entriesIn(file, folder, view))
    .slice(0, MAX_LINES)
    .map(({ pattern }) => literalText(segmentsOf(pattern.nodes)[0]!));
  const clues = [...new Set(firstNames)]
    .filter((name) => name !== undefined && name !== '' && name !== '..')
    .slice(0, MAX_CLUES);
  const folders = view.foldersUpFrom(folder);
  const scores = folders.map(
    (above) => clues.filter((name) => view.kindOf(joinPath(above, name!))).length,
  );
  const base = folders[scores.indexOf(Math.max(...scores))] ?? folder;
  const source = phrase`The build context is assumed to be ${shownFolder(base, view)}, which holds the names listed here.`;
  return { base, source: base === folder ? THIS_FOLDER : source };
}

/**
 * The Dockerfiles that may read a context's own ignore file: those of its builds, and those that
 * lie in it or in a folder such as `docker`.
 */
function dockerfilesIn({ folder, view }: Place, builds: readonly Build[]): SourceFile[] {
  const top = view.folder(folder);
  const near = [
    top,
    ...top.folders.filter(({ name }) => /docker|^(?:build|deploy|ci)$/i.test(name)),
  ].flatMap(({ path, files }) =>
    files
      .filter(isDockerfile)
      .sort()
      .map((name) => joinPath(path, name)),
  );
  return [...new Set([...near, ...builds.flatMap(({ dockerfile }) => dockerfile ?? [])])]
    .filter((path) => !ENDINGS.some((ending) => view.kindOf(path + ending)))
    .flatMap((path) => view.file(path) ?? []);
}

export interface IgnoreContext extends Candidate {
  /** Those whose builds may read the ignore file. */
  readonly dockerfiles: readonly SourceFile[];
}

/** A `.dockerignore` serves the folder that it lies in. A Dockerfile's own serves any context. */
export async function contextsOfIgnoreFile(place: Place): Promise<IgnoreContext[]> {
  const { file, folder, view } = place;
  const builds = await buildsAbove(folder, view);
  if (dockerfileOf(file) === '') {
    const here = builds.filter(({ base }) => base === folder);
    const source = here[0]?.source ?? THIS_FOLDER;
    return [{ base: folder, source, dockerfiles: dockerfilesIn(place, here) }];
  }
  const path = joinPath(folder, dockerfileOf(file));
  const dockerfiles = [view.file(path) ?? []].flat();
  const own = onePerBase(builds.filter(({ dockerfile }) => dockerfile === path));
  const contexts = own.length > 0 ? own : [await guessedContext(place)];
  return contexts.map(({ base, source }) => ({ base, source, dockerfiles }));
}

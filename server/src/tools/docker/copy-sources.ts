// The paths that a Dockerfile copies by name, and the build context that they point to.
import type { Candidate } from '#server/framework/context/candidate.js';
import { shownFolder } from '#server/framework/context/invocations.js';
import { onePerBase } from '#server/framework/context/working-folder.js';
import type { Step } from '#server/readers/dockerfile.js';
import type { NeededFile } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { wholeOf, type MappedText } from '#shared/text/mapped-text.js';
import { nameOf, parentOf, resolvePath } from '#shared/text/paths.js';
import { phrase } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { buildsAbove } from './builds.js';

export async function stepsOf(file: SourceFile): Promise<readonly Step[]> {
  return (await import('#server/readers/dockerfile.js')).readDockerfile(file);
}

export function isRemote({ text }: MappedText): boolean {
  return /:\/\/|^git@/.test(text);
}

/** Nothing outside the context can be copied, so a leading `/` or `../` is dropped. */
export function inContext(context: string, written: string): string {
  return resolvePath(context, `.${resolvePath('/', written)}`);
}

export function copiesFromContext(steps: readonly Step[]): (Step & { kind: 'copy' })[] {
  return steps.flatMap((step) => (step.kind === 'copy' && !step.flags.has('from') ? step : []));
}

function namedSources(file: SourceFile, steps: readonly Step[], context: string): NeededFile[] {
  return copiesFromContext(steps)
    .flatMap(({ keyword, sources, keepsBackslash }) =>
      sources
        .filter((source) => !/[*?[$]/.test(source.text) && !isRemote(source))
        .filter(({ text }) => keepsBackslash || !text.includes('\\'))
        .map((source): NeededFile => ({
          kind: 'copy source',
          path: inContext(context, source.text.replaceAll('\\', '/')),
          namedBy: `${nameOf(file.path)} names it in \`${keyword}\``,
          file,
          span: source.locate(wholeOf(source)),
          note: 'The build fails there.',
        })),
    )
    .filter(({ path }) => path !== context);
}

export interface BuildContext extends Candidate {
  /** The paths that the Dockerfile copies by name. */
  readonly sources: readonly NeededFile[];
  /** Whether at least half of those are there. The others may be still to be built. */
  readonly fits: boolean;
  /** Whether no build of the Dockerfile was found. */
  readonly isGuess: boolean;
}

/** The plain parts around a source's first wildcard: `conf/`, `app`, `.ini` in `conf/app*.ini`. */
function wildcardsOf(steps: readonly Step[]): { lead: string; head: string; tail: string }[] {
  return copiesFromContext(steps)
    .flatMap(({ sources }) => sources)
    .flatMap(({ text }) => {
      const at = text.search(/[*?[$]/);
      if (at < 0 || text[at] === '$') return [];
      const lead = text.slice(0, text.lastIndexOf('/', at) + 1);
      const parts = text
        .slice(lead.length)
        .split('/')[0]!
        .split(/[*?[\]]/);
      return { lead, head: parts[0]!, tail: parts.at(-1)! };
    });
}

/**
 * The contexts that the project builds a Dockerfile in, the one that holds the most of its sources
 * first. If no build is found, the guess is the nearest folder above it that holds the most.
 */
export async function contextsOfDockerfile(
  file: SourceFile,
  view: WorkspaceView,
): Promise<BuildContext[]> {
  const steps = await stepsOf(file);
  const folder = parentOf(file.path);
  const builds = (await buildsAbove(folder, view)).filter((one) => one.dockerfile === file.path);
  const guesses = view
    .foldersUpFrom(folder)
    .map((base) => ({
      base,
      source: phrase`The build context is assumed to be ${shownFolder(base, view)}.`,
    }));
  const wildcards = wildcardsOf(steps);
  const ranked = (builds.length > 0 ? onePerBase(builds) : guesses)
    .map(({ base, source }) => {
      const sources = namedSources(file, steps, base);
      const present = sources.filter(({ path }) => view.kindOf(path)).length;
      // A wildcard shows the context by the folders before it, as `docker/` in `docker/*.conf`.
      const leads = wildcards.filter(
        ({ lead }) => /\w\/$/.test(lead) && view.kindOf(inContext(base, lead)),
      );
      // A build can name a folder that an earlier command makes, such as `dist`.
      const isHere = base === folder || view.kindOf(base) === 'folder';
      const fits = isHere && present * 2 >= sources.length;
      return {
        base,
        source,
        sources,
        fits,
        isGuess: builds.length === 0,
        score: present + leads.length,
      };
    })
    .sort((a, b) => b.score - a.score);
  if (builds.length > 0) return ranked;

  // A wildcard often stands for an optional file, as in `yarn.lock*`, so its matches count last.
  const holdsMatch = ({ base }: Candidate): boolean =>
    wildcards.some(({ lead, head, tail }) =>
      view
        .folderUntracked(inContext(base, lead))
        .files.some((name) => name.startsWith(head) && name.endsWith(tail)),
    );
  return [(ranked[0]!.score === 0 ? ranked.find(holdsMatch) : undefined) ?? ranked[0]!];
}

/** What the Dockerfiles that are built in a context need of it. */
export async function copySources(
  dockerfiles: readonly SourceFile[],
  context: string,
  view: WorkspaceView,
): Promise<NeededFile[]> {
  const needs: NeededFile[] = [];
  for (const file of dockerfiles) {
    const here = (await contextsOfDockerfile(file, view)).find(({ base }) => base === context);
    if (!here?.fits) continue;
    // A second Dockerfile is often built from a folder that a release tool fills.
    needs.push(...here.sources.filter(({ path }) => dockerfiles.length === 1 || view.kindOf(path)));
  }
  return needs;
}

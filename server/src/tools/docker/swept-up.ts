// What a Dockerfile copies without naming it, because it lies in a folder that is copied whole.
import type { Step } from '#server/readers/dockerfile.js';
import type { Sweeps, Unwanted } from '#server/selection/pattern-list.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { isWithin, nameOf, parentOf } from '#shared/text/paths.js';
import { SourceFile } from '#shared/text/source-file.js';
import { contextsOfDockerfile, copiesFromContext, inContext, stepsOf } from './copy-sources.js';

type Copy = Step & { kind: 'copy' };

/** A folder of the context that is copied whole. */
export interface CopiedFolder {
  readonly step: Copy;
  readonly path: string;
  /** Whether its stage is the last one, or one that the last is built on. */
  readonly isInImage: boolean;
}

export function copiedFolders(
  steps: readonly Step[],
  context: string,
  view: WorkspaceView,
): CopiedFolder[] {
  const stages = new Map<string | undefined, readonly Copy[]>();
  let name: string | undefined;
  let copies: Copy[] = [];
  for (const step of steps) {
    if (step.kind === 'copy') copies.push(step);
    if (step.kind !== 'stage') continue;
    stages.set(name, copies);
    name = step.name;
    copies = [...(stages.get(step.image) ?? [])];
  }
  return copiesFromContext(steps)
    .filter(({ flags }) => !flags.has('exclude'))
    .flatMap((step) =>
      step.sources
        .map(({ text }) => inContext(context, text))
        .filter((path) => view.kindOf(path) === 'folder')
        .map((path) => ({ step, path, isInImage: copies.includes(step) })),
    );
}

/** Whether a step speaks of a file, as `COPY .env* ./` and `RUN rm .env` do of `.env`. */
function mentions(step: Step, name: string): boolean {
  const holds = ({ text }: { text: string }): boolean => text.split(/[\s/*"';]+/).includes(name);
  return step.kind === 'run'
    ? holds(step.script)
    : step.kind === 'copy' && step.sources.some(holds);
}

/**
 * The first copy that brings in an unwanted path by accident. A secret that only a build stage gets
 * does not reach the image, and the build may well need it.
 */
export function sweeperOf(
  steps: readonly Step[],
  folders: readonly CopiedFolder[],
  path: string,
  kind: Unwanted,
): Copy | undefined {
  const isSecret = kind === 'secrets';
  if (isSecret && steps.some((step) => mentions(step, nameOf(path)))) return undefined;
  return folders.find((one) => isWithin(one.path, parentOf(path)) && (one.isInImage || !isSecret))
    ?.step;
}

/** Whether one of the Dockerfiles that are built in a context brings a path in by accident. */
export async function sweptByAny(
  dockerfiles: readonly SourceFile[],
  context: string,
  view: WorkspaceView,
): Promise<Sweeps> {
  const builds: { steps: readonly Step[]; folders: CopiedFolder[] }[] = [];
  for (const file of dockerfiles) {
    const here = (await contextsOfDockerfile(file, view)).find(({ base }) => base === context);
    const steps = await stepsOf(file);
    if (here?.fits) builds.push({ steps, folders: copiedFolders(steps, context, view) });
  }
  return (path, kind) => builds.some(({ steps, folders }) => sweeperOf(steps, folders, path, kind));
}

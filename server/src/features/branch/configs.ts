// Finds the configs whose answers can differ from those at the commit, and reads both their sides.
import { SCRIPT_NAME } from '#server/analysis/known-files.js';
import { documentsAbove } from '#server/analysis/nearby.js';
import type { Tool } from '#server/framework/tool.js';
import { ANY_NAME } from '#server/selection/folder-matcher.js';
import { isOfFolders } from '#server/selection/pattern-list.js';
import { claimsOn, claimsOnDisk, type Claim } from '#server/tools/catalog.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { append } from '#shared/text/cache.js';
import { isWithin, joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import type { Work } from '#shared/text/work.js';
import { readChoices, type Config } from './choice.js';
import { TreeChanges } from './tree-changes.js';

/** A config as one tool reads it. It is missing on a side that has no such file. */
export interface Versions {
  readonly before: Config | undefined;
  readonly after: Config | undefined;
}

/**
 * The configs that give one answer together. Files of one name that hold nothing but lines, such
 * as all `.gitignore` files, do so. Any other config stands alone.
 */
export interface Family {
  readonly tool: Tool;
  /** Whether it is such files of lines. */
  readonly isPooled: boolean;
  readonly members: readonly Versions[];
  /** Where any file's fate can differ. Elsewhere, only that of a disturbed file can. */
  readonly folders: readonly string[];
}

interface Place {
  readonly path?: string | undefined;
  readonly oldPath?: string | undefined;
  readonly claim: Claim;
}

function isPooled({ source, tool }: Claim): boolean {
  return source.section === undefined && tool.hasLines === true;
}

export class Configs {
  /** By the key of their family. */
  private readonly places = new Map<string, Place[]>();
  /** The configs that have come, gone or been rewritten. */
  private readonly changed: string[] = [];

  constructor(
    private readonly changes: TreeChanges,
    private readonly view: WorkspaceView,
  ) {}

  /** Gives the configs of each family, unread. */
  *find(): Work<Place[][]> {
    const { changes, view } = this;
    const { root, files, oneSided, gone, earlier } = changes;
    const oldView = new WorkspaceView(earlier.workspace);
    const followed = new Map<string, Tool[]>();
    const above = documentsAbove(joinPath(root, ANY_NAME), view);
    let count = 0;
    for (const path of new Set([...above, ...files])) {
      const origin = earlier.origins.get(path);
      for (const claim of claimsOnDisk(path, view, SCRIPT_NAME.test(nameOf(path)))) {
        const wasRead =
          origin !== undefined &&
          (claim.source.shebang !== undefined ||
            claimsOn(origin, oldView).some(({ tool }) => tool === claim.tool));
        if (wasRead) append(followed, origin, claim.tool);
        const inPlace = oneSided.has(path) ? undefined : path;
        this.add({ path, oldPath: wasRead ? origin : inPlace, claim });
      }
      if (++count % 200 === 0) yield;
    }
    for (const oldPath of gone) {
      for (const claim of claimsOn(oldPath, oldView))
        if (!followed.get(oldPath)?.includes(claim.tool)) this.add({ oldPath, claim });
      yield;
    }
    return [...this.places.values()];
  }

  private add(place: Place): void {
    const { path, oldPath, claim } = place;
    const own = (path ?? oldPath)!;
    append(this.places, `${claim.tool.name}\n${isPooled(claim) ? nameOf(own) : own}`, place);
    for (const one of new Set([path, oldPath]))
      if (one !== undefined && this.changes.differs(one) && this.changed.at(-1) !== one)
        this.changed.push(one);
  }

  /** `undefined` if nothing has changed that the family reads or reaches. */
  async read(places: readonly Place[]): Promise<Family | undefined> {
    const { changes, view } = this;
    const { tool } = places[0]!.claim;
    const current: (Config | undefined)[] = [];
    const rewritten: boolean[] = [];
    for (const { path, oldPath, claim } of places) {
      const own = new WorkspaceView(view.workspace);
      const config = path === undefined ? undefined : await readChoices(path, claim, own);
      current.push(config);
      rewritten.push(!config || path !== oldPath || (await this.readsChange(config)));
      view.dependencies.addAll(own.dependencies);
    }
    const roots = current.flatMap(rootsOf);
    const isReached = (path: string): boolean => roots.some((root) => isWithin(root, path));
    // A config that comes or goes can end another's reach, and a folder is chosen by its files.
    const choosesFolders = current.some((config) =>
      config?.choices.some(({ list }) => list && isOfFolders(list.subject)),
    );
    const nested = (choosesFolders ? [...changes.oneSided] : this.changed)
      .filter((path) => changes.oneSided.has(path) && isReached(path))
      .map(parentOf);
    const isDisturbed = changes.disturbed.some(
      ({ path, oldPath }) => isReached(path) || isReached(oldPath),
    );
    if (!rewritten.includes(true) && nested.length === 0 && !isDisturbed) return undefined;

    const members: Versions[] = [];
    const folders = choosesFolders && nested.length > 0 ? roots : nested;
    for (const [at, { path, oldPath, claim }] of places.entries()) {
      const oldView = new WorkspaceView(changes.earlier.workspace);
      const oldClaim =
        oldPath !== undefined && oldPath !== path
          ? claimsOn(oldPath, oldView).find((one) => one.tool === tool)
          : undefined;
      const before =
        oldPath === undefined ? undefined : await readChoices(oldPath, oldClaim ?? claim, oldView);
      members.push({ before, after: current[at] });
      if (rewritten[at]) folders.push(...rootsOf(before), ...rootsOf(current[at]));
    }
    const inRoot = folders.flatMap((folder) => {
      if (isWithin(folder, changes.root)) return changes.root;
      return isWithin(changes.root, folder) ? folder : [];
    });
    return { tool, isPooled: isPooled(places[0]!.claim), members, folders: [...new Set(inRoot)] };
  }

  /** A tool may read a file only once it gets to its folder, as with a nested `.npmignore`. */
  private async readsChange({ view, choices }: Config): Promise<boolean> {
    const { paths } = view.dependencies;
    const hasChange = (): boolean => [...paths].some((path) => this.changes.differs(path));
    if (hasChange()) return true;
    for (const choice of this.changed.length > 0 ? choices : []) {
      await choice.start();
      for (const path of this.changed)
        if (isWithin(choice.tree.root, path)) await view.run(choice.answerOn(path, 'file'));
    }
    return hasChange();
  }
}

function rootsOf(config: Config | undefined): string[] {
  if (!config) return [];
  return config.unknown === undefined
    ? config.choices.map(({ tree }) => tree.root)
    : [parentOf(config.path)];
}

import { isWithin, relativePath } from '#shared/text/paths.js';
import { gitJudge } from '../selection/git.js';
import type { Verdict } from '../selection/pattern-list.js';
import { repositoryOf } from '../workspace/git/repository.js';
import { trackedFiles } from '../workspace/git/tracked.js';
import type { WorkspaceView } from '../workspace/view.js';
import { verdictAt } from './verdict-at.js';

/** What git says of the paths around a folder. */
export interface GitView {
  verdictOn(path: string): Verdict | undefined;
  isIgnored(path: string, isFolder?: boolean): boolean;
  isTracked(path: string): boolean;
}

export async function gitViewOf(view: WorkspaceView, folder: string): Promise<GitView> {
  const repository = repositoryOf(view, folder);
  const { root } = repository;
  const [judge, { files: tracked }] = await Promise.all([gitJudge(view, root), trackedFiles(view, repository)]);
  return {
    verdictOn: (path) => verdictAt(judge, root, path, view),
    isIgnored: (path, isFolder) => verdictAt(judge, root, path, view, isFolder)?.selected === true,
    isTracked: (path) => isWithin(root, path) && tracked.has(relativePath(root, path)),
  };
}

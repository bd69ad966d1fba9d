import { ancestorsOf, joinPath, resolvePath } from '../../../../shared/src/paths.js';
import type { WorkspaceView } from '../view.js';
import { configuredPath, isTrue, readGitConfig, userGitFile, type GitConfig } from './config.js';

export interface GitFolders {
  readonly gitDir: string;
  /** Shared by all work trees. It holds the configuration, the refs and `info`. */
  readonly commonDir: string;
}

export interface Repository {
  /** The top of the work tree. */
  readonly root: string;
  /** Missing where there is no repository yet, and `root` is where `git init` would most likely be run. */
  readonly folders: GitFolders | undefined;
  readonly config: GitConfig;
  readonly ignoreCase: boolean;
  readonly excludesFile: string;
}

/** The git folders of a work tree whose top is `root`. A linked work tree or a submodule has a `.git` file that points to them. */
export function gitFoldersAt(view: WorkspaceView, root: string): GitFolders | undefined {
  const dotGit = joinPath(root, '.git');
  const kind = view.kindOf(dotGit);
  const pointer = kind === 'file' ? /^gitdir: (.*\S)\s*$/.exec(view.file(dotGit)?.text ?? '')?.[1] : undefined;
  const gitDir = pointer ? resolvePath(root, pointer) : kind === 'folder' ? dotGit : undefined;
  if (!gitDir || !view.kindOf(joinPath(gitDir, 'HEAD'))) return undefined;
  const commonDir = resolvePath(gitDir, view.file(joinPath(gitDir, 'commondir'))?.text.trim() ?? '');
  return ['objects', 'refs'].every((name) => view.kindOf(joinPath(commonDir, name))) ? { gitDir, commonDir } : undefined;
}

/** The repository that a folder lies in. */
export function repositoryOf(view: WorkspaceView, folder: string): Repository {
  const root = ancestorsOf(folder).find((above) => gitFoldersAt(view, above)) ?? view.workspace.rootOf(folder) ?? folder;
  const folders = gitFoldersAt(view, root);
  const config = readGitConfig(view, folders);
  const excludes = config.get('core.excludesfile');
  return {
    root,
    folders,
    config,
    ignoreCase: isTrue(config.get('core.ignorecase')),
    excludesFile: excludes === undefined ? userGitFile(view, 'ignore') : configuredPath(view, root, excludes),
  };
}

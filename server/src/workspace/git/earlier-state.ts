// The workspace as it was before a branch's changes, and what has moved since.
import { quote } from '#shared/text/phrase.js';
import { WorkspaceView } from '../view.js';
import { Workspace } from '../workspace.js';
import { movesIn, type Moves } from './moves.js';
import { runGit } from './program.js';
import { repositoryOf, type Repository } from './repository.js';
import { diskAt, RevisionDisk } from './revision-disk.js';

export interface EarlierState {
  readonly repository: Repository;
  readonly workspace: Workspace;
  readonly disk: RevisionDisk;
  readonly moves: Moves;
  /** The old path of each moved file, by its new one. */
  readonly origins: ReadonlyMap<string, string>;
}

/**
 * The state at the last commit that HEAD shares with a revision, so that what came there since is
 * left out. From then on, the view's workspace finds moved files against that commit. A string says
 * why it cannot be read, and `asker` names the command in that.
 */
export async function earlierState(
  revision: string,
  root: string,
  view: WorkspaceView,
  asker: string,
): Promise<EarlierState | string> {
  const repository = repositoryOf(view, root);
  if (!repository.folders) return `${asker} needs a git repository, and there is none here.`;
  const { environment } = view.workspace;
  const git = (...args: string[]): Promise<Buffer | string> =>
    runGit(repository.root, args, environment);
  const ask = async (...args: string[]): Promise<string | undefined> => {
    const output = await git(...args);
    return typeof output === 'string' ? undefined : output.toString().trim();
  };
  const named = await ask(
    'rev-parse',
    '--verify',
    '--quiet',
    '--end-of-options',
    `${revision}^{commit}`,
  );
  const commit = named && (await ask('merge-base', named, 'HEAD'));
  if (!commit) {
    const shallow = await git('rev-parse', '--is-shallow-repository');
    if (typeof shallow === 'string') return `${asker} needs git, but ${shallow}`;
    const fault = named
      ? `${quote(revision)} and HEAD share no commit here.`
      : `${quote(revision)} is not a commit in this repository.`;
    return shallow.toString().startsWith('true')
      ? `${fault} The clone is shallow: run \`git fetch --unshallow\`, or give actions/checkout \`fetch-depth: 0\`.`
      : fault;
  }

  view.workspace.baseRevision = commit;
  const [disk, moves] = await Promise.all([
    diskAt(repository.root, commit, environment),
    movesIn(view, repository),
  ]);
  if (typeof disk === 'string') return `cannot read ${quote(revision)}: ${disk}`;
  const workspace = view.workspace.on(disk, false);
  workspace.baseRevision = undefined;
  workspace.head = commit;
  const origins = new Map(Array.from(moves.files, ([from, to]) => [to, from]));
  return { repository, workspace, disk, moves, origins };
}

const MAIN_BRANCHES = ['origin/HEAD', 'origin/main', 'origin/master', 'main', 'master'];

/** The branch that others most likely start from, or `HEAD` if there is none. */
export async function mainBranch(folder: string, environment: NodeJS.ProcessEnv): Promise<string> {
  for (const name of MAIN_BRANCHES) {
    const output = await runGit(
      folder,
      ['rev-parse', '--verify', '--quiet', '--abbrev-ref', name],
      environment,
    );
    if (typeof output !== 'string') return output.toString().trim();
  }
  return 'HEAD';
}

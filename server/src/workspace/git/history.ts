// The files that past commits took away. Git lists them once for each HEAD, which reads only trees.
// Telling a rename from a deletion reads contents, so that is asked for one commit at a time.
import { partitionPoint } from '#shared/text/binary-search.js';
import { getOrCreate, memoize } from '#shared/text/cache.js';
import { limits } from '#shared/text/limits.js';
import { joinPath } from '#shared/text/paths.js';
import { sortWork } from '#shared/text/sort-work.js';
import { runInSlices } from '../scheduler.js';
import { WorkspaceView } from '../view.js';
import { Workspace } from '../workspace.js';
import { stateOf } from './moves.js';
import { fieldsIn } from './objects.js';
import { runGit } from './program.js';
import type { Repository } from './repository.js';

/** Git compares at most this many removed files of a commit with as many added ones. */
const MAX_COMPARED = 500;

export interface Commit {
  readonly hash: string;
  readonly parent: string;
  /** As `2024-05-31`. */
  readonly date: string;
  /** How many commits of the main line came after it. */
  readonly age: number;
}

/** A file that a commit deleted or renamed. The path is absolute. */
export interface Removal {
  readonly path: string;
  readonly commit: Commit;
}

export interface Renames {
  /** The new absolute path of each renamed file, by its old one. */
  readonly files: ReadonlyMap<string, string>;
  /** False if only unchanged files could be paired, as in a partial clone. */
  readonly complete: boolean;
}

const NOT_KNOWN: Renames = { files: new Map(), complete: false };

export class History {
  private readonly renames = new Map<Commit, Promise<Renames>>();

  /** `removals` are sorted by path. */
  constructor(
    private readonly root: string,
    private readonly environment: NodeJS.ProcessEnv,
    private readonly removals: readonly Removal[],
  ) {}

  /** The removals of all paths that start with a text. */
  startingWith(prefix: string): readonly Removal[] {
    const { removals } = this;
    return removals.slice(
      partitionPoint(removals, ({ path }) => path < prefix),
      partitionPoint(removals, ({ path }) => path < prefix || path.startsWith(prefix)),
    );
  }

  /** The first commit after another that removed a path. */
  removalAfter(path: string, { age }: Commit): Commit | undefined {
    return this.startingWith(path).findLast((one) => one.path === path && one.commit.age < age)
      ?.commit;
  }

  async renamesIn(commit: Commit): Promise<Renames> {
    if (!this.renames.has(commit) && this.renames.size >= limits.pairedCommits) return NOT_KNOWN;
    return getOrCreate(this.renames, commit, () => this.pair(commit));
  }

  private async pair({ hash, parent }: Commit): Promise<Renames> {
    const { root, environment } = this;
    for (const likeness of ['50%', '100%']) {
      const options = [`-M${likeness}`, `-l${MAX_COMPARED}`, '--diff-filter=R', '--name-status'];
      const output = await runGit(
        root,
        ['diff-tree', '-r', '-z', ...options, parent, hash],
        environment,
      );
      if (typeof output === 'string') continue;
      const fields = fieldsIn(output);
      const files = new Map<string, string>();
      for (let at = 0; at < fields.length; at += 3)
        files.set(joinPath(root, fields[at + 1]!), joinPath(root, fields[at + 2]!));
      return { files, complete: likeness !== '100%' };
    }
    return NOT_KNOWN;
  }
}

/** By the top of a work tree, the history of the last commit that was asked about. */
const latest = memoize(
  (_workspace: Workspace) => new Map<string, { head: string; history: Promise<History> }>(),
);

/** It is empty where git cannot say, and it ends where a shallow clone does. */
export async function historyOf(
  view: WorkspaceView,
  { root, folders }: Repository,
): Promise<History> {
  const { workspace } = view;
  const { environment } = workspace;
  if (!folders || !workspace.trusted) return new History(root, environment, []);
  return workspace.untilTreeChange(`history ${stateOf(view, folders)} ${root}`, async () => {
    const commits = await mainLine(root, workspace);
    const head = `${commits[0]?.hash} ${commits.length}`;
    const known = latest(workspace);
    if (known.get(root)?.head !== head)
      known.set(root, { head, history: readHistory(root, environment, commits) });
    return known.get(root)!.history;
  });
}

/**
 * The commits that have a parent here, newest first. A merge stands for the branch that it took.
 */
async function mainLine(root: string, { head, environment }: Workspace): Promise<Commit[]> {
  const count = `--max-count=${limits.historyCommits + 1}`;
  const output = await runGit(
    root,
    ['rev-list', '--first-parent', '--timestamp', count, head, '--'],
    environment,
  );
  const lines =
    typeof output === 'string'
      ? []
      : output
          .toString()
          .trim()
          .split('\n')
          .map((line) => line.split(' '));
  return lines
    .slice(0, -1)
    .map(([seconds, hash], age) => ({
      hash: hash!,
      parent: lines[age + 1]![1]!,
      date: new Date(Number(seconds) * 1000).toJSON()?.slice(0, 10) ?? 'an unknown day',
      age,
    }));
}

async function readHistory(
  root: string,
  environment: NodeJS.ProcessEnv,
  commits: readonly Commit[],
): Promise<History> {
  const options = ['--stdin', '-r', '-z', '--no-renames', '--diff-filter=D', '--name-status'];
  const input = commits.map(({ hash, parent }) => `${hash} ${parent}\n`).join('');
  const output = input && (await runGit(root, ['diff-tree', ...options], environment, input));
  const fields = typeof output === 'string' ? [] : fieldsIn(output);
  const byHash = new Map(commits.map((commit) => [commit.hash, commit]));
  const removals: Removal[] = [];
  let commit: Commit | undefined;
  // Each commit's hash comes before its files, and each file is a `D` and a path.
  for (let at = 0; at < fields.length; at++) {
    if (fields[at] !== 'D') commit = byHash.get(fields[at]!);
    else removals.push({ path: joinPath(root, fields[++at]!), commit: commit! });
  }
  return new History(
    root,
    environment,
    await runInSlices(
      sortWork(removals, (a, b) => Number(a.path > b.path) - Number(a.path < b.path)),
      () => false,
    ),
  );
}

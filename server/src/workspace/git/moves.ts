// The files that have another name than in a commit. Git finds the moves that are staged or
// committed. It is never asked to compare the work tree, which would run the repository's filters,
// so the files of a plain `mv` are paired here.

import { getOrCreate } from '#shared/text/cache.js';
import { joinPath, resolvePath, sharedEnding } from '#shared/text/paths.js';
import type { Work } from '#shared/text/work.js';
import { extname } from 'node:path';
import { readBytes, statOf } from '../disk.js';
import { runInSlices } from '../scheduler.js';
import type { WorkspaceView } from '../view.js';
import type { Workspace } from '../workspace.js';
import { blobHash, fieldsIn } from './objects.js';
import { runGit } from './program.js';
import type { GitFolders, Repository } from './repository.js';
import { trackedFiles } from './tracked.js';

/** So many new files are read, to find those that hold what a missing one held. */
const MAX_HASHED = 20_000;

/** All paths are absolute. */
export interface Moves {
  /** The new path of each moved file, by its old one. */
  readonly files: ReadonlyMap<string, string>;
  /** Where most files of a folder went, for each folder that is gone. */
  readonly folders: ReadonlyMap<string, string>;
  /** The hash of each file that is gone, and is nowhere that git looks. */
  readonly lost?: ReadonlyMap<string, string>;
  /** The old paths of those `files` that git has compared, and takes for deleted. */
  readonly rewritten?: ReadonlySet<string>;
}

const NO_MOVES: Moves = { files: new Map(), folders: new Map() };

let stamps = 0;

/** A text that changes when git stages, commits or checks out. */
export function stateOf(view: WorkspaceView, { gitDir }: GitFolders): string {
  return ['index', 'logs/HEAD']
    .map((name) => view.fact(joinPath(gitDir, name), 'stamp', () => ++stamps))
    .join();
}

/** The moves since the workspace's `baseRevision`. There are none where git cannot say. */
export async function movesIn(view: WorkspaceView, repository: Repository): Promise<Moves> {
  const { workspace } = view;
  const { root, folders } = repository;
  const { files: tracked } = await trackedFiles(view, repository);
  if (!folders || workspace.baseRevision === undefined || !tracked.hasBelow('')) return NO_MOVES;

  return workspace.untilTreeChange(`moves ${stateOf(view, folders)} ${root}`, async () => {
    const { files, gone, rewritten = [] } = await movedFiles(root, workspace);
    const isGone = (folder: string): boolean =>
      !tracked.hasBelow(`${folder}/`) || !statOf(joinPath(root, folder));
    const absolute = (moves: Map<string, string>): Map<string, string> =>
      new Map(Array.from(moves, ([from, to]) => [joinPath(root, from), resolvePath(root, to)]));
    const lost = new Map(
      [...gone].flatMap(([path, hash]) => (files.has(path) ? [] : [[joinPath(root, path), hash]])),
    );
    return {
      files: absolute(files),
      folders: absolute(movedFolders(files, isGone)),
      lost,
      rewritten: new Set(rewritten.map((path) => joinPath(root, path))),
    };
  });
}

/** By paths from the top. */
async function movedFiles(
  root: string,
  { baseRevision, environment }: Workspace,
): Promise<Record<'files' | 'gone', Map<string, string>> & { rewritten?: string[] }> {
  const ask = async (...args: string[]): Promise<string[] | undefined> => {
    const output = await runGit(root, args, environment);
    return typeof output === 'string' ? undefined : fieldsIn(output);
  };
  const diff = (likeness: string): Promise<string[] | undefined> =>
    ask('diff-index', '--cached', `-M${likeness}`, '--raw', '-z', baseRevision!, '--');
  const [staged = [], missing] = await Promise.all([
    // A partial clone lacks the old contents, and can still pair the files that are the same.
    diff('').then((fields) => fields ?? diff('100%')),
    ask('ls-files', '--deleted', '-z').then((paths) => new Set(paths)),
  ]);

  const moves = new Map<string, string>();
  /** The hash of each file that is gone. */
  const gone = new Map<string, string>();
  const added: string[] = [];
  for (let at = 0; at < staged.length; at += 2) {
    const [, , oldHash = '', , status = ''] = staged[at]!.split(' ');
    const path = staged[at + 1]!;
    if (status.startsWith('R')) {
      const target = staged[++at + 1]!;
      if (missing.delete(target)) gone.set(path, oldHash);
      else moves.set(path, target);
    } else if (status === 'D' && !statOf(joinPath(root, path))) gone.set(path, oldHash);
    else if (status === 'A' && !missing.delete(path)) added.push(path);
  }
  const indexed = missing.size > 0 ? await ask('ls-files', '--stage', '-z') : undefined;
  for (const line of indexed ?? []) {
    const path = line.slice(line.indexOf('\t') + 1);
    if (missing.has(path)) gone.set(path, line.split(' ')[1]!);
  }
  if (gone.size === 0) return { files: moves, gone };

  const untracked = await ask('ls-files', '--others', '--exclude-standard', '-z');
  const fresh = [...added, ...(untracked ?? [])];
  const paired = await runInSlices(pairs(root, gone, fresh), () => false);
  const compared = new Set(added);
  const rewritten = [...paired].flatMap(([from, to]) =>
    compared.has(to) && !missing.has(from) ? from : [],
  );
  return { files: new Map([...moves, ...paired]), gone, rewritten };
}

/**
 * A file that is gone has moved to a new one with its content, or else to the one with its name.
 */
function* pairs(
  root: string,
  gone: ReadonlyMap<string, string>,
  fresh: readonly string[],
): Work<Map<string, string>> {
  const sample = gone.values().next().value!;
  const empty = blobHash(Buffer.alloc(0), sample);
  // All empty files are alike.
  const contentOf = (path: string, hash: string): string =>
    hash === empty ? hash + extname(path) : hash;
  /**
   * The new files that are still free, under each ending of their path, with or without content.
   */
  const free = new Map<string, Set<string>>();
  const keysOf = new Map<string, string[]>();
  for (const path of fresh.slice(0, MAX_HASHED)) {
    const bytes = readBytes(joinPath(root, path));
    const byContent =
      'failure' in bytes ? [] : endingsOf(path, contentOf(path, blobHash(bytes, sample)));
    keysOf.set(path, [...byContent, ...endingsOf(path, '').slice(0, -1)]);
    for (const key of keysOf.get(path)!) getOrCreate(free, key, () => new Set()).add(path);
    yield;
  }

  const moves = new Map<string, string>();
  for (const isByContent of [true, false])
    for (const [from, hash] of gone) {
      if (moves.has(from)) continue;
      const keys = endingsOf(from, isByContent ? contentOf(from, hash) : '');
      // The file that shares the longest ending wins, unless another shares as much.
      const [to, rival] = keys.map((key) => free.get(key)).find((paths) => paths?.size) ?? [];
      yield;
      if (to === undefined || rival !== undefined) continue;
      moves.set(from, to);
      for (const key of keysOf.get(to)!) free.get(key)!.delete(to);
    }
  return moves;
}

/** For `a/b` and the content `c`: `c:a/b`, `c:b` and `c:`. */
function endingsOf(path: string, content: string): string[] {
  const names = path.split('/');
  return [...names, ''].map((_, at) => `${content}:${names.slice(at).join('/')}`);
}

/** Where most of a folder's moved files went, for each folder that is gone. */
export function movedFolders(
  files: ReadonlyMap<string, string>,
  isGone: (folder: string) => boolean,
): Map<string, string> {
  const votes = new Map<string, Map<string | undefined, number>>();
  for (const [from, to] of files) {
    const [old, now] = [from.split('/'), to.split('/')];
    const shared = Math.max(1, sharedEnding(from, to));
    for (let cut = 1; cut < old.length; cut++) {
      const target = cut <= shared ? now.slice(0, -cut).join('/') : undefined;
      const own = getOrCreate(
        votes,
        old.slice(0, -cut).join('/'),
        () => new Map<string | undefined, number>(),
      );
      own.set(target, (own.get(target) ?? 0) + 1);
    }
  }

  const folders = new Map<string, string>();
  for (const [folder, own] of votes) {
    const total = [...own.values()].reduce((sum, count) => sum + count);
    const [target] = [...own].find(([, count]) => count * 2 > total) ?? [];
    if (target !== undefined && target !== folder && isGone(folder)) folders.set(folder, target);
  }
  return folders;
}

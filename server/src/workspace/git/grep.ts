// Searches the tracked files with `git grep`, which reads thousands of them in the time that Node
// takes for hundreds. It runs none of the repository's filters.
import { joinPath } from '#shared/text/paths.js';
import type { Work } from '#shared/text/work.js';
import { statOf } from '../disk.js';
import { decodeBytes } from '../encoding.js';
import { runInSlices } from '../scheduler.js';
import type { WorkspaceView } from '../view.js';
import { failedWith, runGit } from './program.js';
import type { Repository } from './repository.js';
import { RevisionDisk } from './revision-disk.js';

export interface FoundLine {
  /** Absolute. */
  readonly path: string;
  readonly text: string;
}

/** A longer line was written by a program. */
const MAX_LINE = 400;

/** An index of this size lists about 30,000 files. A search of more would take seconds. */
const MAX_INDEX_BYTES = 4_000_000;

/**
 * What `digest` makes of the lines that `git grep` finds with these arguments, in the files that
 * the pathspecs name. The answer is kept until git's index changes. It is `undefined` where git
 * cannot be asked, and in a very large repository.
 */
export async function searchTracked<T>(
  view: WorkspaceView,
  { root, folders }: Repository,
  query: readonly string[],
  pathspecs: readonly string[],
  digest: (lines: Iterable<FoundLine>) => Work<T>,
): Promise<T | undefined> {
  const { trusted, environment, index } = view.workspace;
  if (!folders || !trusted) return undefined;
  const grep = (...commit: string[]): Promise<Buffer | string> =>
    runGit(root, ['grep', ...PLAIN_OUTPUT, ...query, ...commit, '--', ...pathspecs], environment);
  const indexFile = joinPath(folders.gitDir, 'index');
  return view.fact(indexFile, `grep ${query.join(' ')}`, async () => {
    const stat = statOf(indexFile);
    // Git would wait on a FIFO.
    if (!stat?.isFile() || stat.size > MAX_INDEX_BYTES) return undefined;
    const commit = index.disk instanceof RevisionDisk ? index.disk.commit : undefined;
    const earlier = commit === undefined ? undefined : await grep(commit);
    // A partial clone lacks the earlier contents, and today's then stand in for them.
    const isEarlier = earlier !== undefined && !hasFailed(earlier);
    const output = isEarlier ? earlier : await grep();
    if (hasFailed(output)) return undefined;
    const text = typeof output === 'string' ? '' : decodeBytes(output);
    return runInSlices(digest(linesIn(text, root, isEarlier ? `${commit}:` : '')), () => false);
  });
}

/** These undo whatever the user has configured. */
const PLAIN_OUTPUT = [
  '-I',
  '-z',
  '--no-color',
  '--no-line-number',
  '--no-column',
  '--no-recurse-submodules',
];

/** `git grep` ends with status 1, and says nothing, if it finds no line. */
function hasFailed(output: Buffer | string): boolean {
  return typeof output === 'string' && output !== failedWith(1);
}

function* linesIn(output: string, root: string, prefix: string): Iterable<FoundLine> {
  for (let at = 0; at < output.length;) {
    const middle = output.indexOf('\0', at);
    const end = output.indexOf('\n', middle);
    if (middle < 0 || end < 0) return;
    if (end - middle <= MAX_LINE)
      yield {
        path: joinPath(root, output.slice(at + prefix.length, middle)),
        text: output.slice(middle + 1, end),
      };
    at = end + 1;
  }
}

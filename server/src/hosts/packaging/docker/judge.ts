// The last matching line wins, also inside a folder that is left out. A second cursor follows the exceptions
// alone, so that a folder which none of them can reach is settled without being read.
import { verdictOf } from '#server/selection/list.js';
import type { FolderMatcher, Verdict } from '#server/selection/pattern-list.js';
import type { Folder } from '#server/workspace/file-index.js';
import { matcherOf, type Cursor } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';

class ContextJudge implements FolderMatcher {
  readonly subtreeVerdict: Verdict | undefined;

  constructor(
    private readonly all: Cursor,
    private readonly exceptions: Cursor,
  ) {
    const covering = all.covering.last;
    this.subtreeVerdict = all.dead || (exceptions.dead && covering?.negated === false) ? verdictOf(covering) : undefined;
  }

  file(name: string): Verdict {
    return verdictOf(this.all.reach(name).last);
  }

  folder({ name }: Folder): FolderMatcher {
    const all = this.all.enter(name);
    if (name !== '.git') return new ContextJudge(all, this.exceptions.enter(name));
    // Docker sends `.git` like any folder. It is never walked, so it stands in the list as one item.
    return { file: () => undefined, folder: () => undefined, isBoundary: () => true, folderVerdict: () => verdictOf(all.covering.last) };
  }
}

const exceptionLists = new WeakMap<readonly Entry[], readonly Entry[]>();

/** Its verdict is `selected` for a file that is left out. */
export function contextJudge(entries: readonly Entry[], context: string): FolderMatcher {
  let exceptions = exceptionLists.get(entries);
  if (!exceptions) exceptionLists.set(entries, (exceptions = entries.filter((entry) => entry.negated)));
  return new ContextJudge(matcherOf(entries).cursorAt(context), matcherOf(exceptions).cursorAt(context));
}

// Ways to put two judges together.
import type { FolderMatcher, Verdict } from '#server/selection/pattern-list.js';
import { isWithin } from '#shared/text/paths.js';

/** Makes a tool blind to what `hider` selects, unless its own list has selected that first. */
export function unlessHidden(judge: FolderMatcher, hider: FolderMatcher | undefined): FolderMatcher {
  if (!hider || judge.subtreeVerdict?.selected) return judge;
  return {
    subtreeVerdict: judge.subtreeVerdict,
    file: (name, kind) => (hider.file(name, kind)?.selected ? undefined : judge.file(name, kind)),
    folder(child) {
      const [inner, hidden] = [judge.folder(child), hider.folder(child)];
      return inner && (inner.subtreeVerdict?.selected || !hidden?.subtreeVerdict?.selected) ? unlessHidden(inner, hidden) : undefined;
    },
  };
}

/** Lets `decide` give the last word from both judges' verdicts. It must return one object for equal verdicts. */
export function combined(judge: FolderMatcher, other: FolderMatcher, decide: (own: Verdict, other: Verdict) => Verdict): FolderMatcher {
  const both = (own: Verdict | undefined, theirs: Verdict | undefined): Verdict | undefined => own && theirs && decide(own, theirs);
  return {
    subtreeVerdict: both(judge.subtreeVerdict, other.subtreeVerdict),
    file: (name, kind) => both(judge.file(name, kind), other.file(name, kind)),
    folder(child) {
      const inner = judge.folder(child);
      const theirs = inner && other.folder(child);
      return inner && theirs && combined(inner, theirs, decide);
    },
  };
}

/** The judge in `root`, for a tool that looks only inside some folders below. */
export function onlyWithin(folders: readonly string[], root: string, judge: FolderMatcher): FolderMatcher {
  if (folders.includes(root)) return judge;
  return {
    file: () => undefined,
    folder(child) {
      const ahead = folders.filter((folder) => isWithin(child.path, folder));
      const inner = ahead.length > 0 ? judge.folder(child) : undefined;
      return inner && onlyWithin(ahead, child.path, inner);
    },
  };
}

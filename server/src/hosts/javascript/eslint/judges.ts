import { settledJudge, verdictOf } from '#server/selection/list.js';
import type { FolderMatcher, Verdict } from '#server/selection/pattern-list.js';
import { matcherOf, type Cursor, type EntrySet } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { decidedBy, excludedBy } from '../verdicts.js';

const NO_FOLDER: Verdict = { selected: false, reason: 'kept, as it is no folder' };
const PARTLY_MATCHED: Verdict = { selected: false, reason: 'not matched by the other patterns in its brackets' };

/** Global ignores, after the built-in `node_modules`. Nothing comes back from under an ignored folder. */
export function ignoreJudge(files: Cursor, folders: Cursor): FolderMatcher {
  return {
    file(name) {
      const decider = files.match(name).last;
      return !decider && folders.match(name).last ? NO_FOLDER : verdictOf(decider);
    },
    folder({ name }) {
      const inner = folders.enter(name);
      const decider = inner.own.last;
      if (name === '.git' || (name === 'node_modules' && !decider)) return undefined;
      return decider && !decider.negated ? settledJudge(verdictOf(decider)) : ignoreJudge(files.enter(name), inner);
    },
  };
}

export interface Scope {
  /** Those of `files`, or nothing for an object that applies to every file. */
  readonly files: readonly Entry[] | undefined;
  /** A file has to match all entries of one group. */
  readonly groups: readonly (readonly Entry[])[];
  readonly ignores: readonly Entry[];
}

/** One object's `files` and `ignores`, among the files that `global` does not ignore. */
export function scopeJudge(
  { files, groups, ignores }: Scope,
  list: 'files' | 'ignores',
  global: FolderMatcher,
  root: string,
): FolderMatcher {
  const verdicts = new Map<EntrySet, Verdict>();
  const verdictOn = (matched: EntrySet): Verdict => {
    if (!verdicts.has(matched)) {
      const group = groups.findLast((entries) => entries.length > 0 && entries.every((entry) => matched.entries.includes(entry)));
      verdicts.set(matched, group ? decidedBy(group[0]!) : PARTLY_MATCHED);
    }
    return verdicts.get(matched)!;
  };
  const standing = (outer: FolderMatcher, selecting: Cursor, ignoring: Cursor): FolderMatcher => ({
    file(name, kind) {
      if (outer.file(name, kind)?.selected !== false) return undefined;
      const own = verdictOn(selecting.match(name));
      const decider = ignoring.match(name).last;
      if (list === 'ignores') return !files || own.selected ? verdictOf(decider) : undefined;
      return own.selected && decider && !decider.negated ? excludedBy(decider) : own;
    },
    folder(child) {
      const inner = outer.folder(child);
      return inner && !inner.subtreeVerdict ? standing(inner, selecting.enter(child.name), ignoring.enter(child.name)) : undefined;
    },
  });
  return standing(global, matcherOf(files ?? []).cursorAt(root), matcherOf(ignores).cursorAt(root));
}

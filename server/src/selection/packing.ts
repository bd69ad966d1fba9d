// What npm's and vsce's judges share. Inside them a verdict is `selected` for a file that is packed.
import type { Effect, Entry } from '#shared/syntax/entry.js';
import { opposite } from './list.js';
import type { FolderMatcher, Outcome, PatternList, Verdict } from './pattern-list.js';

export function packs(where: string): Effect {
  return { verb: [`Packs into ${where}:`], state: 'packed', participle: 'packed' };
}

export function leavesOut(where: string): Effect {
  return { verb: [`Leaves out of ${where}:`], state: 'left out', participle: 'left out' };
}

export const PACKED: Verdict = { selected: true };
export const ALWAYS_PACKED: Verdict = { selected: true, reason: 'always packed' };
export const UNLISTED: Verdict = { selected: false, reason: 'not listed in "files"' };

const verdicts = new WeakMap<Entry, Verdict>();

export function verdictBy(decider: Entry): Verdict {
  return verdicts.get(decider) ?? verdicts.set(decider, { selected: decider.effect.state === 'packed', decider }).get(decider)!;
}

/** The same judge as an ignore file needs it: `selected` for a file that is left out. */
export function asIgnoring(judge: FolderMatcher): FolderMatcher {
  return {
    subtreeVerdict: judge.subtreeVerdict && opposite(judge.subtreeVerdict),
    file(name, kind) {
      const verdict = judge.file(name, kind);
      return verdict && opposite(verdict);
    },
    folder(child) {
      const inner = judge.folder(child);
      return inner && asIgnoring(inner);
    },
  };
}

/** A list with no patterns, which is there to offer an outcome. */
export function outcomeList(outcome: Outcome): PatternList {
  return { title: outcome.title, entries: [], subject: { kind: 'tree', root: outcome.root, judge: () => outcome.judge() }, outcome };
}

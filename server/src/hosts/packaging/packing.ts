// What npm's and vsce's judges share. Inside them a verdict is `selected` for a file that is packed.
import type { Effect, Entry } from '../../../../shared/src/syntax/entry.js';
import type { Judge, Outcome, PatternList, Verdict } from '../host.js';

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

const opposites = new WeakMap<Verdict, Verdict>();

function opposite(verdict: Verdict | undefined): Verdict | undefined {
  return verdict && (opposites.get(verdict) ?? opposites.set(verdict, { ...verdict, selected: !verdict.selected }).get(verdict));
}

/** The same judge as an ignore file needs it: `selected` for a file that is left out. */
export function asIgnoring(judge: Judge): Judge {
  return {
    settled: opposite(judge.settled),
    file: (name, kind) => opposite(judge.file(name, kind)),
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

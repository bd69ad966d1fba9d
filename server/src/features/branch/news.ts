// Drops the differences that say nothing new.
import { isSameEntry } from '#server/scan/match-set.js';
import { parentOf } from '#shared/text/paths.js';
import { onlyIn } from '../fate.js';
import type { Cause } from './cause.js';
import type { Difference } from './compare.js';

export interface Caused extends Difference {
  readonly cause: Cause;
}

/** Whether the tool now does more with the file. An ignore list's gain is the tool's loss. */
export function isGain({ question, before, after }: Difference): boolean {
  return onlyIn(after.fate, before.fate).length > 0 !== (question.role === 'ignores');
}

function changedFacts({ before, after }: Difference): string {
  return [...onlyIn(before.fate, after.fate), ...onlyIn(after.fate, before.fate)]
    .map(({ id }) => id)
    .join();
}

function isSameLine({ cause: a }: Caused, { cause: b }: Caused): boolean {
  const [first, second] = [a.entry ?? a.removed, b.entry ?? b.removed];
  return !!first && !!second && !a.entry === !b.entry && isSameEntry(first, second);
}

/** Whether one list has taken over what the other did for the file. */
function isHandedOver(a: Caused, b: Caused): boolean {
  const [one, other] = [a.question.sample, b.question.sample];
  if (isGain(a) === isGain(b) || changedFacts(a) !== changedFacts(b)) return false;
  const isOneSided = ({ question: { pairs } }: Caused): boolean =>
    pairs.every(({ before, after }) => !before || !after);
  // The list has gone to another config, as from package.json to jest.config.js.
  if (isOneSided(a) && isOneSided(b) && one.document !== other.document) return true;
  // The file has gone to another project that treats it alike. Another package is news, though.
  return (
    one.title === other.title &&
    one.outcome?.use !== 'ship' &&
    parentOf(one.document) !== parentOf(other.document)
  );
}

/** Whether `told` says all that `other` does. */
function covers(told: Caused, other: Caused): boolean {
  if (isGain(told) !== isGain(other)) return false;
  const [first, second] = [told.question, other.question];
  if (
    isSameLine(told, other) &&
    (first.role !== second.role || changedFacts(told) === changedFacts(other))
  )
    return true;
  if (first.family !== second.family) return false;
  // An exclusion shows in the list that it takes from, and a global one hides files from all lists.
  if (first.role === 'selects' && second.role === 'ignores') return true;
  const side = isGain(other) ? other.before : other.after;
  return first.role === 'ignores' && second.role === 'describes' && !!side.choice && !side.verdict;
}

const ROLES = ['selects', 'ignores', 'describes'];

/** `differences` are those of one file under one tool. */
export function newsAmong(differences: readonly Caused[]): Caused[] {
  const strength = ({ question }: Caused): number =>
    ROLES.indexOf(question.role) + (question.missing ? ROLES.length : 0);
  const news: Caused[] = [];
  for (const one of differences.toSorted((a, b) => strength(a) - strength(b)))
    if (
      !news.some((told) => covers(told, one)) &&
      !differences.some((other) => isHandedOver(one, other))
    )
      news.push(one);
  return news;
}

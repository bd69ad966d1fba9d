// Wording is written once, for one thing. This makes it agree with any number of them.
import { plural } from './phrase.js';

const IRREGULAR: Readonly<Record<string, string>> = { is: 'are', does: 'do', has: 'have' };

/** The noun of "is a test module", "is not an input of the task" or "is run as a test". */
const NOUN =
  /(?<=^is (?:not |always |[a-z ]+ as )?)an? ([\w ]+?)(?=$|[,:]| (?:of|for|by|that|in) )/;

/** Whether a state names what a thing is, as "not a Python file" does, and so needs its "is". */
export function isNoun(state: string): boolean {
  return /^(?:not |always )?an? /.test(state);
}

/**
 * A predicate, given in the singular, as it follows a count: "starts this workflow" becomes "start
 * this workflow", and "is a test, which is skipped" becomes "are tests, which are skipped".
 */
export function agreeing(count: number, predicate: string): string {
  if (count === 1) return predicate;
  return predicate
    .replace(NOUN, (_, noun: string) => plural(noun))
    .replace(/^\w+/, (verb) => IRREGULAR[verb] ?? verb.replace(/(?<=[cs]h|ss)es$|s$/, ''))
    .replace(', which is ', ', which are ');
}
